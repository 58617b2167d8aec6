//! A scripted Piksi, written from the specification's sections on settings, files and flash.
//!
//! It reads and writes payloads byte by byte, so that it shares no layout with the code under test. The command's
//! tests use it too, so it finds the crate through its parent module.

use std::collections::BTreeMap;
use std::time::Duration;

use super::gnss_sbp::gnss_core::conversation::script::{Device, Replies};
use super::gnss_sbp::{Frame, Message, Packet};

pub struct Setting {
    pub section: &'static str,
    pub name: &'static str,
    pub value: String,
}

#[derive(Default)]
pub struct Piksi {
    /// SBP 1.0: a listing ends with `FF`, and nothing answers a write, an unknown setting or the question of limits.
    pub is_v2: bool,
    pub files: BTreeMap<String, Vec<u8>>,
    pub window_size: Option<u32>,
    pub ignores_removals: bool,
    pub settings: Vec<Setting>,
    pub saved: Vec<String>,
    pub cannot_save: bool,
    pub erased: Vec<u32>,
    /// How long an answer is on its way.
    pub latency: Duration,
    /// How long it takes over each request, during which later ones wait.
    pub work: Duration,
    pub busy_until: Duration,
    /// The rate that its port has changed to.
    pub baud: Option<u32>,
}

/// Requests for a path under this are refused.
pub const FORBIDDEN: &str = "/etc";

impl Piksi {
    pub fn multi() -> Self {
        let settings = [
            ("uart0", "baudrate", "115200"),
            ("ntrip", "enable", "False"),
            ("ntrip", "url", ""),
            ("solution", "soln_freq", "10"),
            ("solution", "elevation_mask", "10"),
            ("system_info", "serial_number", "1234"),
        ];
        let settings = settings.map(|(section, name, value)| Setting { section, name, value: value.into() });
        Self { settings: settings.into(), window_size: Some(100), ..Self::default() }
    }

    pub fn v2() -> Self {
        Self { is_v2: true, window_size: None, ..Self::multi() }
    }

    pub fn with_file(mut self, path: &str, contents: &[u8]) -> Self {
        self.files.insert(path.into(), contents.into());
        self
    }

    pub fn value(&self, name: &str) -> &str {
        &self.settings.iter().find(|setting| setting.name == name).unwrap().value
    }

    fn reply(&mut self, id: u16, payload: &[u8]) -> Option<(u16, Vec<u8>)> {
        let number = |at: usize| u32::from_le_bytes(payload[at..at + 4].try_into().unwrap());
        let text =
            |at: usize| String::from_utf8(payload[at..].split(|&byte| byte == 0).next().unwrap().into()).unwrap();
        let numbered = |id, rest: &[u8]| Some((id, [&payload[..4], rest].concat()));
        match id {
            0xa8 if text(9).starts_with(FORBIDDEN) || payload.len() == 255 => log("Invalid fileio read message"),
            0xa9 if text(8).starts_with(FORBIDDEN) => log("Invalid fileio read message"),
            0xad if text(8).starts_with(FORBIDDEN) => log("Invalid fileio write message"),
            0xa8 => {
                let file = self.files.get(&text(9)).map_or(&[][..], Vec::as_slice);
                let rest = file.get(number(4) as usize..).unwrap_or_default();
                numbered(0xa3, &rest[..rest.len().min(payload[8].into()).min(251)])
            }
            0xa9 => numbered(0xaa, &self.list(&text(8), number(4) as usize)),
            0xac if self.ignores_removals => None,
            0xac => self.files.remove(&text(0)).map_or(log("Invalid fileio remove message"), |_| None),
            0xad => {
                let data = &payload[9 + text(8).len()..];
                let place = number(4) as usize..number(4) as usize + data.len();
                let file = self.files.entry(text(8)).or_default();
                file.resize(file.len().max(place.end), 0);
                file[place].copy_from_slice(data);
                numbered(0xab, &[])
            }
            0x1001 => numbered(0x1002, &[self.window_size?, 1, 1].map(u32::to_le_bytes).concat()),
            0xe2 if number(1) > 11 => Some((0xe0, vec![5])),
            0xe2 => {
                self.erased.push(number(1));
                Some((0xe0, vec![0]))
            }
            _ => self.reply_about_settings(id, payload),
        }
    }

