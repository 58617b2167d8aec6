//! The fixes, packed column by column for the page. `page/data.js` unpacks them.

use std::collections::HashMap;
use std::io::{self, Write};

use gnss_tools::fix::{Fix, Label, Quality};
use serde_json::{Value, json};

/// Beyond this many fixes, every second one is dropped, as often as it takes.
const MAX_KEPT: u64 = 2_000_000;

/// Each column's name, and how many stored units make one of its own.
const COLUMNS: [(&str, f64); 11] = [
    ("x", 1.0),
    ("time", 1.0),
    ("latitude", 1e8),
    ("longitude", 1e8),
    ("height", 1e3),
    ("altitude", 1e3),
    ("speed", 1e3),
    ("course", 1e1),
    ("satellites", 1.0),
    ("quality", 1.0),
    ("segment", 1.0),
];

pub struct Fixes {
    tracks: Vec<Track>,
    numbers: HashMap<(&'static str, Option<u32>), usize>,
    qualities: Vec<Quality>,
    /// One fix in this many of each track is kept.
    stride: u64,
    kept: u64,
    limit: u64,
}

#[derive(Default)]
struct Track {
    name: String,
    seen: u64,
    /// How often it has regained its fix.
    segment: u32,
    columns: [Column; COLUMNS.len()],
}

impl Default for Fixes {
    fn default() -> Self {
        Self { tracks: Vec::new(), numbers: HashMap::new(), qualities: Vec::new(), stride: 1, kept: 0, limit: MAX_KEPT }
    }
}

impl Fixes {
    /// Takes a fix whose mark is its place on the timeline.
    pub fn add(&mut self, fix: &Fix<impl Label>) {
        let number = *self.numbers.entry((fix.protocol.name(), fix.sender)).or_insert_with(|| {
            self.tracks.push(Track { name: fix.track_name(), ..Track::default() });
            self.tracks.len() - 1
        });
        let track = &mut self.tracks[number];
        track.segment += u32::from(fix.regained);
        track.seen += 1;
        if !(track.seen - 1).is_multiple_of(self.stride) {
            return;
        }
        let quality = fix.quality.map(|quality| {
            self.qualities.iter().position(|&known| known == quality).unwrap_or_else(|| {
                self.qualities.push(quality);
                self.qualities.len() - 1
            })
        });
        let values: [Option<f64>; COLUMNS.len()] = [
            Some(fix.mark as f64),
            fix.time.map(|time| time.as_millisecond() as f64),
            Some(fix.latitude),
            Some(fix.longitude),
            fix.height,
            fix.altitude,
            fix.speed,
            fix.course,
            fix.satellites.map(f64::from),
            quality.map(|index| index as f64),
            Some(track.segment.into()),
        ];
        for ((column, value), (_, scale)) in track.columns.iter_mut().zip(values).zip(COLUMNS) {
            column.push(value.map(|value| (value * scale).round() as i64));
        }
        self.kept += 1;
        // A track's first fix always stays, so those do not count.
        if self.kept > self.limit + self.tracks.len() as u64 {
            self.thin();
        }
    }

    fn thin(&mut self) {
        self.stride *= 2;
        for column in self.tracks.iter_mut().flat_map(|track| &mut track.columns) {
            std::mem::take(column).values().step_by(2).for_each(|value| column.push(value));
        }
        self.kept = self.tracks.iter().map(|track| track.seen.div_ceil(self.stride)).sum();
    }

    /// How many there were, kept or not.
    pub fn count(&self) -> u64 {
        self.tracks.iter().map(|track| track.seen).sum()
    }

    /// Adds to `summary` what the page needs to unpack them.
    pub fn describe(&self, summary: &mut Value) {
        let track = |track: &Track| json!({ "name": track.name, "kept": track.seen.div_ceil(self.stride) });
        summary["fixes"] = self.count().into();
        summary["tracks"] = self.tracks.iter().map(track).collect();
        summary["columns"] = COLUMNS.iter().map(|(name, scale)| json!({ "name": name, "scale": scale })).collect();
        summary["qualities"] = self.qualities.iter().map(|quality| quality.name()).collect();
    }

    pub fn write(&self, output: &mut impl Write) -> io::Result<()> {
        self.tracks.iter().flat_map(|track| &track.columns).try_for_each(|column| output.write_all(&column.bytes))
    }
}

/// Each value is a LEB128 number: 0 for none, or else one more than its zigzagged difference from the last.
#[derive(Default)]
struct Column {
    bytes: Vec<u8>,
    last: i64,
}

impl Column {
    fn push(&mut self, value: Option<i64>) {
        let mut code = value.map_or(0, |value| {
            let difference = value - std::mem::replace(&mut self.last, value);
            ((difference << 1) ^ (difference >> 63)) as u64 + 1
        });
        while code > 0x7f {
            self.bytes.push(code as u8 | 0x80);
            code >>= 7;
        }
        self.bytes.push(code as u8);
    }

    fn values(&self) -> impl Iterator<Item = Option<i64>> {
        let mut last = 0;
        self.bytes.split_inclusive(|&byte| byte <= 0x7f).map(move |bytes| {
            let zigzag = bytes.iter().rfold(0, |code, byte| code << 7 | u64::from(byte & 0x7f)).checked_sub(1)?;
            last += (zigzag >> 1) as i64 ^ -((zigzag & 1) as i64);
            Some(last)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_starts_when_the_fixes_after_the_first_pass_the_limit() {
        let mut fixes = Fixes { limit: 4, ..Fixes::default() };
        let add = |_| {
            fixes.add(&Fix::new("one", 0.0, 0.0));
            fixes.kept
        };
        assert_eq!((0..7).map(add).collect::<Vec<_>>(), [1, 2, 3, 4, 5, 3, 4]);
    }

    #[test]
    fn thinning_keeps_each_interleaved_track_evenly() {
        let mut fixes = Fixes { limit: 8, ..Fixes::default() };
        for step in 0..14 {
            fixes.add(&Fix::new("one", -f64::from(step), 0.0));
            fixes.add(&Fix::new("other", 0.0, 0.0));
        }
        let column = |track: usize, column: usize| fixes.tracks[track].columns[column].values().collect::<Vec<_>>();
        assert_eq!(column(0, 2), [0, -4, -8, -12].map(|degrees| Some(degrees * 100_000_000)));
        assert_eq!(column(1, 4), [None; 4]);
        assert_eq!((fixes.count(), fixes.kept), (28, 8));
    }
}
