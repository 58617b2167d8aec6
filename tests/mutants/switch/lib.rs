//! Linked into the mutated crates. `MUTANT` in the environment turns one mutant on, and `MUTANTS_REACHED` names a file
//! that gets the id of each mutant that the program comes to.

#![allow(internal_features)]
#![feature(core_intrinsics, const_eval_select)]

use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, fs};

static ACTIVE: LazyLock<Option<usize>> = LazyLock::new(|| env::var("MUTANT").ok()?.parse().ok());
static REACHED: [AtomicBool; 1 << 20] = [const { AtomicBool::new(false) }; _];

/// 0 for the original code, or else the place in `ids` of the active mutant, counting from 1.
pub const fn pick(ids: &[usize]) -> usize {
    core::intrinsics::const_eval_select((ids,), at_compile_time, at_run_time)
}

const fn at_compile_time(_: &[usize]) -> usize {
    0
}

fn at_run_time(ids: &[usize]) -> usize {
    if let Some(active) = *ACTIVE {
        return ids.iter().position(|&id| id == active).map_or(0, |place| place + 1);
    }
    if !REACHED[ids[0]].load(Ordering::Relaxed) {
        REACHED[ids[0]].store(true, Ordering::Relaxed);
        record(ids);
    }
    0
}

/// Writes at once, since a test may kill the program. A test may also have used up its open files.
fn record(ids: &[usize]) -> Option<()> {
    let lines: String = ids.iter().map(|id| format!("{id}\n")).collect();
    let mut file = fs::File::options().append(true).open(env::var_os("MUTANTS_REACHED")?).ok()?;
    file.write_all(lines.as_bytes()).ok()
}
