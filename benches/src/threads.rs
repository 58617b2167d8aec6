//! The command on two threads beside one, and its peak memory.

use crate::program::{build_gnss, command, log_of, peak_memory, time};
use crate::race::{Target, best_of, print_row};
use crate::repository;

const MEMORY_LIMIT: f64 = 64.0;

pub fn run() {
    let gnss = build_gnss(&repository());
    let log = log_of("sbp-2020.sbp", 500);
    for work in ["decode", "stats"] {
        let mut cpu = [f64::INFINITY; 2];
        let [one, two] = best_of(3, |side| {
            let times = time(&mut command(&[&gnss, work, "--threads", ["1", "2"][side]], log.path()));
            cpu[side] = cpu[side].min(times.cpu);
            times.wall
        });
        let work = format!("`gnss {work}` of 500 MB of SBP on two threads, by the clock");
        print_row(&work, two, "one thread", one, Target::Faster(1.7));
        print_row("the same, in CPU time", cpu[1], "one thread", cpu[0], Target::Within(1.15));
    }
}

pub fn run_memory() {
    let gnss = build_gnss(&repository());
    let logs = [100, 1000].map(|megabytes| log_of("sbp-2020.sbp", megabytes));
    println!("\n| work | threads | peak for 100 MB of SBP | for 1 GB | target |\n|---|--:|--:|--:|---|");
    for (work, threads) in [("decode", "1"), ("decode", "2"), ("decode", "32"), ("stats", "32")] {
        let [short, long] = logs.each_ref().map(|log| peak_memory(&[&gnss, work, "--threads", threads], log.path()));
        let verdict = if short.max(long) < MEMORY_LIMIT { "met" } else { "missed" };
        println!("| `gnss {work}` | {threads} | {short:.0} MB | {long:.0} MB | {MEMORY_LIMIT} MB: {verdict} |");
    }
}
