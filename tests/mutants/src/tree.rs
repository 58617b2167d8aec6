//! A copy of the repository that has every mutant in it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::mutant::{Genre, Mutant};
use crate::rewrite::{Placed, Rewritten};
use crate::state::{State, Verdict};
use crate::syntax::Syntax;

const SWITCH_MANIFEST: &str = "[package]\nname = \"mutant_switch\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n";
const FAST_SWITCH: &str = "\n[profile.dev.package.mutant_switch]\nopt-level = 3\n";

pub struct Tree {
    root: PathBuf,
}

/// By path.
type Files<'a> = BTreeMap<&'a str, MutatedFile<'a>>;

struct MutatedFile<'a> {
    source: String,
    mutants: Vec<Placed<'a>>,
    rewritten: Rewritten,
}

impl Tree {
    /// Copies the files that git knows or would add to `folder/tree`, but for those that `mutants` change.
    pub fn copy(folder: &Path, mutants: &[Mutant]) -> Result<Self> {
        let tree = Self { root: folder.join("tree") };
        let mutated: BTreeSet<&str> = mutants.iter().map(|mutant| mutant.file.as_str()).collect();
        let manifests: BTreeSet<PathBuf> = mutated.iter().filter_map(|file| manifest_of(file)).collect();
        let dependency = format!("\n[dependencies.mutant_switch]\npath = {:?}\n", folder.join("switch"));

        let listing = Command::new("git").args(["ls-files", "--cached", "--others", "--exclude-standard"]).output()?;
        for path in str::from_utf8(&listing.stdout)?.lines() {
            // Cargo adds the switch to the copy's lock file.
            let is_locked = path == "Cargo.lock" && tree.root.join(path).exists();
            if mutated.contains(path) || is_locked || !Path::new(path).is_file() {
                continue;
            }
            let mut contents = fs::read(path)?;
            if manifests.contains(Path::new(path)) {
                contents.extend(dependency.bytes());
            }
            if path == "Cargo.toml" {
                contents.extend(FAST_SWITCH.bytes());
            }
            write_if_changed(&tree.root.join(path), &contents)?;
        }
        write_if_changed(&folder.join("switch/Cargo.toml"), SWITCH_MANIFEST.as_bytes())?;
        write_if_changed(&folder.join("switch/lib.rs"), include_bytes!("../switch/lib.rs"))?;
        link("../shared", &folder.join("shared"))?;
        link("target/venv", &tree.root.join("target/venv"))?;
        Ok(tree)
    }

    /// Builds the tests with the mutants in, and gives each program with the folder that it runs in.
    pub fn build_tests(&self, mutants: &[Mutant], state: &mut State) -> Result<Vec<(PathBuf, PathBuf)>> {
        let mut files = place(mutants, state)?;
        // A check finds most unviable mutants sooner, but the tests turn on more features.
        self.until_it_compiles(&["check", "--keep-going"], &mut files, state)?;
        let messages = self.until_it_compiles(&["test", "--no-run"], &mut files, state)?;
        let program = |artifact: &Value| {
            let folder = Path::new(artifact["manifest_path"].as_str()?).parent()?;
            Some((artifact["executable"].as_str()?.into(), folder.into()))
        };
        Ok(messages.iter().filter(|message| message["profile"]["test"] == true).filter_map(program).collect())
    }

    /// Takes out the mutants that the compiler refuses, until it refuses none. Gives cargo's last messages.
    fn until_it_compiles(&self, arguments: &[&str], files: &mut Files<'_>, state: &mut State) -> Result<Vec<Value>> {
        loop {
            for (path, file) in &mut *files {
                file.mutants.retain(|placed| state.is_switchable(placed.mutant));
                file.rewritten = Rewritten::new(&file.source, &file.mutants);
                // Inlined everywhere, the switches would swamp the build. The padding keeps the offsets.
                let text = file.rewritten.text.replace("inline(always)", "inline        ");
                write_if_changed(&self.root.join(path), text.as_bytes())?;
            }
            let messages = self.cargo(arguments)?;
            let errors: Vec<&Value> = errors(&messages).collect();
            if errors.is_empty() {
                return Ok(messages);
            }
            let verdicts_before = state.verdicts.clone();
            state.verdicts.extend(blame(&errors, files));
            ensure!(state.verdicts != verdicts_before, "no mutant explains this:\n{}", rendered(errors[0]));
            eprintln!("{} compile errors; taking their mutants out", errors.len());
        }
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Vec<Value>> {
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).args(["--quiet", "--message-format=json"]).current_dir(&self.root);
        // The switch has to be callable from a `const fn`, which takes an unstable intrinsic.
        cargo.env("RUSTC_BOOTSTRAP", "mutant_switch").env_remove("CARGO_TARGET_DIR").stderr(Stdio::inherit());
        let output = cargo.output()?;
        let messages: Vec<Value> =
            serde_json::Deserializer::from_slice(&output.stdout).into_iter().collect::<Result<_, _>>()?;
        ensure!(output.status.success() || errors(&messages).next().is_some(), "cargo {} failed", arguments[0]);
        Ok(messages)
    }
}

