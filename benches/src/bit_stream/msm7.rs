//! MSM7 by hand: a reader that takes a field with one 64-bit load, and a writer that stores 32 bits at a time.

use gnss::rtcm3::msm::{ClockSteering, ExternalClock, Header, MAX_CELLS, Msm7};
use gnss::rtcm3::{Smoothing, SmoothingInterval};
use gnss::{Bitmap, List, ReversedBitmap};

use super::{GLONASS_MSM7, Observations};

/// Without the cell mask.
const HEADER_BITS: usize = 169;
const SATELLITE_BITS: usize = 36;
const CELL_BITS: usize = 80;

/// It reads zeros past the end, so that the size is checked once.
struct Reader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Reader<'_> {
    /// The next 57 bits or more, at the top of a word.
    #[inline(always)]
    fn advance(&mut self, width: usize) -> u64 {
        let at = self.position / 8;
        let word = match self.bytes.get(at..at + 8) {
            Some(word) => u64::from_be_bytes(word.try_into().unwrap()),
            None => last_word(self.bytes, at),
        };
        let word = word << (self.position % 8);
        self.position += width;
        word
    }

    #[inline(always)]
    fn unsigned(&mut self, width: usize) -> u64 {
        self.advance(width) >> 1 >> (63 - width)
    }

    /// The least value means none.
    #[inline(always)]
    fn signed(&mut self, width: usize) -> Option<i32> {
        let value = (self.advance(width) as i64 >> (64 - width)) as i32;
        (value != -1 << (width - 1)).then_some(value)
    }

    #[inline(always)]
    fn fill<T>(&mut self, list: &mut List<T, MAX_CELLS>, count: usize, item: impl Fn(&mut Self) -> T) {
        for _ in 0..count.min(MAX_CELLS) {
            let _ = list.push(item(self));
        }
    }
}

fn last_word(bytes: &[u8], at: usize) -> u64 {
    let last = bytes.last_chunk().map_or(0, |&word| u64::from_be_bytes(word));
    last.unbounded_shl(8 * (at + 8 - bytes.len()) as u32)
}

#[inline]
pub fn decode(bytes: &[u8]) -> Option<Observations> {
    let input = &mut Reader { bytes, position: 0 };
    let id = input.unsigned(12) as u16;
    let header = read_header(input, id == GLONASS_MSM7)?;
    let satellites = header.satellite_count();
    let cells = header.cell_count();
    let end = input.position + satellites * SATELLITE_BITS + cells * CELL_BITS;
    if end.div_ceil(8) != bytes.len() {
        return None;
    }
    let mut msm = Msm7 { header, ..Msm7::default() };
    input.fill(&mut msm.whole_ranges, satellites, |input| Some(input.unsigned(8) as u8).filter(|&range| range != 255));
    input.fill(&mut msm.extended_info, satellites, |input| input.unsigned(4) as u8);
    input.fill(&mut msm.rough_ranges, satellites, |input| input.unsigned(10) as u16);
    input.fill(&mut msm.rough_rates, satellites, |input| input.signed(14).map(|rate| rate as i16));
    input.fill(&mut msm.fine_pseudoranges, cells, |input| input.signed(20));
    input.fill(&mut msm.fine_phase_ranges, cells, |input| input.signed(24));
    input.fill(&mut msm.locks, cells, |input| input.unsigned(10) as u16);
    input.fill(&mut msm.half_cycles, cells, |input| input.unsigned(1) == 1);
    input.fill(&mut msm.carrier_to_noise, cells, |input| input.unsigned(10) as u16);
    input.fill(&mut msm.fine_rates, cells, |input| input.signed(15).map(|rate| rate as i16));
    Some(Observations { id, msm, padding: input.unsigned(end.wrapping_neg() % 8) as u8 })
}

#[inline(always)]
fn read_header(input: &mut Reader<'_>, is_glonass: bool) -> Option<Header> {
    use SmoothingInterval::*;
    const INTERVALS: [SmoothingInterval; 8] =
        [Unsmoothed, Under30Seconds, UpTo1Minute, UpTo2Minutes, UpTo4Minutes, UpTo8Minutes, Over8Minutes, Unlimited];
    const STEERINGS: [ClockSteering; 4] =
        [ClockSteering::Unsteered, ClockSteering::Steered, ClockSteering::Unspecified, ClockSteering::Unknown(3)];
    const CLOCKS: [ExternalClock; 4] =
        [ExternalClock::Internal, ExternalClock::Locked, ExternalClock::Unlocked, ExternalClock::Unspecified];

    let station = input.unsigned(12) as u16;
    let epoch = input.unsigned(30) as u32;
    let mut header = Header {
        station,
        time_of_week: (!is_glonass).then_some(epoch),
        day_of_week: is_glonass.then_some((epoch >> 27) as u8),
        time_of_day: is_glonass.then_some(epoch & ((1 << 27) - 1)),
        more_follow: input.unsigned(1) == 1,
        issue_of_station: input.unsigned(3) as u8,
        reserved: input.unsigned(7) as u8,
        clock_steering: STEERINGS[input.unsigned(2) as usize],
        external_clock: CLOCKS[input.unsigned(2) as usize],
        smoothing: Smoothing {
            is_divergence_free: input.unsigned(1) == 1,
            interval: INTERVALS[input.unsigned(3) as usize],
        },
        satellites: ReversedBitmap(Bitmap((input.unsigned(32) << 32 | input.unsigned(32)).reverse_bits())),
        signals: ReversedBitmap(Bitmap((input.unsigned(32) as u32).reverse_bits())),
        cells: 0,
    };
    let width = mask_width(&header)?;
    let low = width.min(32);
    header.cells = input.unsigned(width - low) << low | input.unsigned(low);
    Some(header)
}

