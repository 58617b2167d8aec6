//! What earlier runs found, so that the next tries only what is new or was missed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::mutant::Mutant;

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Caught,
    /// It does not compile.
    Unviable,
    /// The tests that reach it pass.
    Missed,
    /// No test reaches it at run time.
    Unreached,
    /// No switch can stand there, so it needs a build of its own.
    Skipped,
}

/// What a test does when no mutant is on.
#[derive(Deserialize, Serialize)]
pub struct Baseline {
    pub seconds: f64,
    pub reached: BTreeSet<usize>,
}

#[derive(Default, Deserialize, Serialize)]
pub struct State {
    /// By the mutant's name. They last from run to run, so that unchanged files need no rebuild.
    ids: BTreeMap<String, usize>,
    pub verdicts: BTreeMap<usize, Verdict>,
    /// By the test's full name.
    pub baselines: BTreeMap<String, Baseline>,
}

impl State {
    pub fn load(path: &Path) -> Result<Self> {
        Ok(if path.exists() { serde_json::from_slice(&fs::read(path)?)? } else { Self::default() })
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        Ok(fs::write(path, serde_json::to_vec(self)?)?)
    }

    pub fn give_ids(&mut self, mutants: &mut [Mutant]) {
        let known = self.ids.len();
        for mutant in mutants {
            let next = self.ids.len();
            mutant.id = *self.ids.entry(mutant.name.clone()).or_insert(next);
        }
        if self.ids.len() > known {
            self.baselines.clear();
        }
    }

    /// Whether the mutant is, or can be, compiled into the tests.
    pub fn is_switchable(&self, mutant: &Mutant) -> bool {
        !matches!(self.verdicts.get(&mutant.id), Some(Verdict::Unviable | Verdict::Skipped))
    }
}
