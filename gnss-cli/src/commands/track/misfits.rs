//! The frames that a track could not use in full.

use std::collections::BTreeMap;

use gnss_core::Error;
use gnss_tools::stream::RawFrame;

use crate::terminal::{count, note};

/// Further kinds of message are counted together.
const MAX_KINDS: usize = 8;

#[derive(Default)]
pub struct Misfits {
    kinds: BTreeMap<String, Kind>,
    others: u64,
}

struct Kind {
    frames: u64,
    first_offset: u64,
    /// `None` where the odd field is optional, so that the frame decodes with the rest as `extra`.
    first_error: Option<Error>,
}

impl Misfits {
    pub fn add(&mut self, frame: RawFrame<'_>) {
        let identity = frame.identify();
        let id = identity.id.map(|id| format!(" {id}")).unwrap_or_default();
        let name = format!("{}{id}", frame.protocol());
        if self.kinds.len() == MAX_KINDS && !self.kinds.contains_key(&name) {
            self.others += 1;
            return;
        }
        let first = Kind { frames: 0, first_offset: frame.offset(), first_error: identity.misfit };
        self.kinds.entry(name).or_insert(first).frames += 1;
    }

    pub fn report(&self) {
        for (name, Kind { frames, first_offset, first_error }) in &self.kinds {
            let cause = first_error.map_or("its last fields are odd".into(), |error| error.to_string());
            let frames = count(*frames, "frame");
            note(format_args!(
                "warning: {name} did not fit its layout in {frames}, first at byte {first_offset}: {cause}"
            ));
        }
        if self.others > 0 {
            note(format_args!("warning: other messages did not fit in {}", count(self.others, "frame")));
        }
    }
}
