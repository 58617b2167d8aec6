//! Sides take turns, and each keeps its best time, so that a busy moment slows neither alone.

use std::time::{Duration, Instant};

const TURNS: usize = 60;
const TURN: Duration = Duration::from_millis(3);

/// What a side's time has to be beside ours.
#[derive(Clone, Copy)]
pub enum Target {
    /// We are at least this many times as fast.
    Faster(f64),
    /// We take at most this many times as long.
    Within(f64),
}

/// Each side's best time for one call, in seconds.
pub fn times<const N: usize>(mut sides: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut time = |side: usize, calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| sides[side]());
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let calls: [u32; N] = std::array::from_fn(|side| (TURN.as_secs_f64() / time(side, 3)).ceil() as u32);
    best_of(TURNS, |side| time(side, calls[side]))
}

pub fn best_of<const N: usize>(turns: usize, mut time: impl FnMut(usize) -> f64) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for side in (0..N).cycle().take(N * turns) {
        best[side] = best[side].min(time(side));
    }
    best
}

pub fn print_header() {
    println!("| work | ours | peer | its time | ratio | target |\n|---|--:|---|--:|--:|---|");
}

/// Prints a row from the seconds that each side takes for one item.
pub fn print_row(work: &str, ours: f64, peer: &str, theirs: f64, target: Target) {
    let verdict = |met: bool| if met { "met" } else { "missed" };
    let (ratio, target) = match target {
        Target::Faster(least) => {
            (format!("{:.2}× as fast", theirs / ours), format!("{least}×: {}", verdict(theirs / ours >= least)))
        }
        Target::Within(most) => {
            (format!("{:.2}× its time", ours / theirs), format!("{most}×: {}", verdict(ours / theirs <= most)))
        }
    };
    println!("| {work} | {} | {peer} | {} | {ratio} | {target} |", duration(ours), duration(theirs));
}

fn duration(seconds: f64) -> String {
    match seconds * 1e9 {
        nanos if nanos < 100.0 => format!("{nanos:.1} ns"),
        nanos if nanos < 1e6 => format!("{nanos:.0} ns"),
        nanos if nanos < 1e9 => format!("{:.1} ms", nanos / 1e6),
        _ => format!("{seconds:.1} s"),
    }
}
