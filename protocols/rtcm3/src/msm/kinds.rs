//! The seven kinds of MSM. Each is a header, and then one list for each quantity.

use gnss_core::{Frame, List};

use super::{Header, MAX_CELLS};
use crate::Constellation;
use crate::common::two_to;

/// MSM1: pseudoranges, modulo a millisecond.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm1 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each cell, the pseudorange less the rough range (DF400).
    #[frame(count = header.cell_count(), none = -0x4000, wire = i15, scale = two_to(-24), unit = "ms")]
    pub fine_pseudoranges: List<Option<i32>, MAX_CELLS>,
}

/// MSM2: phase ranges, modulo a millisecond.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm2 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each cell, the phase range less the rough range (DF401).
    #[frame(count = header.cell_count(), none = -0x20_0000, wire = i22, scale = two_to(-29), unit = "ms")]
    pub fine_phase_ranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the indicator of its lock time (DF402).
    #[frame(count = header.cell_count(), wire = u4)]
    pub locks: List<u16, MAX_CELLS>,
    /// For each cell, whether its phase may be half a cycle off (DF420).
    #[frame(count = header.cell_count())]
    pub half_cycles: List<bool, MAX_CELLS>,
}

/// MSM3: pseudoranges and phase ranges, modulo a millisecond.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm3 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each cell, the pseudorange less the rough range (DF400).
    #[frame(count = header.cell_count(), none = -0x4000, wire = i15, scale = two_to(-24), unit = "ms")]
    pub fine_pseudoranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the phase range less the rough range (DF401).
    #[frame(count = header.cell_count(), none = -0x20_0000, wire = i22, scale = two_to(-29), unit = "ms")]
    pub fine_phase_ranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the indicator of its lock time (DF402).
    #[frame(count = header.cell_count(), wire = u4)]
    pub locks: List<u16, MAX_CELLS>,
    /// For each cell, whether its phase may be half a cycle off (DF420).
    #[frame(count = header.cell_count())]
    pub half_cycles: List<bool, MAX_CELLS>,
}

/// MSM4: pseudoranges, phase ranges and C/N₀.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm4 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, the whole milliseconds of its rough range (DF397).
    #[frame(count = header.satellite_count(), none = 255, unit = "ms")]
    pub whole_ranges: List<Option<u8>, MAX_CELLS>,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each cell, the pseudorange less the rough range (DF400).
    #[frame(count = header.cell_count(), none = -0x4000, wire = i15, scale = two_to(-24), unit = "ms")]
    pub fine_pseudoranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the phase range less the rough range (DF401).
    #[frame(count = header.cell_count(), none = -0x20_0000, wire = i22, scale = two_to(-29), unit = "ms")]
    pub fine_phase_ranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the indicator of its lock time (DF402).
    #[frame(count = header.cell_count(), wire = u4)]
    pub locks: List<u16, MAX_CELLS>,
    /// For each cell, whether its phase may be half a cycle off (DF420).
    #[frame(count = header.cell_count())]
    pub half_cycles: List<bool, MAX_CELLS>,
    /// For each cell, C/N₀; 0 if it was not computed (DF403).
    #[frame(count = header.cell_count(), wire = u6, unit = "dB-Hz")]
    pub carrier_to_noise: List<u16, MAX_CELLS>,
}

/// MSM5: pseudoranges, phase ranges, their rates and C/N₀.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm5 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, the whole milliseconds of its rough range (DF397).
    #[frame(count = header.satellite_count(), none = 255, unit = "ms")]
    pub whole_ranges: List<Option<u8>, MAX_CELLS>,
    /// For each GLONASS satellite, its frequency channel plus 7, or 15 if that is unknown. Otherwise reserved.
    #[frame(count = header.satellite_count(), wire = u4)]
    pub extended_info: List<u8, MAX_CELLS>,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each satellite, the rough rate of its phase range (DF399).
    #[frame(count = header.satellite_count(), none = -0x2000, wire = i14, unit = "m/s")]
    pub rough_rates: List<Option<i16>, MAX_CELLS>,
    /// For each cell, the pseudorange less the rough range (DF400).
    #[frame(count = header.cell_count(), none = -0x4000, wire = i15, scale = two_to(-24), unit = "ms")]
    pub fine_pseudoranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the phase range less the rough range (DF401).
    #[frame(count = header.cell_count(), none = -0x20_0000, wire = i22, scale = two_to(-29), unit = "ms")]
    pub fine_phase_ranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the indicator of its lock time (DF402).
    #[frame(count = header.cell_count(), wire = u4)]
    pub locks: List<u16, MAX_CELLS>,
    /// For each cell, whether its phase may be half a cycle off (DF420).
    #[frame(count = header.cell_count())]
    pub half_cycles: List<bool, MAX_CELLS>,
    /// For each cell, C/N₀; 0 if it was not computed (DF403).
    #[frame(count = header.cell_count(), wire = u6, unit = "dB-Hz")]
    pub carrier_to_noise: List<u16, MAX_CELLS>,
    /// For each cell, the rate of the phase range less the rough rate (DF404).
    #[frame(count = header.cell_count(), none = -0x4000, wire = i15, scale = 0.0001, unit = "m/s")]
    pub fine_rates: List<Option<i16>, MAX_CELLS>,
}

