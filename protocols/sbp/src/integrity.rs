//! Warnings from a correction service about its own corrections.

use gnss_core::{Auto, Frame, List};

use crate::gnss::{Constellation, GpsTimeSec, SvId};

/// The integrity of each constellation and each kind of atmospheric correction in a tile.
#[doc(alias = "MSG_SSR_FLAG_HIGH_LEVEL")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrFlagHighLevel {
    /// Time of the observations behind the verdict.
    pub obs_time: GpsTimeSec,
    /// Time of the ionospheric corrections judged.
    pub iono_corr_time: GpsTimeSec,
    /// Time of the satellite corrections judged.
    pub sat_corr_time: GpsTimeSec,
    /// Which of the service's solutions it belongs to.
    pub ssr_sol_id: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Which monitoring chain gave the verdict, and of what kind it is.
    pub chain_id: u8,
    /// Verdict on the GPS satellites.
    pub use_gps_sat: IntegrityFlag,
    /// Verdict on the Galileo satellites.
    pub use_gal_sat: IntegrityFlag,
    /// Verdict on the BeiDou satellites.
    pub use_bds_sat: IntegrityFlag,
    /// Verdict on the QZSS satellites.
    pub use_qzss_sat: IntegrityFlag,
    /// Reserved.
    #[frame(reserved)]
    pub reserved: [u8; 5],
    /// Verdict on the troposphere at the grid points.
    pub use_tropo_grid_points: IntegrityFlag,
    /// Verdict on the ionosphere at the grid points.
    pub use_iono_grid_points: IntegrityFlag,
    /// Verdict on the ionosphere between the tile and each satellite.
    pub use_iono_tile_sat_los: IntegrityFlag,
    /// Verdict on the ionosphere between each grid point and each satellite.
    pub use_iono_grid_point_sat_los: IntegrityFlag,
}

/// The integrity of a tile, with one time for all its corrections.
///
/// Superseded by [`SsrFlagHighLevel`].
#[doc(alias = "MSG_SSR_FLAG_HIGH_LEVEL_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrFlagHighLevelDepA {
    /// Time of the observations behind the verdict.
    pub obs_time: GpsTimeSec,
    /// Time of the corrections judged.
    pub corr_time: GpsTimeSec,
    /// Which of the service's solutions it belongs to.
    pub ssr_sol_id: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Which monitoring chain gave the verdict, and of what kind it is.
    pub chain_id: u8,
    /// Verdict on the GPS satellites.
    pub use_gps_sat: IntegrityFlag,
    /// Verdict on the Galileo satellites.
    pub use_gal_sat: IntegrityFlag,
    /// Verdict on the BeiDou satellites.
    pub use_bds_sat: IntegrityFlag,
    /// Verdict on the QZSS satellites.
    pub use_qzss_sat: IntegrityFlag,
    /// Reserved.
    #[frame(reserved)]
    pub reserved: [u8; 5],
    /// Verdict on the troposphere at the grid points.
    pub use_tropo_grid_points: IntegrityFlag,
    /// Verdict on the ionosphere at the grid points.
    pub use_iono_grid_points: IntegrityFlag,
    /// Verdict on the ionosphere between the tile and each satellite.
    pub use_iono_tile_sat_los: IntegrityFlag,
    /// Verdict on the ionosphere between each grid point and each satellite.
    pub use_iono_grid_point_sat_los: IntegrityFlag,
}

/// A verdict on a set of satellites or grid points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum IntegrityFlag {
    /// No fault is known.
    #[default]
    Nominal = 0,
    /// Some are faulty; other messages list them.
    Warning = 1,
    /// Do not use any of them.
    Alert = 2,
    /// They are not being checked.
    NotMonitored = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The faulty satellites of one constellation.
#[doc(alias = "MSG_SSR_FLAG_SATELLITES")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrFlagSatellites {
    /// Time of the observations behind the verdict.
    pub obs_time: GpsTimeSec,
    /// How many messages the set has.
    pub num_msgs: u8,
    /// This message's place in the set.
    pub seq_num: u8,
    /// Which of the service's solutions it belongs to.
    pub ssr_sol_id: u8,
    /// Which monitoring chain gave the verdict, and of what kind it is.
    pub chain_id: u8,
    /// The constellation.
    pub const_id: Constellation,
    /// How many entries `faulty_sats` has.
    #[frame(count_of = faulty_sats)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_faulty_sats: Auto<u8>,
    /// Their numbers.
    pub faulty_sats: List<u8, 243>,
}

