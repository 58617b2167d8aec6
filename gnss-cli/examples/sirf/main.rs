//! The command that `docs/guide.md` ends with: `cargo run -p gnss-cli --example sirf -- stats sirf.log`.

mod sirf;

use gnss_tools::{Description, fix::Timing};

fn main() -> std::process::ExitCode {
    let sirf = Description::of::<sirf::Packet>("sirf").title("SiRF").fixes(Timing::GPS, sirf::fix);
    gnss_cli::run(gnss_cli::built_in().with(sirf))
}