fn place<'a>(mutants: &'a [Mutant], state: &mut State) -> Result<Files<'a>> {
    let mut by_file: BTreeMap<&str, Vec<&Mutant>> = BTreeMap::new();
    mutants.iter().for_each(|mutant| by_file.entry(&mutant.file).or_default().push(mutant));
    let mut files = BTreeMap::new();
    for (path, mutants) in by_file {
        let source = fs::read_to_string(path).context(path.to_owned())?;
        let syntax = Syntax::of(&source).context(path.to_owned())?;
        let mut placed = Vec::new();
        for mutant in mutants {
            match Placed::new(mutant, &source, &syntax) {
                Some(one) => placed.push(one),
                None => _ = state.verdicts.insert(mutant.id, Verdict::Skipped),
            }
        }
        files.insert(path, MutatedFile { source, mutants: placed, rewritten: Rewritten::default() });
    }
    Ok(files)
}

/// An error in a mutant's own code makes it unviable. If all the errors lie elsewhere, the switches cause them, so the
/// mutants of those functions are skipped, or just their deleted arms if a `match` lacks one.
fn blame(errors: &[&Value], files: &Files<'_>) -> Vec<(usize, Verdict)> {
    let mut unviable = Vec::new();
    let mut skipped = Vec::new();
    for error in errors {
        let spans = error["spans"].as_array().into_iter().flatten().filter(|span| span["is_primary"] == true);
        for (file, offset) in spans.filter_map(|span| locate(span, files)) {
            let alternative = file.rewritten.alternatives.iter().find(|(code, _)| code.contains(&offset));
            unviable.extend(alternative.map(|&(_, id)| (id, Verdict::Unviable)));
            let source_offset = file.rewritten.source_offset(offset);
            let nearby = file.mutants.iter().filter(|placed| placed.function.contains(&source_offset));
            let lacks_an_arm = error["code"]["code"] == "E0004";
            let nearby = nearby.filter(|placed| !lacks_an_arm || placed.mutant.genre == Genre::MatchArm);
            skipped.extend(nearby.map(|placed| (placed.mutant.id, Verdict::Skipped)));
        }
    }
    if unviable.is_empty() { skipped } else { unviable }
}

/// The file and offset of a compiler's span, or of the macro call that it comes from.
fn locate<'f, 'a>(span: &Value, files: &'f Files<'a>) -> Option<(&'f MutatedFile<'a>, usize)> {
    if let Some(call) = span["expansion"].get("span") {
        return locate(call, files);
    }
    Some((files.get(span["file_name"].as_str()?)?, span["byte_start"].as_u64()? as usize))
}

fn errors(messages: &[Value]) -> impl Iterator<Item = &Value> {
    messages.iter().map(|message| &message["message"]).filter(|message| message["level"] == "error")
}

fn rendered(error: &Value) -> &str {
    error["rendered"].as_str().unwrap_or_default()
}

fn manifest_of(file: &str) -> Option<PathBuf> {
    Path::new(file).ancestors().map(|folder| folder.join("Cargo.toml")).find(|manifest| manifest.is_file())
}

/// Leaves the time of an unchanged file, so that cargo does not rebuild it.
fn write_if_changed(path: &Path, contents: &[u8]) -> Result<()> {
    if !fs::read(path).is_ok_and(|old| old == contents) {
        path.parent().map(fs::create_dir_all).transpose()?;
        fs::write(path, contents)?;
    }
    Ok(())
}

fn link(original: &str, link: &Path) -> Result<()> {
    if let Ok(original) = fs::canonicalize(original)
        && !link.exists()
    {
        link.parent().map(fs::create_dir_all).transpose()?;
        std::os::unix::fs::symlink(original, link)?;
    }
    Ok(())
}
