//! Lists the protocols to fuzz: each folder of `protocols/` whose feature is on, or with the feature `gnss`, all.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=Cargo.toml");
    let is_on = |feature: &str| env::var_os(format!("CARGO_FEATURE_{}", feature.to_uppercase())).is_some();
    let list = if is_on("gnss") {
        "gnss::each_protocol!(protocols);".to_owned()
    } else {
        let mut entries = Vec::new();
        for folder in fs::read_dir("../protocols")? {
            let name = folder?.file_name().display().to_string();
            entries.extend(is_on(&name).then(|| format!("Protocol::of::<{name}::Packet>({name:?})")));
        }
        entries.sort();
        format!(
            "/// The protocols whose features are on.\npub static PROTOCOLS: &[Protocol] = &[{}];",
            entries.join(", ")
        )
    };
    fs::write(Path::new(&env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?).join("protocols.rs"), list)
}