/// What a list of faults in a tile applies to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct IntegritySsrHeader {
    /// Time of the observations behind the verdict.
    pub obs_time: GpsTimeSec,
    /// How many messages the set has.
    pub num_msgs: u8,
    /// This message's place in the set.
    pub seq_num: u8,
    /// Which of the service's solutions it belongs to.
    pub ssr_sol_id: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Which monitoring chain gave the verdict, and of what kind it is.
    pub chain_id: u8,
}

same_layout! {
    /// The grid points whose tropospheric corrections are faulty.
    #[doc(alias = "MSG_SSR_FLAG_TROPO_GRID_POINTS")]
    pub struct SsrFlagTropoGridPoints;
    /// The grid points whose ionospheric corrections are faulty.
    #[doc(alias = "MSG_SSR_FLAG_IONO_GRID_POINTS")]
    pub struct SsrFlagIonoGridPoints;

    derive(Eq) {
        /// The time and the tile.
        pub header: IntegritySsrHeader,
        /// How many entries `faulty_points` has.
        #[frame(count_of = faulty_points)]
        #[cfg_attr(feature = "serde", serde(skip))]
        pub n_faulty_points: Auto<u8>,
        /// Their indexes in the tile.
        pub faulty_points: List<u16, 120>,
    }
}

/// The satellites whose ionospheric corrections are faulty over a whole tile.
#[doc(alias = "MSG_SSR_FLAG_IONO_TILE_SAT_LOS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrFlagIonoTileSatLos {
    /// The time and the tile.
    pub header: IntegritySsrHeader,
    /// How many entries `faulty_los` has.
    #[frame(count_of = faulty_los)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_faulty_los: Auto<u8>,
    /// The satellites at the end of each faulty line of sight.
    pub faulty_los: List<SvId, 120>,
}

/// The satellites whose ionospheric corrections are faulty at one grid point.
#[doc(alias = "MSG_SSR_FLAG_IONO_GRID_POINT_SAT_LOS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrFlagIonoGridPointSatLos {
    /// The time and the tile.
    pub header: IntegritySsrHeader,
    /// The grid point, within its tile.
    pub grid_point_id: u16,
    /// How many entries `faulty_los` has.
    #[frame(count_of = faulty_los)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_faulty_los: Auto<u8>,
    /// The satellites at the end of each faulty line of sight.
    pub faulty_los: List<SvId, 119>,
}

/// A correction service's answer to a request for corrections.
#[doc(alias = "MSG_ACKNOWLEDGE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Acknowledge {
    /// The id in the request, or 255 if it had none.
    pub request_id: u8,
    /// The area in the request.
    pub area_id: u32,
    /// Whether it is granted.
    pub response_code: ResponseCode,
    /// What will be sent once, as requested.
    pub correction_mask_on_demand: CorrectionMask,
    /// Not yet used; 0.
    pub correction_mask_stream: u16,
    /// Which instance of the service answers.
    pub solution_id: u8,
}

/// The outcome of a request for corrections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ResponseCode {
    /// Granted.
    #[default]
    Ok = 0,
    /// The service does not reach that place.
    OutOfCoverage = 1,
    /// The client is not entitled to it.
    Forbidden = 2,
    /// The request is malformed.
    InvalidRequest = 3,
    /// There is no such area.
    InvalidAreaId = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Kinds of data that a correction service can send.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct CorrectionMask {
    /// The certificate that signs corrections.
    #[frame(bit = 0)]
    pub corrections_certificate: bool,
    /// Messages that seldom change.
    #[frame(bit = 1)]
    pub low_rate_messages: bool,
    /// Ephemerides.
    #[frame(bit = 2)]
    pub ephemeris: bool,
    /// Clock corrections.
    #[frame(bit = 3)]
    pub satellite_clock: bool,
    /// Orbit corrections.
    #[frame(bit = 4)]
    pub satellite_orbit: bool,
    /// Code biases.
    #[frame(bit = 5)]
    pub satellite_code_bias: bool,
    /// Phase biases.
    #[frame(bit = 6)]
    pub satellite_phase_bias: bool,
    /// Tropospheric and ionospheric corrections.
    #[frame(bit = 7)]
    pub atmospherics: bool,
    /// Integrity flags and bounds.
    #[frame(bit = 8)]
    pub integrity: bool,
    /// The certificate between the root and the signer.
    #[frame(bit = 9)]
    pub intermediate_certificate: bool,
    /// The fingerprints of the valid certificates.
    #[frame(bit = 10)]
    pub certificate_chain: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}
