//! Writes the declarations of the seeds in `SEEDS`, such as `0..60`, for the program to include.

#[allow(dead_code, unused_imports, reason = "the program uses the rest")]
#[path = "src/declaration/mod.rs"]
mod declaration;
#[path = "src/lone_messages.rs"]
mod lone_messages;
#[path = "src/source.rs"]
mod source;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=SEEDS");
    let seeds = std::env::var("SEEDS").unwrap_or_else(|_| "0..4".to_owned());
    let (first, end) = seeds.split_once("..").ok_or("SEEDS is a range, such as 0..60")?;
    let mut modules = String::new();
    let mut cases = String::new();
    for seed in first.parse::<u64>()?..end.parse()? {
        let declarations = declaration::of_seed(seed);
        let root = declarations.last().ok_or("a seed gave no declaration")?;
        let text: String = declarations.iter().map(|declaration| source::declared(declaration)).collect();
        let conversions: String = declarations.iter().map(|declaration| source::conversion(declaration)).collect();
        let checks = if root.is_envelope() { lone_messages::checks(root) } else { String::new() };
        writeln!(modules, "mod seed_{seed} {{\nuse crate::prelude::*;\n{text}{conversions}{checks}}}")?;
        let ty = format!("seed_{seed}::{}", root.name);
        if root.is_envelope() {
            writeln!(cases, "crate::Case::envelope::<{ty}>({seed}, {text:?}, seed_{seed}::check_messages),")?;
        } else {
            writeln!(cases, "crate::Case::frame::<{ty}>({seed}, {text:?}),")?;
        }
    }
    let code = format!("{modules}pub fn cases() -> Vec<crate::Case> {{ vec![{cases}] }}");
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("cases.rs"), code)?)
}
