//! Joins the lists of an MSM into observations.

use core::iter::FusedIterator;

use super::{Header, Observation, SPEED_OF_LIGHT};
use crate::common::two_to;
use crate::{Constellation, Message};

const METRES_A_MILLISECOND: f64 = SPEED_OF_LIGHT / 1000.0;

/// The lists of any kind of MSM. Those that the kind lacks are empty.
#[derive(Clone, Debug, Default)]
struct Columns<'a> {
    whole_ranges: &'a [Option<u8>],
    extended_info: &'a [u8],
    rough_ranges: &'a [u16],
    rough_rates: &'a [Option<i16>],
    fine_pseudoranges: &'a [Option<i32>],
    fine_phase_ranges: &'a [Option<i32>],
    locks: &'a [u16],
    half_cycles: &'a [bool],
    carrier_to_noise: &'a [u16],
    fine_rates: &'a [Option<i16>],
}

/// Matches the variants of each kind, and borrows the lists that are named.
macro_rules! columns_of {
    ($message:expr, $($($variant:ident)|+ => $lists:tt)+) => {
        match $message {
            $($(Message::$variant(msm))|+ => Some((&msm.header, columns_of!(@borrow msm $lists))),)+
            _ => None,
        }
    };
    (@borrow $msm:ident [$($list:ident)+]) => {
        Columns { $($list: &$msm.$list,)+ ..Columns::default() }
    };
}

impl Message {
    /// The header, if this is an MSM of any kind.
    pub fn msm_header(&self) -> Option<&Header> {
        self.columns().map(|(header, _)| header)
    }

    /// The observations of an MSM, by satellite and then by signal. Other messages have none.
    pub fn observations(&self) -> Observations<'_> {
        let (header, columns) = self.columns().map(|(header, columns)| (*header, columns)).unwrap_or_default();
        let id = self.id();
        let constellation = match id / 10 {
            108 => Constellation::Glonass,
            109 => Constellation::Galileo,
            110 => Constellation::Sbas,
            111 => Constellation::Qzss,
            112 => Constellation::BeiDou,
            113 => Constellation::Navic,
            _ => Constellation::Gps,
        };
        let width = header.satellites.len() * header.signals.len();
        let unused_bits = 64_usize.checked_sub(width);
        Observations {
            constellation,
            kind: id % 10,
            columns,
            all_signals: header.signals.0.0,
            satellites: header.satellites.0.0,
            signals: header.signals.0.0,
            cells: unused_bits.and_then(|bits| header.cells.checked_shl(bits as u32)).unwrap_or(0),
            satellite_index: 0,
            cell_index: 0,
        }
    }

    #[allow(clippy::needless_update, reason = "MSM5 and MSM7 have every list")]
    fn columns(&self) -> Option<(&Header, Columns<'_>)> {
        columns_of! { self,
            GpsMsm1 | GlonassMsm1 | GalileoMsm1 | SbasMsm1 | QzssMsm1 | BeiDouMsm1 | NavicMsm1 =>
                [rough_ranges fine_pseudoranges]
            GpsMsm2 | GlonassMsm2 | GalileoMsm2 | SbasMsm2 | QzssMsm2 | BeiDouMsm2 | NavicMsm2 =>
                [rough_ranges fine_phase_ranges locks half_cycles]
            GpsMsm3 | GlonassMsm3 | GalileoMsm3 | SbasMsm3 | QzssMsm3 | BeiDouMsm3 | NavicMsm3 =>
                [rough_ranges fine_pseudoranges fine_phase_ranges locks half_cycles]
            GpsMsm4 | GlonassMsm4 | GalileoMsm4 | SbasMsm4 | QzssMsm4 | BeiDouMsm4 | NavicMsm4 =>
                [whole_ranges rough_ranges fine_pseudoranges fine_phase_ranges locks half_cycles carrier_to_noise]
            GpsMsm5 | GlonassMsm5 | GalileoMsm5 | SbasMsm5 | QzssMsm5 | BeiDouMsm5 | NavicMsm5 =>
                [whole_ranges extended_info rough_ranges rough_rates
                 fine_pseudoranges fine_phase_ranges locks half_cycles carrier_to_noise fine_rates]
            GpsMsm6 | GlonassMsm6 | GalileoMsm6 | SbasMsm6 | QzssMsm6 | BeiDouMsm6 | NavicMsm6 =>
                [whole_ranges rough_ranges fine_pseudoranges fine_phase_ranges locks half_cycles carrier_to_noise]
            GpsMsm7 | GlonassMsm7 | GalileoMsm7 | SbasMsm7 | QzssMsm7 | BeiDouMsm7 | NavicMsm7 =>
                [whole_ranges extended_info rough_ranges rough_rates
                 fine_pseudoranges fine_phase_ranges locks half_cycles carrier_to_noise fine_rates]
        }
    }
}

