//! Crates outside the workspace, as users would write them.

use std::fs;
use std::path::Path;
use std::process::Command;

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
    for (package, path) in [("gnss-core", "gnss-core"), ("gnss-navigil", "protocols/navigil"), ("gnss", ".")] {
        let folder = tempfile::tempdir().unwrap();
        let dependency =
            format!("dependency = {{ package = {package:?}, path = {:?} }}", Path::new(REPOSITORY).join(path));
        let manifest = format!("[package]\nname = \"user\"\nedition = \"2021\"\n\n[dependencies]\n{dependency}\n");
        fs::create_dir(folder.path().join("src")).unwrap();
        fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.path().join("src/main.rs"), PROGRAM).unwrap();
        // Building all six protocols once more would take a minute, and show no more than the type check does.
        run(if package == "gnss" { "cargo check" } else { "cargo run" }, folder.path());
    }
}

#[test]
#[cfg(unix)]
#[ignore = "runs cargo"]
fn a_fresh_crate_follows_the_guide_up_to_fuzzing() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(REPOSITORY, folder.path().join("gnss")).unwrap();
    let (mut commands, project) = (guide_blocks("sh"), folder.path().join("ubx"));
    run(commands.next().unwrap(), folder.path());
    fs::write(project.join("src/lib.rs"), guide_blocks("rust").collect::<Vec<_>>().join("\n")).unwrap();
    run(&format!("{} > log; grep -q '2 passed' log", commands.next().unwrap().trim()), &project);
}

#[test]
fn the_guide_and_its_example_are_the_same_code() {
    let example = include_str!("../../examples/ubx.rs");
    assert!(guide_blocks("rust").count() > 4);
    guide_blocks("rust").for_each(|block| assert!(example.contains(block), "the example lacks:\n{block}"));
}
