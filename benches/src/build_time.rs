//! A clean debug build, dependencies included, of a program that decodes and encodes 100 derived structs.

use std::fmt::Write as _;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::program::time;
use crate::race::{Target, best_of, print_row};
use crate::repository;

const STRUCTS: usize = 100;
const FIELDS: [&str; 12] = ["u8", "u8", "u16", "u32", "i32", "i32", "f64", "f32", "i16", "[u16; 4]", "u64", "i8"];

struct Framework {
    name: &'static str,
    dependency: String,
    header: &'static str,
    /// The body of a function from `bytes` to the size that `T` encodes to.
    round_trip: &'static str,
}

pub fn run() {
    let frameworks = [
        Framework {
            name: "gnss",
            dependency: format!("gnss-core = {{ path = {:?}, features = [\"std\"] }}", repository().join("gnss-core")),
            header: "#[derive(gnss_core::Frame)] #[frame(endian = little)]",
            round_trip: "use gnss_core::Frame; T::decode_prefix(bytes).unwrap().0.encode_to_vec().unwrap().len()",
        },
        Framework {
            name: "deku",
            dependency: "deku = \"0.20\"".to_owned(),
            header: "#[derive(deku::DekuRead, deku::DekuWrite)] #[deku(endian = \"little\")]",
            round_trip: "use deku::prelude::*; T::from_bytes((bytes, 0)).unwrap().1.to_bytes().unwrap().len()",
        },
        Framework {
            name: "binrw",
            dependency: "binrw = \"0.15\"".to_owned(),
            header: "#[derive(binrw::BinRead, binrw::BinWrite)] #[brw(little)]",
            round_trip: "use {binrw::{BinRead, BinWrite}, std::io::Cursor}; let mut out = Cursor::new(Vec::new()); \
                T::read(&mut Cursor::new(bytes)).unwrap().write(&mut out).unwrap(); out.into_inner().len()",
        },
    ];
    let folder = tempfile::tempdir().unwrap();
    let projects = frameworks.each_ref().map(|framework| folder.path().join(framework.name));
    frameworks.iter().zip(&projects).for_each(|(framework, project)| framework.create(project));
    let [ours, deku, binrw] = best_of(2, |side| {
        _ = fs::remove_dir_all(projects[side].join("target"));
        time(&mut cargo("run", &projects[side])).cpu
    });
    print_row("clean build of 100 structs", ours, "deku", deku, Target::Faster(1.0));
    print_row("clean build of 100 structs", ours, "binrw", binrw, Target::Faster(2.0));
}

fn cargo(action: &str, project: &Path) -> Command {
    let mut command = Command::new("cargo");
    // Cargo builds a `path` dependency incrementally, at a cost that the peers, from a registry, would not bear.
    command.args([action, "-q"]).current_dir(project).env_remove("CARGO_TARGET_DIR").env("CARGO_INCREMENTAL", "0");
    command
}

impl Framework {
    fn create(&self, project: &Path) {
        let mut items = String::new();
        let mut calls = String::new();
        for index in 0..STRUCTS {
            let types = FIELDS.iter().cycle().skip(index).take(FIELDS.len());
            let fields: String = types.enumerate().map(|(field, ty)| format!("f{field}: {ty}, ")).collect();
            let header = self.header;
            let body = self.round_trip;
            _ = writeln!(items, "{header} struct M{index} {{ {fields} }}");
            _ = writeln!(items, "fn m{index}(bytes: &[u8]) -> usize {{ type T = M{index}; {body} }}");
            _ = writeln!(calls, "assert_eq!(m{index}(&[0; 64]), 47);");
        }
        let manifest = format!("[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{}\n", self.dependency);
        fs::create_dir_all(project.join("src")).unwrap();
        fs::write(project.join("Cargo.toml"), manifest).unwrap();
        fs::write(project.join("src/main.rs"), format!("{items}fn main() {{\n{calls}}}\n")).unwrap();
        time(&mut cargo("fetch", project));
    }
}
