//! NMEA and RTCM output.

use gnss_core::Frame;

use crate::{MeasurementRate, Storage, Switch};

/// Chooses the talker id of NMEA sentences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE NMEA TALKER ID")]
pub struct ConfigureTalkerId {
    /// The two letters after `$`.
    #[frame(default = TalkerId::Gn, range = 0..=1)]
    pub talker: TalkerId,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`TalkerIdStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY NMEA TALKER ID")]
pub struct QueryTalkerId;

/// The talker id of NMEA sentences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS NMEA TALKER ID")]
pub struct TalkerIdStatus {
    /// The two letters after `$`.
    pub talker: TalkerId,
}

/// The talker id of sentences that are about no single system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TalkerId {
    /// `GP`, as for GPS alone.
    Gp = 0,
    /// `GN`.
    #[default]
    Gn = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the time between NMEA sentences of twelve types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE EXTENDED NMEA MESSAGE INTERVAL")]
pub struct ConfigureExtendedNmea {
    /// Time between GGA sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub gga_interval: u8,
    /// Time between GSA sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub gsa_interval: u8,
    /// Time between GSV sentences; 0 for none.
    #[frame(unit = "s", default = 3)]
    pub gsv_interval: u8,
    /// Time between GLL sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub gll_interval: u8,
    /// Time between RMC sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub rmc_interval: u8,
    /// Time between VTG sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub vtg_interval: u8,
    /// Time between ZDA sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub zda_interval: u8,
    /// Time between GNS sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub gns_interval: u8,
    /// Time between GBS sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub gbs_interval: u8,
    /// Time between GRS sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub grs_interval: u8,
    /// Time between DTM sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub dtm_interval: u8,
    /// Time between GST sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub gst_interval: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`ExtendedNmeaStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY EXTENDED NMEA MESSAGE INTERVAL")]
pub struct QueryExtendedNmea;

/// The time between NMEA sentences of twelve types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "EXTENDED NMEA MESSAGE INTERVAL")]
pub struct ExtendedNmeaStatus {
    /// Time between GGA sentences; 0 for none.
    #[frame(unit = "s")]
    pub gga_interval: u8,
    /// Time between GSA sentences; 0 for none.
    #[frame(unit = "s")]
    pub gsa_interval: u8,
    /// Time between GSV sentences; 0 for none.
    #[frame(unit = "s")]
    pub gsv_interval: u8,
    /// Time between GLL sentences; 0 for none.
    #[frame(unit = "s")]
    pub gll_interval: u8,
    /// Time between RMC sentences; 0 for none.
    #[frame(unit = "s")]
    pub rmc_interval: u8,
    /// Time between VTG sentences; 0 for none.
    #[frame(unit = "s")]
    pub vtg_interval: u8,
    /// Time between ZDA sentences; 0 for none.
    #[frame(unit = "s")]
    pub zda_interval: u8,
    /// Time between GNS sentences; 0 for none.
    #[frame(unit = "s")]
    pub gns_interval: u8,
    /// Time between GBS sentences; 0 for none.
    #[frame(unit = "s")]
    pub gbs_interval: u8,
    /// Time between GRS sentences; 0 for none.
    #[frame(unit = "s")]
    pub grs_interval: u8,
    /// Time between DTM sentences; 0 for none.
    #[frame(unit = "s")]
    pub dtm_interval: u8,
    /// Time between GST sentences; 0 for none.
    #[frame(unit = "s")]
    pub gst_interval: u8,
}

/// Sets the time between SkyTraq's own NMEA sentences of one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE PSTI MESSAGE INTERVAL")]
pub struct ConfigurePstiInterval {
    /// The number that follows `$PSTI`. Firmware refuses one that it lacks.
    #[frame(default = 30)]
    pub sentence: u8,
    /// Time between sentences; 0 for none.
    #[frame(default = 1)]
    pub interval: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`PstiInterval`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY PSTI MESSAGE INTERVAL")]
pub struct QueryPstiInterval {
    /// The number that follows `$PSTI`. Firmware refuses one that it lacks.
    #[frame(default = 30)]
    pub sentence: u8,
}

/// The time between the `$PSTI` sentences that were asked about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PSTI MESSAGE INTERVAL")]
pub struct PstiInterval {
    /// Time between sentences; 0 for none.
    pub interval: u8,
}

/// Chooses the RTCM 3 messages and their rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE BINARY RTCM DATA OUTPUT")]
pub struct ConfigureRtcmOutput {
    /// Whether any RTCM is sent.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub output: Switch,
    /// How often observations are sent.
    #[frame(default = MeasurementRate::Hz1, range = 0..=6)]
    pub rate: MeasurementRate,
    /// Message 1005.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub station_position: Switch,
    /// Message 1077.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub gps_msm7: Switch,
    /// Message 1087.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub glonass_msm7: Switch,
    /// Undefined.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Message 1107.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub sbas_msm7: Switch,
    /// Message 1117.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub qzss_msm7: Switch,
    /// Message 1127.
    #[frame(default = Switch::Disabled, range = 0..=1)]
    pub beidou_msm7: Switch,
    /// Undefined.
    #[frame(reserved)]
    pub reserved_2: [u8; 6],
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`RtcmOutputStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY BINARY RTCM DATA OUTPUT STATUS")]
pub struct QueryRtcmOutput;

/// Which RTCM 3 messages are sent, and their rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "BINARY RTCM DATA OUTPUT STATUS")]
pub struct RtcmOutputStatus {
    /// Whether any RTCM is sent.
    pub output: Switch,
    /// How often observations are sent.
    pub rate: MeasurementRate,
    /// Message 1005.
    pub station_position: Switch,
    /// Message 1077.
    pub gps_msm7: Switch,
    /// Message 1087.
    pub glonass_msm7: Switch,
    /// Undefined.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Message 1107.
    pub sbas_msm7: Switch,
    /// Message 1117.
    pub qzss_msm7: Switch,
    /// Message 1127.
    pub beidou_msm7: Switch,
    /// Undefined.
    #[frame(reserved)]
    pub reserved_2: [u8; 6],
}
