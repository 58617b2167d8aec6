//! Definition and repetition levels, which are how Parquet stores nulls and lists.
//!
//! A column has a pair of levels for each value, and for each place where a null or an empty list cuts the path to it
//! short. The definition level counts the steps of the path that are there. The repetition level says which list has
//! got a new item, and is 0 for a new row. Levels are worked out from the top down, so members of a struct share the work.

use std::iter::repeat_n;
use std::rc::Rc;

use super::column::{Buffer, lengths};
use super::encoding;

pub(super) struct Levels {
    definitions: Vec<u8>,
    /// The definition level of a place that is there.
    max_definition: u8,
    /// How many have that level.
    present: usize,
    /// `None` outside lists.
    repetitions: Option<Rc<Repetitions>>,
}

struct Repetitions {
    levels: Vec<u8>,
    max: u8,
    encoded: Vec<u8>,
}

impl Levels {
    pub fn of_rows(rows: usize) -> Self {
        Self { definitions: vec![0; rows], max_definition: 0, present: rows, repetitions: None }
    }

    pub fn len(&self) -> usize {
        self.definitions.len()
    }

    pub fn present(&self) -> usize {
        self.present
    }

    /// One step down, to a column whose `nulls` has an entry for each place that is there.
    pub fn of_column(&self, nulls: Option<&Buffer>) -> Self {
        let max = self.max_definition;
        let mut definitions: Vec<u8> = self.definitions.iter().map(|&level| level + u8::from(level == max)).collect();
        if let Some(buffer) = nulls {
            let mut places = definitions.iter_mut().filter(|level| **level > max);
            let mut values = 0;
            for run in &buffer.null_runs {
                places.by_ref().skip(run.values_before - values).take(run.len).for_each(|level| *level = max);
                values = run.values_before;
            }
        }
        let present = nulls.map_or(self.present, |buffer| buffer.words.len());
        Self { definitions, max_definition: max + 1, present, repetitions: self.repetitions.clone() }
    }

    /// One step down, from lists to their items. `ends` has where each list that is there ends.
    pub fn of_items(&self, ends: &[u64]) -> Self {
        let max_definition = self.max_definition + 1;
        let outer = self.repetitions.as_deref();
        let max_repetition = outer.map_or(0, |outer| outer.max) + 1;
        let present = ends.last().map_or(0, |&end| end as usize);
        let mut definitions = Vec::with_capacity(self.len() + present);
        let mut levels = Vec::with_capacity(self.len() + present);
        let mut lengths = lengths(ends);
        for (index, &definition) in self.definitions.iter().enumerate() {
            let len = if definition == self.max_definition { lengths.next().unwrap_or(0) } else { 0 };
            levels.push(outer.map_or(0, |outer| outer.levels[index]));
            if len == 0 {
                definitions.push(definition);
            } else {
                definitions.extend(repeat_n(max_definition, len));
                levels.extend(repeat_n(max_repetition, len - 1));
            }
        }
        let mut encoded = Vec::new();
        write_levels(&mut encoded, &levels, max_repetition);
        let repetitions = Some(Rc::new(Repetitions { levels, max: max_repetition, encoded }));
        Self { definitions, max_definition, present, repetitions }
    }

    /// Writes them as the start of a data page.
    pub fn write(&self, page: &mut Vec<u8>) {
        if let Some(repetitions) = &self.repetitions {
            page.extend_from_slice(&repetitions.encoded);
        }
        write_levels(page, &self.definitions, self.max_definition);
    }
}

/// Their size in bytes comes first.
fn write_levels(out: &mut Vec<u8>, levels: &[u8], max: u8) {
    let start = out.len();
    out.extend([0; 4]);
    encoding::runs(out, levels, encoding::bit_width(max.into()));
    let len = (out.len() - start - 4) as u32;
    out[start..start + 4].copy_from_slice(&len.to_le_bytes());
}
