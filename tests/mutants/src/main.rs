//! Tries the mutants that `cargo mutants --list --json` prints, with one build for all of them. See docs/fuzzing.md.
//!
//! An argument names a file with a mutant's name on each line. Only those are tried, though all are compiled.

mod mutant;
mod order;
mod rewrite;
mod state;
mod suite;
mod syntax;
mod tree;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, io, thread};

use anyhow::{Context, Result};

use mutant::Mutant;
use order::Order;
use state::{State, Verdict};
use suite::Test;
use tree::Tree;

/// The time that a mutant's tests may take in all, unless `MUTANT_SECONDS` says otherwise.
const DEFAULT_SECONDS: f64 = 3.0;

fn main() -> Result<()> {
    let mut mutants: Vec<Mutant> =
        serde_json::from_reader(io::stdin().lock()).context("expected the output of `cargo mutants --list --json`")?;
    let folder = env::current_dir()?.join("target/mutants");
    let state_file = folder.join("state.json");
    let mut state = State::load(&state_file)?;
    state.give_ids(&mut mutants);

    let tree = Tree::copy(&folder, &mutants)?;
    let programs = tree.build_tests(&mutants, &mut state);
    state.save(&state_file)?;

    let mut tests = Vec::new();
    for (program, folder) in programs? {
        tests.extend(Test::list(&program, &folder)?);
    }
    add_baselines(&tests, &mut state, &folder)?;
    state.save(&state_file)?;

    if let Some(names) = env::args().nth(1) {
        let names = fs::read_to_string(&names).context(names)?;
        let names: BTreeSet<&str> = names.lines().collect();
        mutants.retain(|mutant| names.contains(mutant.name.as_str()));
    }
    try_mutants(&mutants, &tests, &mut state)?;
    state.save(&state_file)?;
    print_totals(&mutants, &state);
    Ok(())
}

fn add_baselines(tests: &[Test], state: &mut State, folder: &Path) -> Result<()> {
    let new: Vec<&Test> = tests.iter().filter(|test| !state.baselines.contains_key(&test.full_name())).collect();
    eprintln!("running {} tests to see what they reach", new.len());
    let baselines = on_every_core(&new, |test| {
        let scratch_file = folder.join(format!("reached-{:?}", thread::current().id()));
        Ok((test.full_name(), test.baseline(&scratch_file)?))
    })?;
    state.baselines.extend(baselines);
    Ok(())
}

fn try_mutants(mutants: &[Mutant], tests: &[Test], state: &mut State) -> Result<()> {
    let seconds = env::var("MUTANT_SECONDS").map_or(Ok(DEFAULT_SECONDS), |seconds| seconds.parse())?;
    let order = Order::new(mutants, tests.iter().map(|test| (test, &state.baselines[&test.full_name()])).collect());

    let is_open = |mutant: &&Mutant| state.verdicts.get(&mutant.id) != Some(&Verdict::Caught);
    let open: Vec<&Mutant> = mutants.iter().filter(|mutant| state.is_switchable(mutant)).filter(is_open).collect();
    eprintln!("trying {} mutants", open.len());
    let verdicts = on_every_core(&open, |mutant| {
        let verdict = try_mutant(mutant, &order, seconds)?;
        if verdict != Verdict::Caught {
            println!("{verdict:?} {}", mutant.name);
        }
        Ok((mutant.id, verdict))
    })?;
    state.verdicts.extend(verdicts);
    Ok(())
}

fn try_mutant<'a>(mutant: &'a Mutant, order: &Order<'a>, mut seconds_left: f64) -> Result<Verdict> {
    let mut verdict = Verdict::Unreached;
    for candidate in order.candidates(mutant) {
        if candidate.test.catches(mutant.id, candidate.baseline)? {
            order.note_catch(mutant, &candidate);
            return Ok(Verdict::Caught);
        }
        verdict = Verdict::Missed;
        seconds_left -= candidate.baseline.seconds;
        if seconds_left < 0.0 {
            break;
        }
    }
    Ok(verdict)
}

fn print_totals(mutants: &[Mutant], state: &State) {
    let mut totals: BTreeMap<Verdict, usize> = BTreeMap::new();
    for mutant in mutants {
        let verdict = state.verdicts[&mutant.id];
        *totals.entry(verdict).or_default() += 1;
        if verdict == Verdict::Skipped {
            println!("{verdict:?} {}", mutant.name);
        }
    }
    println!("{totals:?}");
}

/// The results are in no order.
fn on_every_core<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> Result<R> + Sync) -> Result<Vec<R>> {
    let next = AtomicUsize::new(0);
    let worker = || -> Result<Vec<R>> {
        std::iter::from_fn(|| items.get(next.fetch_add(1, Ordering::Relaxed))).map(&work).collect()
    };
    let cores = thread::available_parallelism()?.get();
    thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(worker)).collect();
        let mut results = Vec::new();
        for worker in workers {
            results.extend(worker.join().expect("a worker panicked")?);
        }
        Ok(results)
    })
}
