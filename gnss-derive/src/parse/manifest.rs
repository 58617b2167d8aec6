//! Finding `gnss_core` among the user's dependencies.
//!
//! A TOML parser would double the time that a clean build of the derive takes, so this reads only the ways in which a
//! dependency is written on one line or as a table. `#[frame(crate = ...)]` covers the rest.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

/// Packages that are, or re-export, `gnss_core`; the best first.
const PACKAGES: [&str; 8] =
    ["gnss-core", "gnss", "gnss-sbp", "gnss-skytraq", "gnss-zodiac", "gnss-italk", "gnss-navigil", "gnss-nmea"];

#[derive(Debug, Default, PartialEq)]
struct Dependency {
    key: String,
    package: Option<String>,
    /// Optional, for development or for one target: it may be missing from this build.
    conditional: bool,
    inherited: bool,
}

pub fn core_path() -> TokenStream {
    let found = std::env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| find(Path::new(&folder)));
    let Some((rank, key)) = found else { return quote!(::gnss_core) };
    match syn::parse_str::<syn::Ident>(&key.replace('-', "_")) {
        Ok(name) if rank == 0 => quote!(::#name),
        Ok(name) => quote!(::#name::gnss_core),
        Err(_) => quote!(::gnss_core),
    }
}

fn find(folder: &Path) -> Option<(usize, String)> {
    let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
    let mut own = dependencies(&read(folder)?, false);
    if own.iter().any(|dependency| dependency.inherited) {
        let mut tables = folder.ancestors().filter_map(read).map(|manifest| dependencies(&manifest, true));
        let shared = tables.find(|table| !table.is_empty()).unwrap_or_default();
        for dependency in own.iter_mut().filter(|dependency| dependency.inherited) {
            dependency.package =
                shared.iter().find(|other| other.key == dependency.key).and_then(|d| d.package.clone());
        }
    }
    let ranked = own.into_iter().filter_map(|dependency| {
        let package = dependency.package.as_ref().unwrap_or(&dependency.key);
        Some((dependency.conditional, PACKAGES.iter().position(|known| known == package)?, dependency.key))
    });
    ranked.min().map(|(_, rank, key)| (rank, key))
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\''])
}

fn dependencies(manifest: &str, of_workspace: bool) -> Vec<Dependency> {
    let (mut found, mut table) = (Vec::<Dependency>::new(), "");
    for line in manifest.lines().map(|line| line.split('#').next().unwrap_or_default().trim()) {
        if let Some(header) = line.strip_prefix('[') {
            table = header.trim_end_matches(']').trim();
            continue;
        }
        let Some((left, value)) = line.split_once('=') else { continue };
        let full = format!("{table}.{left}");
        let Some((scope, rest)) = full.split_once("dependencies.") else { continue };
        if (scope == "workspace.") != of_workspace || scope.ends_with("build-") {
            continue;
        }
        let (key, setting) = rest.split_once('.').unwrap_or((rest, ""));
        let key = unquoted(key);
        if found.last().is_none_or(|last| last.key != key || setting.is_empty()) {
            found.push(Dependency { key: key.to_owned(), conditional: !scope.is_empty(), ..Dependency::default() });
        }
        let Some(dependency) = found.last_mut() else { continue };
        let inline = value.split([',', '{', '}']).filter_map(|pair| pair.split_once('='));
        for (name, value) in inline.chain([(setting, value)]) {
            match (name.trim(), unquoted(value)) {
                ("package", package) => dependency.package = Some(package.to_owned()),
                ("optional", "true") => dependency.conditional = true,
                ("workspace", "true") => dependency.inherited = true,
                _ => {}
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_inline_dotted_and_table_dependencies() {
        let manifest = r#"
            [package]
            name = "user"
            [dependencies]
            codec = { version = "0.1", package = "gnss-core" } # renamed
            gnss.workspace = true
            [dependencies.swift]
            version = "0.1"
            package = 'gnss-sbp'
            optional = true
            [dev-dependencies]
            "gnss-nmea" = "0.1"
            [build-dependencies]
            cc = "1"
        "#;
        let found = dependencies(manifest, false);
        let found: Vec<_> = found.iter().map(|d| (&*d.key, d.package.as_deref(), d.conditional, d.inherited)).collect();
        assert_eq!(
            found,
            [
                ("codec", Some("gnss-core"), false, false),
                ("gnss", None, false, true),
                ("swift", Some("gnss-sbp"), true, false),
                ("gnss-nmea", None, true, false),
            ]
        );
    }
}
