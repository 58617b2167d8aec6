//! The `gnss` command.

fn main() -> std::process::ExitCode {
    gnss_cli::run(gnss::built_in())
}
