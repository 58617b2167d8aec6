//! Corrections for the ionosphere and the troposphere.

use gnss_core::{Auto, Frame, List};

use super::BoundsHeader;
use crate::gnss::{GpsTimeSec, SvId};

/// The slant electron content over a tile, as a polynomial for each satellite.
#[doc(alias = "MSG_SSR_STEC_CORRECTION")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrStecCorrection {
    /// The time, and this message's place in its set.
    pub header: BoundsHeader,
    /// Issue of the atmospheric corrections.
    pub ssr_iod_atmo: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// How many entries `stec_sat_list` has.
    #[frame(count_of = stec_sat_list)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_sats: Auto<u8>,
    /// One entry a satellite.
    pub stec_sat_list: List<StecSatElement, 21>,
}

/// The slant electron content towards one satellite, over a tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StecSatElement {
    /// The satellite.
    pub sv_id: SvId,
    /// Its uncertainty in TECU, coded as RTCM DF389.
    pub stec_quality_indicator: u8,
    /// C00 in steps of 0.05 TECU, C01 and C10 in 0.02 TECU a degree, and C11 in 0.02 TECU a square degree.
    pub stec_coeff: [i16; 4],
}

/// The troposphere at one grid point, and what the ionospheric polynomials miss there.
#[doc(alias = "MSG_SSR_GRIDDED_CORRECTION")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrGriddedCorrection {
    /// The time, and this message's place in its set.
    pub header: GriddedCorrectionHeader,
    /// Which grid point.
    pub index: u16,
    /// The troposphere at the grid point.
    pub tropo_delay_correction: TroposphericDelayCorrection,
    /// One entry a satellite.
    pub stec_residuals: List<StecResidual, 46>,
}

/// What a set of grid point corrections applies to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GriddedCorrectionHeader {
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// How many messages the set has.
    pub num_msgs: u16,
    /// This message's place in the set.
    pub seq_num: u16,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the atmospheric corrections.
    pub iod_atmo: u8,
    /// Uncertainty of the troposphere, coded as RTCM DF389.
    pub tropo_quality_indicator: u8,
}

/// The vertical delay of the troposphere at a grid point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TroposphericDelayCorrection {
    /// Delay by dry air.
    #[frame(scale = 0.004, offset = 2.3, unit = "m")]
    pub hydro: i16,
    /// Delay by water vapour.
    #[frame(scale = 0.004, offset = 0.252, unit = "m")]
    pub wet: i8,
    /// Standard deviation in millimetres, coded as RTCM DF389.
    pub stddev: u8,
}

/// What the polynomial misses of the electron content towards one satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StecResidual {
    /// The satellite.
    pub sv_id: SvId,
    /// What to add to the polynomial.
    #[frame(scale = 0.04, unit = "TECU")]
    pub residual: i16,
    /// Class c in the top 3 bits and value v in the rest: a deviation of (3^c × (1 + v/16) − 1) / 10 TECU.
    pub stddev: u8,
}

/// The grid of points in a tile.
#[doc(alias = "MSG_SSR_TILE_DEFINITION")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrTileDefinition {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Which of the service's solutions it belongs to.
    pub sol_id: u8,
    /// Issue of the atmospheric corrections.
    pub iod_atmo: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Latitude of the north-west point.
    #[frame(scale = 90.0 / 16_384.0, unit = "°")]
    pub corner_nw_lat: i16,
    /// Longitude of the north-west point.
    #[frame(scale = 180.0 / 32_768.0, unit = "°")]
    pub corner_nw_lon: i16,
    /// Latitude between rows.
    #[frame(scale = 0.01, unit = "°")]
    pub spacing_lat: u16,
    /// Longitude between columns.
    #[frame(scale = 0.01, unit = "°")]
    pub spacing_lon: u16,
    /// Steps from north to south.
    pub rows: u16,
    /// Steps from west to east.
    pub cols: u16,
    /// A bit for each of the first 64 points, set where there is no correction.
    pub bitmask: u64,
}

/// The grid of a tile, with no time or issue of data.
///
/// Superseded by [`SsrTileDefinition`].
#[doc(alias = "MSG_SSR_TILE_DEFINITION_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrTileDefinitionDepB {
    /// Which of the service's solutions it belongs to.
    pub ssr_sol_id: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Latitude of the north-west point.
    #[frame(scale = 90.0 / 16_384.0, unit = "°")]
    pub corner_nw_lat: i16,
    /// Longitude of the north-west point.
    #[frame(scale = 180.0 / 32_768.0, unit = "°")]
    pub corner_nw_lon: i16,
    /// Latitude between rows.
    #[frame(scale = 0.01, unit = "°")]
    pub spacing_lat: u16,
    /// Longitude between columns.
    #[frame(scale = 0.01, unit = "°")]
    pub spacing_lon: u16,
    /// Steps from north to south.
    pub rows: u16,
    /// Steps from west to east.
    pub cols: u16,
    /// A bit for each of the first 64 points, set where there is no correction.
    pub bitmask: u64,
}

/// The grid of a tile, with no solution id either.
///
/// Superseded by [`SsrTileDefinition`].
#[doc(alias = "MSG_SSR_TILE_DEFINITION_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrTileDefinitionDepA {
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Latitude of the north-west point.
    #[frame(scale = 90.0 / 16_384.0, unit = "°")]
    pub corner_nw_lat: i16,
    /// Longitude of the north-west point.
    #[frame(scale = 180.0 / 32_768.0, unit = "°")]
    pub corner_nw_lon: i16,
    /// Latitude between rows.
    #[frame(scale = 0.01, unit = "°")]
    pub spacing_lat: u16,
    /// Longitude between columns.
    #[frame(scale = 0.01, unit = "°")]
    pub spacing_lon: u16,
    /// Steps from north to south.
    pub rows: u16,
    /// Steps from west to east.
    pub cols: u16,
    /// A bit for each of the first 64 points, set where there is no correction.
    pub bitmask: u64,
}
