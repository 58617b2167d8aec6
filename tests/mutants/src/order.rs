//! Which tests to try first. Hundreds may reach a mutant, and there is time for a few dozen.

use std::collections::BTreeMap;
use std::sync::Mutex;

use crate::mutant::Mutant;
use crate::state::Baseline;
use crate::suite::Test;

/// A file, or the function that starts on a line of it.
type Scope<'a> = (&'a str, Option<usize>);

/// Ranks tests by how much they seem to be about a mutant's function and file, for the time that they take.
pub struct Order<'a> {
    tests: Vec<(&'a Test, &'a Baseline)>,
    /// By a mutant's id, the indexes of the tests that reach it.
    reaching: BTreeMap<usize, Vec<usize>>,
    mutants_in: BTreeMap<Scope<'a>, f64>,
    /// By scope and test. A mutant shares one point among the tests that reach it, and gives one to its catcher.
    points: Mutex<BTreeMap<(Scope<'a>, usize), f64>>,
}

/// A test that reaches a mutant.
pub struct Candidate<'a> {
    pub test: &'a Test,
    pub baseline: &'a Baseline,
    index: usize,
}

impl<'a> Order<'a> {
    pub fn new(mutants: &'a [Mutant], tests: Vec<(&'a Test, &'a Baseline)>) -> Self {
        let mut reaching: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, (_, baseline)) in tests.iter().enumerate() {
            baseline.reached.iter().for_each(|&id| reaching.entry(id).or_default().push(index));
        }
        let mut mutants_in = BTreeMap::new();
        let mut points = BTreeMap::new();
        for mutant in mutants {
            let indexes = reaching.entry(mutant.id).or_default();
            for scope in scopes(mutant) {
                *mutants_in.entry(scope).or_default() += 1.0;
                for &index in indexes.iter() {
                    *points.entry((scope, index)).or_default() += 1.0 / indexes.len() as f64;
                }
            }
        }
        Self { tests, reaching, mutants_in, points: Mutex::new(points) }
    }

    /// The tests that reach `mutant`, the most promising first.
    pub fn candidates(&self, mutant: &'a Mutant) -> Vec<Candidate<'a>> {
        let points = self.points.lock().expect("a worker panicked");
        let promise = |index: usize| {
            let share: f64 = scopes(mutant).map(|scope| points[&(scope, index)] / self.mutants_in[&scope]).iter().sum();
            share / self.tests[index].1.seconds
        };
        let mut ranked: Vec<_> = self.reaching[&mutant.id].iter().map(|&index| (promise(index), index)).collect();
        ranked.sort_by(|(first, _), (second, _)| second.total_cmp(first));
        let candidate = |(_, index): (f64, usize)| {
            let (test, baseline) = self.tests[index];
            Candidate { test, baseline, index }
        };
        ranked.into_iter().map(candidate).collect()
    }

    pub fn note_catch(&self, mutant: &'a Mutant, catcher: &Candidate<'_>) {
        let mut points = self.points.lock().expect("a worker panicked");
        for scope in scopes(mutant) {
            *points.entry((scope, catcher.index)).or_default() += 1.0;
        }
    }
}

fn scopes(mutant: &Mutant) -> [Scope<'_>; 2] {
    let function = mutant.function.as_ref().map(|function| function.span.first_line());
    [(&mutant.file, None), (&mutant.file, function)]
}