    fn list(&self, directory: &str, skipped: usize) -> Vec<u8> {
        let prefix = if directory == "." { String::new() } else { format!("{}/", directory.trim_end_matches('/')) };
        let names = self.files.keys().filter_map(|path| path.strip_prefix(&prefix)).filter(|name| !name.contains('/'));
        let mut listing = Vec::new();
        for name in names.skip(skipped) {
            if listing.len() + name.len() + 1 > 250 {
                return listing;
            }
            listing.extend([name.as_bytes(), &[0]].concat());
        }
        listing.extend(self.is_v2.then_some(0xff));
        listing
    }

    fn reply_about_settings(&mut self, id: u16, payload: &[u8]) -> Option<(u16, Vec<u8>)> {
        let parts: Vec<_> = payload.split(|&byte| byte == 0).map(String::from_utf8_lossy).collect();
        let is_named = |setting: &Setting| parts.len() > 2 && parts[0] == setting.section && parts[1] == setting.name;
        let place = self.settings.iter().position(is_named);
        match (id, place) {
            (0xa0, _) => {
                let status = place.map_or(2, |place| self.write(place, &parts[2]));
                let setting = place.map_or(payload.into(), |place| self.printed(place));
                (!self.is_v2).then(|| (0xaf, [&[status], &setting[..]].concat()))
            }
            (0xa1, _) if self.cannot_save => log("Error opening config file!"),
            (0xa1, _) => {
                self.saved = self.settings.iter().map(|setting| setting.value.clone()).collect();
                None
            }
            (0xa2, _) => match usize::from(u16::from_le_bytes([payload[0], payload[1]])) {
                index if index < self.settings.len() => Some((0xa7, [payload, &self.printed(index)].concat())),
                _ => Some((0xa6, vec![])),
            },
            (0xa4, Some(place)) => Some((0xa5, self.printed(place))),
            (0xa4, None) => (!self.is_v2).then(|| (0xa5, payload.into())),
            _ => None,
        }
    }

    /// Returns the status of SBP 6.5.
    fn write(&mut self, place: usize, value: &str) -> u8 {
        let is_enabled = self.value("enable") == "True";
        let setting = &mut self.settings[place];
        setting.value = match (setting.name, value.parse::<f32>()) {
            ("serial_number", _) => return 4,
            ("url", _) if is_enabled => return 5,
            ("soln_freq" | "elevation_mask" | "baudrate", Err(_)) => return 1,
            // Kept as a float, and printed with more digits than it has.
            ("elevation_mask", Ok(number)) => f64::from(number).to_string(),
            _ => value.into(),
        };
        0
    }

    fn printed(&self, place: usize) -> Vec<u8> {
        let Setting { section, name, value } = &self.settings[place];
        format!("{section}\0{name}\0{value}\0").into()
    }
}

fn log(text: &str) -> Option<(u16, Vec<u8>)> {
    Some((0x0401, [&[4], text.as_bytes()].concat()))
}

impl Device<Packet> for Piksi {
    fn answer(&mut self, request: &Packet, replies: &mut Replies) {
        let is_understood = |piksi: &Self, replies: &Replies| {
            piksi.baud.is_none_or(|baud| replies.serial().is_some_and(|serial| serial.baud == baud))
        };
        if request.sender != 0x42 || !is_understood(self, replies) {
            return;
        }
        let frame = request.encode_to_vec().unwrap();
        let reply = self.reply(request.message.id(), &frame[6..frame.len() - 2]);
        self.baud = self.value("baudrate").parse().ok().filter(|&baud| baud != 115_200);
        self.busy_until = self.busy_until.max(replies.now()) + self.work;
        replies.wait(self.busy_until - replies.now() + self.latency);
        if let Some((id, payload)) = reply.filter(|_| is_understood(self, replies)) {
            let mut packet = Packet::new(Message::Unknown { id, payload: payload[..].try_into().unwrap() });
            packet.sender = 1234;
            replies.send(&packet);
        }
    }
}
