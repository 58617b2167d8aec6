//! A receiver with no EEPROM, written from the designer's guide. It works on words, without the crate's layouts.

use std::collections::BTreeMap;
use std::time::Duration;

use gnss_zodiac::gnss_core::conversation::script::{Device, Replies};
use gnss_zodiac::{Frame, Packet};

const REFUSE: u16 = 1 << 8;
const ACKNOWLEDGE: u16 = 1 << 9;
const REQUEST: u16 = 1 << 10;
const QUERY: u16 = 1 << 11;

pub const RESET_TIME: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Receiver {
    /// The words of each output, after its set time and sequence number.
    pub outputs: BTreeMap<u16, Vec<u16>>,
    /// The id and the words after the sequence number, of each input that was carried out.
    pub inputs: Vec<(u16, Vec<u16>)>,
    pub refuses: Vec<u16>,
    /// Whether a restart or a change of the port comes too soon for its acknowledgement.
    pub acts_before_acknowledging: bool,
    /// The speed of its port, once that has changed.
    pub baud: Option<u32>,
    /// The time and sequence number of the last input of each id.
    pub last_inputs: BTreeMap<u16, (Duration, u16)>,
    pub awake_at: Duration,
}

impl Receiver {
    /// One that has been running for a while, and has learnt its oscillator.
    pub fn warmed_up() -> Self {
        let table = [vec![12, 1, 300, 25, 1100], (0..256).map(|entry| entry * 0x0101).collect()].concat();
        // Cold starts and track smoothing are off. The mask is 0.087 rad, PRN 2 is out, and the platform is a boat.
        let settings = vec![0b1_0010, 600, 45, 87, 0xfffd, 0xffff, 0b10, 4, 5000, 0, 7000, 0, 4];
        let mut position = vec![0; 46];
        position[30] = 78;
        let outputs =
            [(1110, (1..=13).collect()), (1160, table), (1117, vec![3]), (1012, settings), (1000, position)].into();
        Self { outputs, ..Self::default() }
    }

    pub fn input(&self, id: u16) -> Option<&[u16]> {
        self.inputs.iter().rfind(|input| input.0 == id).map(|input| &input.1[..])
    }

    pub fn corrections(&self) -> Vec<u8> {
        let words = self.inputs.iter().filter(|input| input.0 == 1351).flat_map(|input| &input.1);
        words.flat_map(|word| word.to_le_bytes()).collect()
    }

    /// Says whether the input is taken. One that repeats the last sequence number holds nothing new.
    fn take(&mut self, id: u16, data: &[u16], now: Duration) -> bool {
        let least_interval = Duration::from_millis(match id {
            1300 => 10_000,
            1303 => 5_000,
            1351 => 100,
            _ => 1_000,
        });
        let last = self.last_inputs.get(&id).copied();
        // A test in real time may see one packet later than the next.
        if last.is_some_and(|(time, _)| now - time < least_interval / 2) {
            return false;
        }
        if last.is_none_or(|(_, sequence)| sequence != data[0]) {
            self.inputs.push((id, data[1..].to_vec()));
        }
        self.last_inputs.insert(id, (now, data[0]));
        true
    }

    fn carry_out(&mut self, id: u16, data: &[u16], replies: &mut Replies) {
        if let 1300 | 1303 = id {
            self.awake_at = replies.now() + RESET_TIME;
            replies.wait(RESET_TIME);
            replies.send_bytes(&frame(1011, 0, &[0; 53]));
        }
        if id == 1300 {
            replies.send_bytes(&frame(1100, 0, &[0; 14]));
        }
        if id == 1330 && data[1] & 1 != 0 {
            let speeds = [0, 300, 600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 76_800, 115_200];
            self.baud = Some(speeds[usize::from(data[5])]);
            self.outputs.insert(1130, data[2..].to_vec());
        }
    }
}

impl Device<Packet> for Receiver {
    fn answer(&mut self, request: &Packet, replies: &mut Replies) {
        if replies.now() < self.awake_at || replies.serial().map(|serial| serial.baud) != self.baud {
            return;
        }
        let bytes = request.encode_to_vec().unwrap();
        let words: Vec<u16> = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect();
        let id = words[1];
        let flags = words[3];
        let data = &words[5..5 + usize::from(words[2])];

        let is_query = flags & QUERY != 0;
        let is_taken = !self.refuses.contains(&id)
            && if is_query { self.outputs.contains_key(&id) } else { id < 1200 || self.take(id, data, replies.now()) };
        let answer = if is_taken { ACKNOWLEDGE } else { REFUSE };
        let is_cut_off = is_taken && self.acts_before_acknowledging;
        if flags & REQUEST != 0 && flags & answer != 0 && !is_cut_off {
            replies.send_bytes(&frame(id, answer | flags & 0x3f, &[]));
        }
        if is_taken && is_query {
            replies.send_bytes(&frame(id, 0, &[&[500, 0, 9], &self.outputs[&id][..]].concat()));
        } else if is_taken {
            self.carry_out(id, data, replies);
        }
    }
}

/// Frames data words without the crate's help.
pub fn frame(id: u16, flags: u16, data: &[u16]) -> Vec<u8> {
    let header = [0x81ff, id, data.len().try_into().unwrap(), flags];
    let parts = [&header[..], data].into_iter().filter(|words| !words.is_empty());
    let summed =
        parts.flat_map(|words| [words, &[words.iter().fold(0_u16, |sum, word| sum.wrapping_sub(*word))]].concat());
    summed.flat_map(u16::to_le_bytes).collect()
}
