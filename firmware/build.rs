//! Links with cortex-m-rt's script, which includes `memory.x`, and lists the protocols whose features are on.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg=-Tlink.x");
    // It runs on a board with 8 KB of memory.
    println!("cargo::rustc-link-arg-bin=one_message=--defsym=_stack_start=0x20002000");
    println!("cargo::rerun-if-changed=memory.x");
    println!("cargo::rerun-if-changed=Cargo.toml");

    let mut calls = Vec::new();
    for folder in fs::read_dir("../protocols")? {
        let name = folder?.file_name().display().to_string();
        if env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some() {
            let packet = format!("{name}::Packet");
            calls.push(format!("$function::<{packet}, {{ <{packet} as gnss_core::Envelope>::BUFFER_LEN }}>();"));
        }
    }
    calls.sort();
    let list =
        format!("#[macro_export] macro_rules! for_each_protocol {{ ($function:ident) => {{ {} }} }}", calls.concat());
    fs::write(Path::new(&env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?).join("protocols.rs"), list)
}