/// The observations of an MSM, from [`Message::observations`].
#[derive(Clone, Debug)]
pub struct Observations<'a> {
    constellation: Constellation,
    /// From 1 to 7.
    kind: u16,
    columns: Columns<'a>,
    all_signals: u32,
    /// Those still to come; the lowest bit is the present one.
    satellites: u64,
    /// Those still to come for the present satellite.
    signals: u32,
    /// The rest of the cell mask, from the highest bit.
    cells: u64,
    satellite_index: usize,
    cell_index: usize,
}

impl Observations<'_> {
    /// Moves on by one bit of the cell mask.
    #[inline]
    fn advance(&mut self) {
        self.cells <<= 1;
        self.signals &= self.signals.wrapping_sub(1);
        if self.signals == 0 {
            self.signals = self.all_signals;
            self.satellites &= self.satellites.wrapping_sub(1);
            self.satellite_index = self.satellite_index.wrapping_add(1);
        }
    }

    #[inline]
    fn present(&self) -> Observation {
        let columns = &self.columns;
        let satellite = self.satellite_index;
        let cell = self.cell_index;
        let is_modulo_millisecond = self.kind <= 3;
        let resolution = if self.kind >= 6 { &HIGH_RESOLUTION } else { &STANDARD_RESOLUTION };

        let whole = if is_modulo_millisecond { Some(0) } else { at(columns.whole_ranges, satellite).flatten() };
        let range = |fine: &[Option<i32>], step: f64| {
            let rough = f64::from(whole?) + f64::from(at(columns.rough_ranges, satellite)?) * two_to(-10);
            Some((rough + f64::from(at(fine, cell)??) * step) * METRES_A_MILLISECOND)
        };
        let rates = at(columns.rough_rates, satellite).flatten().zip(at(columns.fine_rates, cell).flatten());
        let channel = at(columns.extended_info, satellite).filter(|_| self.constellation == Constellation::Glonass);
        let carrier_to_noise = at(columns.carrier_to_noise, cell).filter(|&steps| steps != 0);
        let lock = at(columns.locks, cell);

        Observation {
            constellation: self.constellation,
            satellite: self.satellites.trailing_zeros() as u8 + 1,
            signal: self.signals.trailing_zeros() as u8 + 1,
            frequency_channel: channel.filter(|&code| code <= 13).map(|code| code as i8 - 7),
            pseudorange: range(columns.fine_pseudoranges, resolution.pseudorange),
            phase_range: range(columns.fine_phase_ranges, resolution.phase_range),
            is_modulo_millisecond,
            range_rate: rates.map(|(rough, fine)| f64::from(rough) + f64::from(fine) * 0.0001),
            carrier_to_noise: carrier_to_noise.map(|steps| f64::from(steps) * resolution.carrier_to_noise),
            lock_time: if self.kind >= 6 { lock.and_then(extended_lock_time) } else { lock.and_then(lock_time) },
            has_half_cycle_ambiguity: at(columns.half_cycles, cell).unwrap_or(false),
        }
    }
}

impl Iterator for Observations<'_> {
    type Item = Observation;

    #[inline]
    fn next(&mut self) -> Option<Observation> {
        if self.cells == 0 {
            return None;
        }
        for _ in 0..self.cells.leading_zeros() {
            self.advance();
        }
        let observation = self.present();
        self.advance();
        self.cell_index = self.cell_index.wrapping_add(1);
        Some(observation)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.cells.count_ones() as usize;
        (len, Some(len))
    }
}

impl ExactSizeIterator for Observations<'_> {}

impl FusedIterator for Observations<'_> {}

/// What one step of a list is worth, in milliseconds or dB-Hz.
struct Resolution {
    pseudorange: f64,
    phase_range: f64,
    carrier_to_noise: f64,
}

const STANDARD_RESOLUTION: Resolution =
    Resolution { pseudorange: two_to(-24), phase_range: two_to(-29), carrier_to_noise: 1.0 };
const HIGH_RESOLUTION: Resolution =
    Resolution { pseudorange: two_to(-29), phase_range: two_to(-31), carrier_to_noise: two_to(-4) };

#[inline]
fn at<T: Copy>(list: &[T], index: usize) -> Option<T> {
    list.get(index).copied()
}

/// DF402 doubles at each step, from 32 ms.
#[inline]
fn lock_time(indicator: u16) -> Option<u32> {
    match indicator {
        0 => Some(0),
        1..=15 => Some(16 << indicator),
        _ => None,
    }
}

/// DF407 counts milliseconds up to 64, and from there doubles in every 32 steps.
#[inline]
fn extended_lock_time(indicator: u16) -> Option<u32> {
    let indicator = u32::from(indicator);
    match indicator {
        0..64 => Some(indicator),
        64..=704 => Some((32 + indicator % 32) << (indicator / 32 - 1)),
        _ => None,
    }
}
