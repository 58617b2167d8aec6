//! The INI files in which the vendor's tools keep settings. They are those of Python's `configparser`, with names in
//! their own case.

use std::collections::HashMap;
use std::prelude::rust_2024::*;

use anyhow::{bail, ensure};

use crate::configure::Setting;

/// A setting in a file.
pub struct Line {
    /// Counted from 1.
    pub number: u64,
    pub section: String,
    pub name: String,
    pub value: String,
}

pub fn read(text: &str) -> anyhow::Result<Vec<Line>> {
    let mut settings: Vec<Line> = Vec::new();
    let mut section = None;
    // A line that is indented more than the setting above it continues that setting's value.
    let mut setting_indent = None;
    let mut blank_lines = 0;
    for (number, whole_line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        let line = whole_line.trim();
        let indent = whole_line.len() - whole_line.trim_start().len();
        if line.is_empty() || line.starts_with(['#', ';']) {
            blank_lines += usize::from(line.is_empty());
            continue;
        }
        if let Some(above) = settings.last_mut().filter(|_| setting_indent.is_some_and(|above| indent > above)) {
            above.value.extend(std::iter::repeat_n("\n", blank_lines + 1).chain([line]));
        } else if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')) {
            section = Some(name);
            setting_indent = None;
        } else {
            let Some((name, value)) = line.split_once(['=', ':']).filter(|(name, _)| !name.is_empty()) else {
                bail!("line {number}: expected `[section]` or `name = value`");
            };
            let Some(section) = section else {
                bail!("line {number}: a `[section]` must come before the first setting")
            };
            let [section, name, value] = [section, name.trim_end(), value.trim_start()].map(str::to_owned);
            settings.push(Line { number, section, name, value });
            setting_indent = Some(indent);
        }
        blank_lines = 0;
    }
    let mut first_lines = HashMap::new();
    for Line { number, section, name, .. } in &settings {
        let first = *first_lines.entry((section, name)).or_insert(number);
        ensure!(first == number, "line {number}: {name:?} of {section:?} is already on line {first}");
    }
    Ok(settings)
}

/// A receiver may list a section's settings apart, but a file has each section once.
pub fn write(settings: &[Setting]) -> Vec<u8> {
    let mut sections: Vec<&[u8]> = Vec::new();
    for setting in settings {
        if !sections.contains(&setting.section()) {
            sections.push(setting.section());
        }
    }
    let mut text = Vec::new();
    for section in sections {
        text.extend([b"[", section, b"]\n"].concat());
        for setting in settings.iter().filter(|setting| setting.section() == section) {
            let lines: Vec<_> = setting.value().split(|&byte| byte == b'\n').collect();
            text.extend([setting.name(), b" = ", &lines.join(&b"\n\t"[..]), b"\n"].concat());
        }
        text.push(b'\n');
    }
    text
}
