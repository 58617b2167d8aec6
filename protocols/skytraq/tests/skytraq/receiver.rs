//! A scripted receiver, written from the specifications. It works on bytes, so it shares no layout with the crate.

use std::collections::BTreeSet;
use std::time::Duration;

use gnss_skytraq::gnss_core::conversation::script::{Device, Replies};
use gnss_skytraq::{Frame, Packet};

use crate::long_examples::*;
use crate::{bytes, frame};

const SENTENCE: &[u8] = b"$GPGGA,,,,,,0,00,,,M,,M,,*66\r\n";
const BAUD_RATES: [u32; 9] = [4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];

/// The id and payload of a frame.
pub fn body(frame: &[u8]) -> Vec<u8> {
    frame[4..frame.len() - 3].to_vec()
}

#[derive(Clone, Debug, Default)]
pub struct Receiver {
    pub is_venus8: bool,
    /// The reports that it can give, each as its id and payload.
    pub aiding: BTreeSet<Vec<u8>>,
    /// It refuses the requests that start with one of these.
    pub refuses: Vec<Vec<u8>>,
    /// It stays silent at an id that it lacks, where the specifications ask for a NACK.
    pub ignores_unknown_ids: bool,
    /// It acknowledges a datum or a baud rate, and keeps the old one.
    pub forgets_settings: bool,
    pub is_output_off: bool,
    pub datum: [u8; 2],
    /// The rate that it has changed to.
    pub baud: Option<u32>,
    pub deaf_until: Duration,
}

impl Receiver {
    pub fn venus6() -> Self {
        Self::default()
    }

    pub fn venus8() -> Self {
        Self { is_venus8: true, ..Self::default() }
    }

    /// Gives it the examples of the notes, and the GPS ephemeris for two more satellites.
    pub fn with_sky(mut self) -> Self {
        for satellite in [2, 7, 32] {
            let mut ephemeris = body(&bytes(GPS_EPHEMERIS));
            ephemeris[2] = satellite;
            self.aiding.insert(ephemeris);
        }
        if self.is_venus8 {
            let reports = [
                GPS_ALMANAC,
                GLONASS_EPHEMERIS,
                GLONASS_EPHEMERIS_2,
                GLONASS_ALMANAC,
                GLONASS_TIME,
                BEIDOU_GEO,
                BEIDOU_MEO,
                BEIDOU_ALMANAC,
            ];
            self.aiding.extend(reports.map(|report| body(&bytes(report))));
        }
        self
    }

    /// The reports that start with `start`: all of them, or the one with `satellite` in this byte.
    fn reports(&self, start: &[u8], satellite_at: usize, satellite: u8) -> Vec<Vec<u8>> {
        let is_wanted = |report: &&Vec<u8>| report.starts_with(start) && [0, report[satellite_at]].contains(&satellite);
        self.aiding.iter().filter(is_wanted).cloned().collect()
    }

    fn keep(&mut self, start: &[u8], data: &[u8]) -> Vec<Vec<u8>> {
        self.aiding.insert([start, data].concat());
        Vec::new()
    }

    /// The reports that follow the ACK, or `None` for a request that it lacks.
    fn carry_out(&mut self, request: &[u8]) -> Option<Vec<Vec<u8>>> {
        Some(match (request, self.is_venus8) {
            ([0x01, ..] | [0x04, _] | [0x0e, _, _], _) => Vec::new(),
            ([0x05, 0, _, _] | [0x29, ..] | [0x64, 0x27, ..], _) if self.forgets_settings => Vec::new(),
            ([0x02, _], _) => vec![bytes("80 01 00010101 0001030e 00070112")],
            (&[0x05, 0, code, _], _) => {
                self.baud = Some(*BAUD_RATES.get(usize::from(code))?);
                Vec::new()
            }
            (&[0x29, high, low @ ..=218, ..], _) | (&[0x64, 0x27, high, low, _], true) => {
                self.datum = [high, low];
                Vec::new()
            }
            ([0x2d], _) => vec![[&[0xae][..], &self.datum].concat()],
            ([0x64, 0x28], true) => vec![[&[0x64, 0x92][..], &self.datum].concat()],
            (&[0x30, satellite], _) => self.reports(&[0xb1], 2, satellite),
            (&[0x50, satellite], true) => self.reports(&[0xbe], 3, satellite),
            (&[0x5b, slot], true) => self.reports(&[0x90], 1, slot),
            (&[0x5d, slot], true) => self.reports(&[0x91], 1, slot),
            ([0x5f], true) => self.reports(&[0x92], 0, 0),
            (&[0x67, 0x02, satellite], true) => self.reports(&[0x67, 0x80], 3, satellite),
            (&[0x67, 0x04, satellite], true) => self.reports(&[0x67, 0x81], 4, satellite),
            ([0x31, data @ ..], false) | ([0x41, data @ ..], true) if request.len() == 87 => self.keep(&[0xb1], data),
            ([0x51, data @ .., _], true) if request.len() == 52 => self.keep(&[0xbe, 48], data),
            ([0x5c, data @ ..], true) if request.len() == 43 => self.keep(&[0x90], data),
            ([0x5e, data @ .., _], true) if request.len() == 26 => self.keep(&[0x91], data),
            ([0x60, data @ .., _], true) if request.len() == 10 => self.keep(&[0x92], data),
            ([0x67, 0x01, data @ ..], true) if matches!(request.len(), 87 | 126) => self.keep(&[0x67, 0x80], data),
            ([0x67, 0x03, data @ .., _], true) if request.len() == 53 => self.keep(&[0x67, 0x81, 48], data),
            _ => return None,
        })
    }

    /// One more sentence is on its way when it restarts. Then it makes some noise, and is back after 1.5 s.
    fn restart(&mut self, replies: &mut Replies) {
        self.deaf_until = replies.now() + Duration::from_millis(1500);
        let sentence = if self.is_output_off { &[] } else { SENTENCE };
        for (wait, output) in [(30, sentence), (500, b"\xff\0$\xfe"), (970, sentence)] {
            replies.wait(Duration::from_millis(wait));
            replies.send_bytes(output);
        }
    }
}

impl Device<Packet> for Receiver {
    fn answer(&mut self, request: &Packet, replies: &mut Replies) {
        let request = body(&request.encode_to_vec().unwrap());
        let is_deaf = replies.now() < self.deaf_until || replies.serial().map(|serial| serial.baud) != self.baud;
        if is_deaf || request[0] >= 0x80 {
            return;
        }
        let name = &request[..if self.is_venus8 && request[0] >= 0x62 { 2 } else { 1 }];
        let is_refused = self.refuses.iter().any(|start| request.starts_with(start));
        match if is_refused { None } else { self.carry_out(&request) } {
            None if self.ignores_unknown_ids && !is_refused => {}
            None => replies.send_bytes(&frame(&[&[0x84], name].concat())),
            Some(reports) => {
                replies.send_bytes(&frame(&[&[0x83], name].concat()));
                reports.iter().for_each(|report| replies.send_bytes(&frame(report)));
                if matches!(request[0], 0x01 | 0x04) {
                    self.restart(replies);
                }
            }
        }
    }
}
