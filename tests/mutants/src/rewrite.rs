//! Writing a file with its mutants beside the original code: `a < b` becomes
//! `(match pick(&[7, 8]) { 0 => { a < b }, 1 => { a == b }, 2 => { a > b }, _ => loop {} })`.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::mutant::{Genre, Mutant};
use crate::syntax::Syntax;

const PICK: &str = "::mutant_switch::pick";

/// A mutant, and where it goes in its file.
pub struct Placed<'a> {
    pub mutant: &'a Mutant,
    pub function: Range<usize>,
    change: Range<usize>,
    site: Range<usize>,
}

impl<'a> Placed<'a> {
    /// `None` if no switch can stand there.
    pub fn new(mutant: &'a Mutant, source: &str, syntax: &Syntax) -> Option<Self> {
        let function = mutant.function.as_ref()?;
        // The two bodies would give two types.
        if mutant.genre == Genre::FnValue && function.return_type.contains("impl ") {
            return None;
        }
        let change = mutant.span.bytes(source);
        let site = syntax.site(mutant.genre, &change)?;
        Some(Self { mutant, function: function.span.bytes(source), change, site })
    }

    fn mutated_site(&self, source: &str) -> String {
        let before = &source[self.site.start..self.change.start];
        let mut after = &source[self.change.end..self.site.end];
        if self.mutant.genre == Genre::StructField {
            after = after.trim_start_matches(',');
        }
        format!("{before}{}{after}", self.mutant.replacement)
    }
}

#[derive(Default)]
pub struct Rewritten {
    pub text: String,
    /// Where each mutant's own code is in `text`, by id.
    pub alternatives: Vec<(Range<usize>, usize)>,
    /// Offsets in `text` at which a piece of the source starts, and its offset in the source.
    pieces: Vec<(usize, usize)>,
    copied_to: usize,
}

impl Rewritten {
    pub fn new(source: &str, mutants: &[Placed<'_>]) -> Self {
        // In this order, a site comes before those inside it.
        let mut sites: BTreeMap<_, Vec<&Placed<'_>>> = BTreeMap::new();
        for placed in mutants {
            sites.entry((placed.site.start, Reverse(placed.site.end))).or_default().push(placed);
        }

        let mut output = Self::default();
        let mut open: Vec<Vec<&Placed<'_>>> = Vec::new();
        for at_site in sites.into_values() {
            let start = at_site[0].site.start;
            while let Some(ended) = open.pop_if(|outer| outer[0].site.end <= start) {
                output.close_switch(source, &ended);
            }
            output.copy(source, start);
            let ids: Vec<usize> = at_site.iter().map(|placed| placed.mutant.id).collect();
            if at_site[0].mutant.genre == Genre::MatchArm {
                output.push_alternative(&format!(" if {PICK}(&{ids:?}) == 0 "), ids[0]);
            } else {
                output.text += &format!("(match {PICK}(&{ids:?}) {{ 0 => {{ ");
                open.push(at_site);
            }
        }
        while let Some(ended) = open.pop() {
            output.close_switch(source, &ended);
        }
        output.copy(source, source.len());
        output
    }

    /// About where an offset in `text` was in the source.
    pub fn source_offset(&self, offset: usize) -> usize {
        let next = self.pieces.partition_point(|&(start, _)| start <= offset);
        let (start, source_start) = self.pieces[next.saturating_sub(1)];
        let source_end = self.pieces.get(next).map_or(usize::MAX, |&(_, source_start)| source_start);
        (source_start + offset.saturating_sub(start)).min(source_end)
    }

    fn close_switch(&mut self, source: &str, at_site: &[&Placed<'_>]) {
        self.copy(source, at_site[0].site.end);
        self.text += " }, ";
        for (place, placed) in (1..).zip(at_site) {
            self.push_alternative(&format!("{place} => {{ {} }}, ", placed.mutated_site(source)), placed.mutant.id);
        }
        self.text += "_ => loop {} })";
    }

    fn push_alternative(&mut self, code: &str, id: usize) {
        self.alternatives.push((self.text.len()..self.text.len() + code.len(), id));
        self.text += code;
    }

    fn copy(&mut self, source: &str, end: usize) {
        self.pieces.push((self.text.len(), self.copied_to));
        self.text += &source[self.copied_to..end];
        self.copied_to = end;
    }
}
