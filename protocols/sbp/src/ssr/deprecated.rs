//! Earlier atmospheric corrections.

use gnss_core::{Frame, List};

use super::{StecResidual, StecSatElement, TroposphericDelayCorrection};
use crate::gnss::{GpsTimeSec, SvId};

/// Ionospheric polynomials for a tile, with no solution id.
///
/// Superseded by [`SsrStecCorrection`](super::SsrStecCorrection).
#[doc(alias = "MSG_SSR_STEC_CORRECTION_DEP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrStecCorrectionDep {
    /// The time, and this message's place in its set.
    pub header: StecHeader,
    /// One entry a satellite.
    pub stec_sat_list: List<StecSatElement, 21>,
}

/// What a set of ionospheric polynomials applies to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StecHeader {
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// How many messages the set has.
    pub num_msgs: u8,
    /// This message's place in the set.
    pub seq_num: u8,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the atmospheric corrections.
    pub iod_atmo: u8,
}

/// Ionospheric polynomials from before there were tiles.
///
/// Superseded by [`SsrStecCorrection`](super::SsrStecCorrection).
#[doc(alias = "MSG_SSR_STEC_CORRECTION_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrStecCorrectionDepA {
    /// The time, and this message's place in its set.
    pub header: StecHeaderDepA,
    /// One entry a satellite.
    pub stec_sat_list: List<StecSatElement, 22>,
}

/// What a set of ionospheric polynomials applies to, with no tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StecHeaderDepA {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// How many messages the set has.
    pub num_msgs: u8,
    /// This message's place in the set.
    pub seq_num: u8,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the atmospheric corrections.
    pub iod_atmo: u8,
}

/// The corrections at one grid point, from before there were tiles.
///
/// Superseded by [`SsrGriddedCorrection`](super::SsrGriddedCorrection).
#[doc(alias = "MSG_SSR_GRIDDED_CORRECTION_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrGriddedCorrectionDepA {
    /// The time, and this message's place in its set.
    pub header: GriddedCorrectionHeaderDepA,
    /// Which grid point.
    pub index: u16,
    /// The troposphere at the grid point.
    pub tropo_delay_correction: TroposphericDelayCorrection,
    /// One entry a satellite.
    pub stec_residuals: List<StecResidual, 47>,
}

/// The corrections at one grid point, with no standard deviations.
///
/// Superseded by [`SsrStecCorrectionDep`].
#[doc(alias = "MSG_SSR_GRIDDED_CORRECTION_NO_STD_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrGriddedCorrectionNoStdDepA {
    /// The time, and this message's place in its set.
    pub header: GriddedCorrectionHeaderDepA,
    /// Which grid point.
    pub index: u16,
    /// The troposphere at the grid point.
    pub tropo_delay_correction: TroposphericDelayCorrectionNoStd,
    /// One entry a satellite.
    pub stec_residuals: List<StecResidualNoStd, 59>,
}

/// What a set of grid point corrections applies to, with no tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GriddedCorrectionHeaderDepA {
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

/// The vertical delay of the troposphere, with no standard deviation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TroposphericDelayCorrectionNoStd {
    /// Delay by dry air.
    #[frame(scale = 0.004, offset = 2.3, unit = "m")]
    pub hydro: i16,
    /// Delay by water vapour.
    #[frame(scale = 0.004, offset = 0.252, unit = "m")]
    pub wet: i8,
}

/// An ionospheric residual with no standard deviation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StecResidualNoStd {
    /// The satellite.
    pub sv_id: SvId,
    /// What to add to the polynomial.
    #[frame(scale = 0.04, unit = "TECU")]
    pub residual: i16,
}

/// The grid of correction points, from before there were tiles.
#[doc(alias = "MSG_SSR_GRID_DEFINITION_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrGridDefinitionDepA {
    /// The size and place of the grid.
    pub header: GridDefinitionHeaderDepA,
    /// Which cells have data, run-length coded.
    pub rle_list: List<u8, 246>,
}

/// The size and place of a square grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GridDefinitionHeaderDepA {
    /// 10° divided by the side of a cell; never 0.
    pub region_size_inverse: u8,
    /// Sets the width and height of the grid; never 0.
    pub area_width: u16,
    /// Latitude of the north-west corner, in cells from 90° south.
    pub lat_nw_corner_enc: u16,
    /// Longitude of the north-west corner, in cells from 180° west.
    pub lon_nw_corner_enc: u16,
    /// How many messages the set has.
    pub num_msgs: u8,
    /// This message's place in the set.
    pub seq_num: u8,
}