/// MSM6: pseudoranges, phase ranges and C/N₀, at high resolution.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm6 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, the whole milliseconds of its rough range (DF397).
    #[frame(count = header.satellite_count(), none = 255, unit = "ms")]
    pub whole_ranges: List<Option<u8>, MAX_CELLS>,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each cell, the pseudorange less the rough range (DF405).
    #[frame(count = header.cell_count(), none = -0x8_0000, wire = i20, scale = two_to(-29), unit = "ms")]
    pub fine_pseudoranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the phase range less the rough range (DF406).
    #[frame(count = header.cell_count(), none = -0x80_0000, wire = i24, scale = two_to(-31), unit = "ms")]
    pub fine_phase_ranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the indicator of its lock time (DF407).
    #[frame(count = header.cell_count(), wire = u10)]
    pub locks: List<u16, MAX_CELLS>,
    /// For each cell, whether its phase may be half a cycle off (DF420).
    #[frame(count = header.cell_count())]
    pub half_cycles: List<bool, MAX_CELLS>,
    /// For each cell, C/N₀; 0 if it was not computed (DF408).
    #[frame(count = header.cell_count(), wire = u10, scale = two_to(-4), unit = "dB-Hz")]
    pub carrier_to_noise: List<u16, MAX_CELLS>,
}

/// MSM7: pseudoranges, phase ranges, their rates and C/N₀, at high resolution.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Msm7 {
    /// The epoch, and which satellites and signals follow.
    #[frame(context = context)]
    pub header: Header,
    /// For each satellite, the whole milliseconds of its rough range (DF397).
    #[frame(count = header.satellite_count(), none = 255, unit = "ms")]
    pub whole_ranges: List<Option<u8>, MAX_CELLS>,
    /// For each GLONASS satellite, its frequency channel plus 7, or 15 if that is unknown. Otherwise reserved.
    #[frame(count = header.satellite_count(), wire = u4)]
    pub extended_info: List<u8, MAX_CELLS>,
    /// For each satellite, its rough range modulo a millisecond (DF398).
    #[frame(count = header.satellite_count(), wire = u10, scale = two_to(-10), unit = "ms")]
    pub rough_ranges: List<u16, MAX_CELLS>,
    /// For each satellite, the rough rate of its phase range (DF399).
    #[frame(count = header.satellite_count(), none = -0x2000, wire = i14, unit = "m/s")]
    pub rough_rates: List<Option<i16>, MAX_CELLS>,
    /// For each cell, the pseudorange less the rough range (DF405).
    #[frame(count = header.cell_count(), none = -0x8_0000, wire = i20, scale = two_to(-29), unit = "ms")]
    pub fine_pseudoranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the phase range less the rough range (DF406).
    #[frame(count = header.cell_count(), none = -0x80_0000, wire = i24, scale = two_to(-31), unit = "ms")]
    pub fine_phase_ranges: List<Option<i32>, MAX_CELLS>,
    /// For each cell, the indicator of its lock time (DF407).
    #[frame(count = header.cell_count(), wire = u10)]
    pub locks: List<u16, MAX_CELLS>,
    /// For each cell, whether its phase may be half a cycle off (DF420).
    #[frame(count = header.cell_count())]
    pub half_cycles: List<bool, MAX_CELLS>,
    /// For each cell, C/N₀; 0 if it was not computed (DF408).
    #[frame(count = header.cell_count(), wire = u10, scale = two_to(-4), unit = "dB-Hz")]
    pub carrier_to_noise: List<u16, MAX_CELLS>,
    /// For each cell, the rate of the phase range less the rough rate (DF404).
    #[frame(count = header.cell_count(), none = -0x4000, wire = i15, scale = 0.0001, unit = "m/s")]
    pub fine_rates: List<Option<i16>, MAX_CELLS>,
}
