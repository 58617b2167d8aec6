//! The 68 messages of SBP 1.0, under the names that they had then.
//!
//! A name moves to a new id when its layout changes, so `v1::PosLlh` is today's `navigation::PosLlhDepA`. Variants of
//! [`Message`](crate::Message) go by today's names.

#[cfg(feature = "acquisition")]
pub use crate::acquisition::AcqResultDepB as AcqResult;
#[cfg(feature = "bootload")]
pub use crate::bootload::{
    BootloaderHandshakeReq, BootloaderHandshakeResp, BootloaderJumpToApp, NapDeviceDnaReq, NapDeviceDnaResp,
};
#[cfg(feature = "ext_events")]
pub use crate::ext_events::ExtEvent;
#[cfg(feature = "file_io")]
pub use crate::file_io::{
    FileioReadDirReq, FileioReadDirResp, FileioReadReq, FileioReadResp, FileioRemove, FileioWriteReq, FileioWriteResp,
};
#[cfg(feature = "flash")]
pub use crate::flash::{
    FlashDone, FlashErase, FlashProgram, FlashReadReq, FlashReadResp, M25FlashWriteStatus, StmFlashLockSector,
    StmFlashUnlockSector, StmUniqueIdReq, StmUniqueIdResp,
};
#[cfg(feature = "logging")]
pub use crate::logging::Log;
#[cfg(feature = "navigation")]
pub use crate::navigation::{
    BaselineEcefDepA as BaselineEcef, BaselineHeadingDepA as BaselineHeading, BaselineNedDepA as BaselineNed,
    DopsDepA as Dops, GpsTimeDepA as GpsTime, PosEcefDepA as PosEcef, PosLlhDepA as PosLlh, VelEcefDepA as VelEcef,
    VelNedDepA as VelNed,
};
#[cfg(feature = "observation")]
pub use crate::observation::{
    BasePosEcef, BasePosLlh, EphemerisDepC, EphemerisDepD, EphemerisGloDepA as EphemerisGlo,
    EphemerisGpsDepE as EphemerisGps, EphemerisSbasDepA as EphemerisSbas, ObsDepB, ObsDepC as Obs,
};
#[cfg(feature = "piksi")]
pub use crate::piksi::{
    Almanac, CwResults, CwStart, IarState, InitBaseDep as InitBase, MaskSatelliteDep as MaskSatellite,
    ResetDep as Reset, ResetFilters, SetTime, ThreadState, UartState, UartStateDepa,
};
#[cfg(feature = "settings")]
pub use crate::settings::{
    SettingsReadByIndexDone, SettingsReadByIndexReq, SettingsReadByIndexResp, SettingsReadReq, SettingsReadResp,
    SettingsRegister, SettingsSave, SettingsWrite,
};
#[cfg(feature = "system")]
pub use crate::system::{Heartbeat, Startup};
#[cfg(feature = "tracking")]
pub use crate::tracking::{TrackingIqDepA as TrackingIq, TrackingStateDepB as TrackingState};
#[cfg(feature = "user")]
pub use crate::user::UserData;
