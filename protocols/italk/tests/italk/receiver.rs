//! A receiver with a logger, written from the specification. It works on words, without the crate's layouts.

use gnss_italk::gnss_core::conversation::script::{Device, Replies};
use gnss_italk::{Frame, Packet};

const WANTS_REPLY: u16 = 0x10;
const IS_REPLY: u16 = 0x20;
const FAILED: u16 = 0x40;

/// The words of an item at data levels 1 to 6.
const ITEM_WORDS: [usize; 6] = [4, 6, 7, 8, 10, 11];

#[derive(Clone)]
pub struct Log {
    pub name: &'static str,
    pub level: u16,
    pub datum: u16,
    pub len: u16,
}

/// What a receiver does when it is asked for an item before the first.
#[derive(Clone, Copy, Debug)]
pub enum FirstIndex {
    Zero,
    OneOrError,
    OneOrNothing,
    OneInstead,
}

pub struct Receiver {
    pub logs: Vec<Log>,
    pub first_index: FirstIndex,
    /// The words that fit in a reply, after its parameters.
    pub room: usize,
    /// The index from which items fail with error 9.
    pub unreadable_from: u32,
    /// The speed of its port, once that has changed.
    pub baud: Option<u32>,
}

/// In 10⁻⁷ degrees.
pub fn latitude(log: usize, item: usize) -> i32 {
    600_000_000 + log as i32 * 1_000_000 + item as i32 * 100
}

impl Receiver {
    pub fn new() -> Self {
        let logs = vec![
            Log { name: "to <work>", level: 6, datum: 0, len: 25 },
            Log { name: "", level: 2, datum: 0, len: 0 },
            Log { name: "walk", level: 1, datum: 23, len: 40 },
        ];
        Self { logs, first_index: FirstIndex::Zero, room: 70, unreadable_from: u32::MAX, baud: None }
    }

    /// The first parameter, the second, and the data; or an error code.
    fn log_command(&self, operation: u16, first: u16, second: u32) -> Result<(u16, u32, Vec<u16>), u32> {
        match operation {
            1 => Ok((self.logs.len() as u16, 0, Vec::new())),
            2 if second == 0 || second as usize > self.logs.len() => Err(3),
            2 => {
                let numbers = (second as usize..=self.logs.len()).take(usize::from(first).min(self.room / 26));
                let described: Vec<_> = numbers.map(|number| self.describe(number)).collect();
                Ok((described.len() as u16, second, described.concat()))
            }
            4 => self.items(usize::from(first & 0xff), usize::from(first >> 8), second),
            _ => Ok((0, 0, Vec::new())),
        }
    }

    fn describe(&self, number: usize) -> Vec<u16> {
        let Log { name, level, datum, len } = self.logs[number - 1];
        let item_words = ITEM_WORDS[usize::from(level) - 1] as u16;
        let mut words = vec![number as u16, len, 0, 0, item_words, datum, level, 1, 0, 0, 0, 0, 0, 0, 0];
        words.extend(name.encode_utf16());
        words.resize(26, 0);
        words
    }

    fn items(&self, number: usize, count: usize, index: u32) -> Result<(u16, u32, Vec<u16>), u32> {
        let log = self.logs.get(number.wrapping_sub(1)).ok_or(3_u32)?;
        let item_words = ITEM_WORDS[usize::from(log.level) - 1];
        let (index, start) = match (self.first_index, index) {
            _ if index >= self.unreadable_from => return Err(9),
            (FirstIndex::Zero, _) => (index, index as usize),
            (FirstIndex::OneOrError, 0) => return Err(4),
            (FirstIndex::OneOrNothing, 0) => (0, log.len.into()),
            (FirstIndex::OneInstead, 0) => (1, 0),
            _ => (index, index as usize - 1),
        };
        let items = (start..log.len.into()).take(count.min(self.room / item_words));
        let items: Vec<_> = items.map(|item| item_at(number, item)[..item_words].to_vec()).collect();
        Ok(((items.len() << 8 | item_words) as u16, index, items.concat()))
    }
}

/// Two a second, early in week 1200, at 24.9° west and 15 m, in 3D with 7 satellites.
fn item_at(log: usize, item: usize) -> Vec<u16> {
    let wide = [latitude(log, item) as u32, -249_000_000_i32 as u32, 1200 << 20 | (log * 3600 + item / 2) as u32];
    [wide.map(halves).as_flattened(), &[550, 0x0c17, 150, 9000, 0]].concat()
}

fn halves(value: u32) -> [u16; 2] {
    [value as u16, (value >> 16) as u16]
}

impl Device<Packet> for Receiver {
    fn answer(&mut self, request: &Packet, replies: &mut Replies) {
        if replies.serial().map(|serial| serial.baud) != self.baud {
            return;
        }
        let bytes = request.encode_to_vec().unwrap();
        let words: Vec<u16> = bytes[2..].as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect();
        let id = words[4] & 0xff;
        let transaction = words[8];
        let data = &words[10..words.len() - 1];
        let wide = |at: usize| u32::from(data[at]) | u32::from(data[at + 1]) << 16;
        match id {
            53 => replies.send_bytes(&reply(53, transaction.wrapping_neg(), &[0; 29])),
            // No other message may be a transaction.
            _ if transaction != 0 => {}
            51 | 54 if wide(5) != 0 => self.baud = Some(wide(5)),
            56 if matches!(data[0] & 0xf, 6..=8) && data[0] & WANTS_REPLY == 0 => {}
            56 => {
                let operation = data[0] & 0xf;
                let (control, (first, second, rest)) = match self.log_command(operation, data[1], wide(2)) {
                    Ok(answer) => (operation | IS_REPLY, answer),
                    Err(code) => (operation | IS_REPLY | FAILED, (0, code, Vec::new())),
                };
                replies.send_bytes(&reply(56, 0, &[&[control, first], &halves(second), &rest[..]].concat()));
            }
            _ => {}
        }
    }
}

fn reply(id: u16, transaction: u16, data: &[u16]) -> Vec<u8> {
    let len = data.len() as u16;
    let header = [len + 9, 0, 0, 0, 0x0100 | id, 0, 0x0100, 0x020c, transaction, len];
    let sum = data.iter().fold(0_u16, |sum, word| sum.wrapping_add(*word));
    let words = header.iter().chain(data).copied().chain([sum]);
    b"<*".iter().copied().chain(words.flat_map(u16::to_be_bytes)).chain(*b">").collect()
}
