//! Finding `gnss_core` among the user's dependencies.
//!
//! A TOML parser would double the time that a clean build of the derive takes, so this reads only the ways in which a
//! dependency is written on one line or as a table. `#[frame(crate = ...)]` covers the rest.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

const CORE: &str = "gnss-core";
/// It re-exports `gnss_core`, as do the tools and each protocol's crate, whose names start with it and a hyphen.
const FACADE: &str = "gnss";

#[derive(Debug, Default, PartialEq)]
struct Dependency {
    key: String,
    package: Option<String>,
    /// Optional, for development or for one target: it may be missing from this build.
    conditional: bool,
    /// It has `workspace = true`.
    inherited: bool,
    /// It comes from a path or a repository, and not from the registry.
    has_own_source: bool,
}

/// The items that bring `gnss_core::__private` in as `_gnss`.
pub fn import() -> TokenStream {
    let found = std::env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| of_package(Path::new(&folder)));
    let best = best(found.unwrap_or_default());
    let names: Vec<syn::Ident> = best.iter().filter_map(|it| syn::parse_str(&it.key.replace('-', "_")).ok()).collect();
    match &names[..] {
        [] => quote!(
            use ::gnss_core::__private as _gnss;
        ),
        [name, ..] if best[0].package() == CORE => quote!(use ::#name::__private as _gnss;),
        [name] => quote!(use ::#name::gnss_core::__private as _gnss;),
        // A name does not prove that a crate re-exports `gnss_core`, so the compiler is left to find one that does.
        names => quote! {
            mod _gnss_crates { #(pub use ::#names::*;)* }
            use _gnss_crates::gnss_core::__private as _gnss;
        },
    }
}

/// The same, given the path of `gnss_core`.
pub fn import_from(core: &syn::Type) -> TokenStream {
    quote!(use #core::__private as _gnss;)
}

impl Dependency {
    fn package(&self) -> &str {
        self.package.as_ref().unwrap_or(&self.key)
    }

    /// `None` if it cannot lead to `gnss_core`.
    fn rank(&self) -> Option<Rank> {
        let route = match self.package() {
            CORE => Route::Core,
            FACADE => Route::Facade,
            // The core's own doctests and tests see this crate as a dependency.
            "gnss-derive" => return None,
            other if other.starts_with("gnss-") => Route::OtherCrate,
            _ => return None,
        };
        let may_be_unrelated = route == Route::OtherCrate && !self.has_own_source;
        Some(Rank { may_be_unrelated, may_be_missing: self.conditional, route })
    }
}

/// How likely a dependency is to lead to `gnss_core`. The lowest is the likeliest, and earlier fields count most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The registry has unrelated crates whose names start with `gnss-`.
    may_be_unrelated: bool,
    may_be_missing: bool,
    route: Route,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Route {
    Core,
    Facade,
    OtherCrate,
}

/// The dependencies of the best rank. If they may be missing from this build, only the first: naming a missing crate
/// is an error.
fn best(mut dependencies: Vec<Dependency>) -> Vec<Dependency> {
    let best = dependencies.iter().filter_map(Dependency::rank).min();
    dependencies.retain(|dependency| best.is_some() && dependency.rank() == best);
    if dependencies.iter().any(|dependency| dependency.conditional) {
        dependencies.truncate(1);
    }
    dependencies
}

fn of_package(folder: &Path) -> Option<Vec<Dependency>> {
    let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
    let mut own = dependencies(&read(folder)?, false);
    if own.iter().any(|dependency| dependency.inherited) {
        // A renamed package or a path is then in the workspace's manifest, in this folder or one above.
        let mut tables = folder.ancestors().filter_map(read).map(|manifest| dependencies(&manifest, true));
        let shared = tables.find(|table| !table.is_empty()).unwrap_or_default();
        for dependency in own.iter_mut().filter(|dependency| dependency.inherited) {
            if let Some(shared) = shared.iter().find(|other| other.key == dependency.key) {
                dependency.package.clone_from(&shared.package);
                dependency.has_own_source = shared.has_own_source;
            }
        }
    }
    Some(own)
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\''])
}

/// A package's dependencies, or with `of_workspace` those in `[workspace.dependencies]`.
fn dependencies(manifest: &str, of_workspace: bool) -> Vec<Dependency> {
    let mut found: Vec<Dependency> = Vec::new();
    let mut table = "";
    for line in manifest.lines().map(|line| line.split('#').next().unwrap_or_default().trim()) {
        if let Some(header) = line.strip_prefix('[') {
            table = header.trim_end_matches(']').trim();
            continue;
        }
        let Some((left, value)) = line.split_once('=') else { continue };
        // With the table's name in front, `[dependencies.gnss] path = ..` reads like `[dependencies] gnss.path = ..`.
        let dotted_key = format!("{table}.{left}");
        let Some((scope, rest)) = dotted_key.split_once("dependencies.") else { continue };
        if (scope == "workspace.") != of_workspace || scope.ends_with("build-") {
            continue;
        }
        let (key, setting) = rest.split_once('.').unwrap_or((rest, ""));
        let key = unquoted(key);
        let continues_last = !setting.is_empty() && found.last().is_some_and(|last| last.key == key);
        if !continues_last {
            found.push(Dependency { key: key.to_owned(), conditional: !scope.is_empty(), ..Dependency::default() });
        }
        let Some(dependency) = found.last_mut() else { continue };
        let inline = value.split([',', '{', '}']).filter_map(|pair| pair.split_once('='));
        for (name, value) in inline.chain([(setting, value)]) {
            match (name.trim(), unquoted(value)) {
                ("package", package) => dependency.package = Some(package.to_owned()),
                ("path" | "git", _) => dependency.has_own_source = true,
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
    fn prefers_the_dependencies_that_are_surest_to_have_the_core() {
        let best = |lines: &str| {
            let found = best(dependencies(&format!("[dependencies]\n{lines}"), false));
            found.into_iter().map(|dependency| dependency.key).collect::<Vec<_>>()
        };
        assert_eq!(best("gnss-one = { path = 'a' }\ngnss-core = '1'"), ["gnss-core"]);
        assert_eq!(best("gnss-core = { optional = true }\nx = { package = 'gnss-one', git = 'a' }"), ["x"]);
        assert_eq!(best("gnss-unrelated = '1'\ngnss-core = { optional = true }"), ["gnss-core"]);
        assert_eq!(best("gnss-one = '1'\ngnss-other = '1'\ngnssy = '1'"), ["gnss-one", "gnss-other"]);
        assert_eq!(best("gnss-one = { path = 'a' }\ngnss = '1'"), ["gnss"]);
        assert!(best("serde = '1'\ngnss-derive = { path = 'a' }").is_empty());
    }

    #[test]
    fn reads_inline_dotted_and_table_dependencies() {
        let manifest = r#"
            [package]
            name = "user"
            [dependencies]
            codec = { version = "0.1", package = "gnss-core" } # renamed
            gnss.workspace = true
            [dependencies.renamed]
            version = "0.1"
            package = 'gnss-one'
            optional = true
            [dev-dependencies]
            "gnss-other" = "0.1"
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
                ("renamed", Some("gnss-one"), true, false),
                ("gnss-other", None, true, false),
            ]
        );
    }

    #[test]
    fn an_inherited_dependency_has_its_package_and_source_in_the_workspace_above() {
        let workspace = tempfile::tempdir().unwrap();
        let member = workspace.path().join("member");
        let shared = "[workspace.dependencies]\nother = '1'\ncodec = { package = 'gnss-core', path = 'a' }";
        std::fs::create_dir(&member).unwrap();
        std::fs::write(workspace.path().join("Cargo.toml"), shared).unwrap();
        std::fs::write(member.join("Cargo.toml"), "[dependencies]\ncodec.workspace = true").unwrap();

        let found = of_package(&member).unwrap();
        let found: Vec<_> = found.iter().map(|it| (&*it.key, it.package(), it.has_own_source)).collect();
        assert_eq!(found, [("codec", "gnss-core", true)]);
    }
}