#[inline(always)]
fn mask_width(header: &Header) -> Option<usize> {
    Some(header.satellites.len() * header.signals.len()).filter(|&width| width <= MAX_CELLS)
}

/// The caller has checked that there is room.
struct Writer<'a> {
    bytes: &'a mut [u8],
    stored: usize,
    pending: u64,
    pending_len: usize,
}

impl Writer<'_> {
    /// Up to 32 bits.
    #[inline(always)]
    fn unsigned(&mut self, value: impl Into<u64>, width: usize) -> Option<()> {
        let value = Some(value.into()).filter(|value| value >> width == 0)?;
        self.pending = self.pending << width | value;
        self.pending_len += width;
        if self.pending_len >= 32 {
            self.pending_len -= 32;
            let word = (self.pending >> self.pending_len) as u32;
            self.bytes[self.stored..self.stored + 4].copy_from_slice(&word.to_be_bytes());
            self.stored += 4;
        }
        Some(())
    }

    #[inline(always)]
    fn signed(&mut self, value: Option<impl Into<i32>>, width: usize) -> Option<()> {
        let none = -1 << (width - 1);
        let value = match value {
            Some(value) => Some(value.into()).filter(|value| (none + 1..-none).contains(value))?,
            None => none,
        };
        self.unsigned(value as u32 & ((1 << width) - 1), width)
    }

    #[inline(always)]
    fn finish(&mut self) -> usize {
        for byte in &mut self.bytes[self.stored..] {
            self.pending_len -= 8;
            *byte = (self.pending >> self.pending_len) as u8;
        }
        self.bytes.len()
    }
}

#[inline]
pub fn encode(Observations { id, msm, padding }: &Observations, buffer: &mut [u8]) -> Option<usize> {
    let satellites = msm.header.satellite_count();
    let cells = msm.header.cell_count();
    let end = HEADER_BITS + mask_width(&msm.header)? + satellites * SATELLITE_BITS + cells * CELL_BITS;
    let output = &mut Writer { bytes: buffer.get_mut(..end.div_ceil(8))?, stored: 0, pending: 0, pending_len: 0 };
    output.unsigned(*id, 12)?;
    write_header(output, &msm.header, *id == GLONASS_MSM7)?;
    for &range in with_len(&msm.whole_ranges, satellites)? {
        output.unsigned((range != Some(255)).then_some(range.unwrap_or(255))?, 8)?;
    }
    for &info in with_len(&msm.extended_info, satellites)? {
        output.unsigned(info, 4)?;
    }
    for &range in with_len(&msm.rough_ranges, satellites)? {
        output.unsigned(range, 10)?;
    }
    for &rate in with_len(&msm.rough_rates, satellites)? {
        output.signed(rate, 14)?;
    }
    for &range in with_len(&msm.fine_pseudoranges, cells)? {
        output.signed(range, 20)?;
    }
    for &range in with_len(&msm.fine_phase_ranges, cells)? {
        output.signed(range, 24)?;
    }
    for &lock in with_len(&msm.locks, cells)? {
        output.unsigned(lock, 10)?;
    }
    for &flag in with_len(&msm.half_cycles, cells)? {
        output.unsigned(flag, 1)?;
    }
    for &ratio in with_len(&msm.carrier_to_noise, cells)? {
        output.unsigned(ratio, 10)?;
    }
    for &rate in with_len(&msm.fine_rates, cells)? {
        output.signed(rate, 15)?;
    }
    output.unsigned(*padding, end.wrapping_neg() % 8)?;
    Some(output.finish())
}

#[inline(always)]
fn with_len<T>(items: &[T], len: usize) -> Option<&[T]> {
    (items.len() == len).then_some(items)
}

#[inline(always)]
fn write_header(output: &mut Writer<'_>, header: &Header, is_glonass: bool) -> Option<()> {
    output.unsigned(header.station, 12)?;
    match (header.time_of_week, header.day_of_week, header.time_of_day) {
        (Some(time), None, None) if !is_glonass => output.unsigned(time, 30)?,
        (None, Some(day), Some(time)) if is_glonass => output.unsigned(day, 3).and(output.unsigned(time, 27))?,
        _ => return None,
    }
    output.unsigned(header.more_follow, 1)?;
    output.unsigned(header.issue_of_station, 3)?;
    output.unsigned(header.reserved, 7)?;
    let steering = match header.clock_steering {
        ClockSteering::Unsteered => 0,
        ClockSteering::Steered => 1,
        ClockSteering::Unspecified => 2,
        ClockSteering::Unknown(code) => code,
    };
    output.unsigned(steering, 2)?;
    output.unsigned(header.external_clock as u8, 2)?;
    output.unsigned(header.smoothing.is_divergence_free, 1)?;
    output.unsigned(header.smoothing.interval as u8, 3)?;
    let satellites = header.satellites.0.0.reverse_bits();
    output.unsigned(satellites >> 32, 32)?;
    output.unsigned(satellites as u32, 32)?;
    output.unsigned(header.signals.0.0.reverse_bits(), 32)?;
    let width = mask_width(header)?;
    let low = width.min(32);
    output.unsigned(header.cells >> low, width - low)?;
    output.unsigned(header.cells & ((1 << low) - 1), low)
}
