//! Crates outside the workspace, as users would write them.

#[path = "../shared/files.rs"]
mod files;

use std::fs;
use std::path::Path;
use std::process::Command;

use files::capture;

const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");
const GUIDE: &str = include_str!("../../docs/guide.md");

const PROGRAM: &str = r#"
    use dependency::Frame;

    #[derive(Frame)]
    #[frame(endian = big)]
    struct Week(u16);

    fn main() {
        assert_eq!(Week::decode(&[8, 1]).unwrap().0, 2049);
    }
"#;

fn run(script: &str, folder: &Path) {
    let mut shell = Command::new("sh");
    shell.args(["-ec", script]).current_dir(folder).env("CARGO_PROFILE_DEV_DEBUG", "false");
    let output = shell.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("users")).output().unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
}

fn guide_blocks(language: &str) -> impl Iterator<Item = &'static str> {
    GUIDE.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
#[ignore = "runs cargo"]
fn one_renamed_dependency_is_enough_to_derive_and_decode() {
    // A crate whose name starts like ours need not have the core, as the NTRIP client shows.
    let ntrip = format!("a = {{ package = \"gnss-ntrip\", path = {:?} }}", Path::new(REPOSITORY).join("gnss-ntrip"));
    let navigil = ("gnss-navigil", "protocols/navigil");
    let alone = [("gnss-core", "gnss-core"), navigil, ("gnss", ".")].map(|package| (package, ""));
    for ((package, path), other) in alone.into_iter().chain([(navigil, &*ntrip)]) {
        let folder = tempfile::tempdir().unwrap();
        let dependency =
            format!("{other}\ndependency = {{ package = {package:?}, path = {:?} }}", Path::new(REPOSITORY).join(path));
        let manifest = format!("[package]\nname = \"user\"\nedition = \"2021\"\n\n[dependencies]\n{dependency}\n");
        fs::create_dir(folder.path().join("src")).unwrap();
        fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.path().join("src/main.rs"), PROGRAM).unwrap();
        // Building all the protocols once more would take a minute, and show no more than the type check does.
        run(if package == "gnss" { "cargo check" } else { "cargo run" }, folder.path());
    }
}

/// The log is a SiRF II recording with 12 positions, and gpsd's track of it is beside it.
#[test]
#[cfg(unix)]
#[ignore = "runs cargo, and needs ../shared"]
fn a_fresh_crate_follows_the_guide_to_a_command_that_reads_sirf_alone_and_mixed() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(REPOSITORY, folder.path().join("gnss")).unwrap();
    let project = folder.path().join("sirf");
    let commands: Vec<_> = guide_blocks("sh").filter(|block| !block.contains("fuzz")).collect();
    let [create, test, add_tools, use_it] = commands[..] else { panic!("{commands:?}") };
    let library: Vec<_> = guide_blocks("rust").collect();

    run(create, folder.path());
    fs::write(project.join("src/lib.rs"), library[..library.len() - 1].join("\n")).unwrap();
    run(&format!("{} > log; grep -q '1 passed' log", test.trim()), &project);

    run(add_tools, &project);
    fs::write(project.join("src/lib.rs"), library.join("\n")).unwrap();
    fs::write(project.join("src/main.rs"), guide_main()).unwrap();

    let read = |name: &str| fs::read_to_string(project.join(name)).unwrap();
    let mixed = ["skytraq-nav.log", "sirf.log", "nmea-skytraq.log"].map(capture).concat();
    for (log, counts) in [(capture("sirf.log"), [65, 0, 0]), (mixed, [65, 239, 100])] {
        fs::write(project.join("sirf.log"), log).unwrap();
        run(use_it, &project);

        let records = read("records.jsonl");
        let count = |protocol| records.matches(&format!(r#"{{"protocol":"{protocol}""#)).count();
        assert_eq!(["sirf", "skytraq", "nmea"].map(count), counts);
        assert_eq!(read("explained.txt").matches("sirf 2 Navigation: 49 bytes").count(), 12);

        let track = read("track.csv");
        let by_gpsd = String::from_utf8(capture("sirf.gpsd.csv")).unwrap();
        let ours: Vec<Vec<_>> = track.lines().filter(|row| row.ends_with(",sirf")).map(cells).collect();
        assert_eq!(ours.len(), 12);
        // The first message is 398,102.28 s into week 1,326, when GPS time was 13 s ahead of UTC.
        assert_eq!(ours[0][0], "2005-06-09T14:34:49.280Z");
        for (ours, theirs) in ours.iter().zip(by_gpsd.lines().skip(1).map(cells)) {
            let distance = |our: usize, their: usize| (number(ours[our]) - number(theirs[their])).abs();
            assert!(distance(1, 2) < 1e-8 && distance(2, 3) < 1e-8 && distance(3, 4) < 1e-3, "{ours:?} {theirs:?}");
        }
    }
}

fn cells(row: &str) -> Vec<&str> {
    row.split(',').collect()
}

fn number(cell: &str) -> f64 {
    cell.parse().unwrap()
}

fn guide_main() -> &'static str {
    guide_blocks("rust,no_run").next().unwrap()
}

#[test]
fn the_guide_and_its_example_are_the_same_code() {
    let library: Vec<_> = guide_blocks("rust").collect();
    assert!(library.len() > 4);
    assert!(include_str!("../../gnss-cli/examples/sirf/sirf.rs").ends_with(&library.join("\n")));
    assert!(include_str!("../../gnss-cli/examples/sirf/main.rs").ends_with(guide_main()));
    assert!(guide_main().lines().count() < 10);
}
