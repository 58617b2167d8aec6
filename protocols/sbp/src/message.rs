//! The payload of each id.

use gnss_core::{Bytes, Frame};

use crate::MAX_PAYLOAD_LEN;

/// Gives each struct a variant of its own name, if the feature of its group is on. Where an id has two layouts, the
/// first says in brackets when it is chosen.
macro_rules! messages {
    ($($group:ident if $feature:literal { $($id:literal $name:ident $(($($choice:tt)*))?,)* })*) => {
        /// The payload of a packet, chosen by its id. Each variant is named as the struct that it holds.
        #[derive(Clone, Debug, PartialEq, Frame)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[frame(endian = little, id = u16)]
        #[non_exhaustive]
        #[cfg_attr(not(doc), allow(missing_docs, reason = "in the schema, a variant has its struct's doc"))]
        #[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
        pub enum Message {
            $($(
                #[cfg(feature = $feature)]
                #[cfg_attr(doc, doc = concat!("Id `", stringify!($id), "`, of the `", $feature, "` group."))]
                #[frame(id = $id $(, $($choice)*)?)]
                $name(crate::$group::$name),
            )*)*
            /// An id that SBP 6.5 does not have, or whose group is turned off.
            #[frame(unknown)]
            Unknown {
                /// The message type.
                id: u16,
                /// The whole payload.
                payload: Bytes<MAX_PAYLOAD_LEN>,
            },
        }
    };
}

messages! {
    acquisition if "acquisition" {
        0x0014 AcqResultDepB,
        0x0015 AcqResultDepA,
        0x001E AcqSvProfileDep,
        0x001F AcqResultDepC,
        0x002E AcqSvProfile,
        0x002F AcqResult,
    }
    bootload if "bootload" {
        0x00B0 BootloaderHandshakeDepA,
        0x00B1 BootloaderJumpToApp,
        0x00B3 BootloaderHandshakeReq,
        0x00B4 BootloaderHandshakeResp,
        0x00DD NapDeviceDnaResp,
        0x00DE NapDeviceDnaReq,
    }
    ext_events if "ext_events" {
        0x0101 ExtEvent,
    }
    file_io if "file_io" {
        0x00A3 FileioReadResp,
        0x00A8 FileioReadReq,
        0x00A9 FileioReadDirReq,
        0x00AA FileioReadDirResp,
        0x00AB FileioWriteResp,
        0x00AC FileioRemove,
        0x00AD FileioWriteReq,
        0x1001 FileioConfigReq,
        0x1002 FileioConfigResp,
    }
    flash if "flash" {
        0x00E0 FlashDone,
        0x00E1 FlashReadResp32(exact, supersedes = FlashReadResp),
        0x00E1 FlashReadResp,
        0x00E2 FlashErase,
        0x00E3 StmFlashLockSector,
        0x00E4 StmFlashUnlockSector,
        0x00E5 StmUniqueIdResp,
        0x00E6 FlashProgram32(exact, supersedes = FlashProgram),
        0x00E6 FlashProgram,
        0x00E7 FlashReadReq32(len = 6, supersedes = FlashReadReq),
        0x00E7 FlashReadReq,
        0x00E8 StmUniqueIdReq,
        0x00F3 M25FlashWriteStatus,
    }
    imu if "imu" {
        0x0900 ImuRaw,
        0x0901 ImuAux,
        0x0905 ImuComp,
    }
    integrity if "integrity" {
        0x0BB9 SsrFlagHighLevelDepA,
        0x0BBA SsrFlagHighLevel,
        0x0BBD SsrFlagSatellites,
        0x0BC3 SsrFlagTropoGridPoints,
        0x0BC7 SsrFlagIonoGridPoints,
        0x0BCD SsrFlagIonoTileSatLos,
        0x0BD1 SsrFlagIonoGridPointSatLos,
        0x0BD2 Acknowledge,
    }
    linux if "linux" {
        0x7F00 LinuxCpuStateDepA,
        0x7F01 LinuxMemStateDepA,
        0x7F02 LinuxSysStateDepA,
        0x7F03 LinuxProcessSocketCounts,
        0x7F04 LinuxProcessSocketQueues,
        0x7F05 LinuxSocketUsage,
        0x7F06 LinuxProcessFdCount,
        0x7F07 LinuxProcessFdSummary,
        0x7F08 LinuxCpuState,
        0x7F09 LinuxMemState,
        0x7F0A LinuxSysState,
    }
    logging if "logging" {
        0x0010 PrintDep,
        0x0401 Log,
        0x0402 Fwd,
    }
    mag if "mag" {
        0x0902 MagRaw,
    }
    navigation if "navigation" {
        0x0100 GpsTimeDepA,
        0x0102 GpsTime,
        0x0103 UtcTime,
        0x0104 GpsTimeGnss,
        0x0105 UtcTimeGnss,
        0x0200 PosEcefDepA,
        0x0201 PosLlhDepA,
        0x0202 BaselineEcefDepA,
        0x0203 BaselineNedDepA,
        0x0204 VelEcefDepA,
        0x0205 VelNedDepA,
        0x0206 DopsDepA,
        0x0207 BaselineHeadingDepA,
        0x0208 Dops,
        0x0209 PosEcef,
        0x020A PosLlh,
        0x020B BaselineEcef,
        0x020C BaselineNed,
        0x020D VelEcef,
        0x020E VelNed,
        0x0210 AgeCorrections,
        0x0211 PosLlhCov,
        0x0212 VelNedCov,
        0x0213 VelBody,
        0x0214 PosEcefCov,
        0x0215 VelEcefCov,
        0x0216 ProtectionLevelDepA,
        0x0217 ProtectionLevel,
        0x0218 PosLlhAcc,
        0x021C VelCog,
        0x0229 PosEcefGnss,
        0x022A PosLlhGnss,
        0x022D VelEcefGnss,
        0x022E VelNedGnss,
        0x0231 PosLlhCovGnss,
        0x0232 VelNedCovGnss,
        0x0234 PosEcefCovGnss,
        0x0235 VelEcefCovGnss,
        0x023A UtcLeapSecond,
        0x0244 ReferenceFrameParam,
        0x0245 PoseRelative,
    }
    ndb if "ndb" {
        0x0400 NdbEvent,
    }
    observation if "observation" {
        0x001A EphemerisDepA,
        0x0043 ObsDepB,
        0x0044 BasePosLlh,
        0x0045 ObsDepA,
        0x0046 EphemerisDepB,
        0x0047 EphemerisDepC,
        0x0048 BasePosEcef,
        0x0049 ObsDepC,
        0x004A Obs,
        0x0070 AlmanacGpsDep,
        0x0071 AlmanacGloDep,
        0x0072 AlmanacGps,
        0x0073 AlmanacGlo,
        0x0075 GloBiases,
        0x0080 EphemerisDepD,
        0x0081 EphemerisGpsDepE,
        0x0082 EphemerisSbasDepA,
        0x0083 EphemerisGloDepA,
        0x0084 EphemerisSbasDepB,
        0x0085 EphemerisGloDepB,
        0x0086 EphemerisGpsDepF,
        0x0087 EphemerisGloDepC,
        0x0088 EphemerisGloDepD,
        0x0089 EphemerisBds,
        0x008A EphemerisGps,
        0x008B EphemerisGlo,
        0x008C EphemerisSbas,
        0x008D EphemerisGal,
        0x008E EphemerisQzss,
        0x0090 Iono,
        0x0091 SvConfigurationGpsDep,
        0x0092 GroupDelayDepA,
        0x0093 GroupDelayDepB,
        0x0094 GroupDelay,
        0x0095 EphemerisGalDepA,
        0x0096 GnssCapb,
        0x0097 SvAzEl,
        0x0640 Osr,
    }
    orientation if "orientation" {
        0x020F BaselineHeading,
        0x0220 OrientQuat,
        0x0221 OrientEuler,
        0x0222 AngularRate,
        0x0223 OrientQuatCov,
    }
    piksi if "piksi" {
        0x0017 ThreadState,
        0x0018 UartStateDepa,
        0x0019 IarState,
        0x001B MaskSatelliteDep,
        0x001D UartState,
        0x0022 ResetFilters,
        0x0023 InitBaseDep,
        0x002B MaskSatellite,
        0x0050 SpecanDep,
        0x0051 Specan,
        0x0068 SetTime,
        0x0069 Almanac,
        0x00B2 ResetDep,
        0x00B5 DeviceMonitor,
        0x00B6 Reset,
        0x00B8 CommandReq,
        0x00B9 CommandResp,
        0x00BA NetworkStateReq,
        0x00BB NetworkStateResp,
        0x00BC CommandOutput,
        0x00BD NetworkBandwidthUsage,
        0x00BE CellModemStatus,
        0x00BF FrontEndGain,
        0x00C0 CwResults,
        0x00C1 CwStart,
    }
    profiling if "profiling" {
        0xCF00 MeasurementPoint,
        0xCF01 ProfilingSystemInfo,
        0xCF02 ProfilingThreadInfo,
        0xCF03 ProfilingResourceCounter,
        0xCF04 ProfilingQueueInfo,
    }
    sbas if "sbas" {
        0x7777 SbasRaw,
    }
    settings if "settings" {
        0x00A0 SettingsWrite,
        0x00A1 SettingsSave,
        0x00A2 SettingsReadByIndexReq,
        0x00A4 SettingsReadReq,
        0x00A5 SettingsReadResp,
        0x00A6 SettingsReadByIndexDone,
        0x00A7 SettingsReadByIndexResp,
        0x00AE SettingsRegister,
        0x00AF SettingsWriteResp,
        0x01AF SettingsRegisterResp,
    }
    signing if "signing" {
        0x0C01 Ed25519SignatureDepA,
        0x0C02 Ed25519CertificateDep,
        0x0C03 Ed25519SignatureDepB,
        0x0C04 EcdsaCertificate,
        0x0C05 CertificateChainDep,
        0x0C06 EcdsaSignatureDepA,
        0x0C07 EcdsaSignatureDepB,
        0x0C08 EcdsaSignature,
        0x0C09 CertificateChain,
        0x0C10 AesCmacSignature,
    }
    solution_meta if "solution_meta" {
        0xFF0E SolnMeta,
        0xFF0F SolnMetaDepA,
    }
    ssr if "ssr" {
        0x05DC SsrOrbitClockDepA,
        0x05DD SsrOrbitClock,
        0x05DE SsrOrbitClockBounds,
        0x05DF SsrOrbitClockBoundsDegradation,
        0x05E1 SsrCodeBiases,
        0x05E6 SsrPhaseBiases,
        0x05EB SsrStecCorrectionDepA,
        0x05EC SsrCodePhaseBiasesBounds,
        0x05F0 SsrGriddedCorrectionNoStdDepA,
        0x05F5 SsrGridDefinitionDepA,
        0x05F6 SsrTileDefinitionDepA,
        0x05F7 SsrTileDefinitionDepB,
        0x05F8 SsrTileDefinition,
        0x05FA SsrGriddedCorrectionDepA,
        0x05FB SsrStecCorrectionDep,
        0x05FC SsrGriddedCorrection,
        0x05FD SsrStecCorrection,
        0x05FE SsrGriddedCorrectionBounds,
        0x0604 SsrSatelliteApcDep,
        0x0605 SsrSatelliteApc,
    }
    system if "system" {
        0xFF00 Startup,
        0xFF02 DgnssStatus,
        0xFF03 InsStatus,
        0xFF04 CsacTelemetry,
        0xFF05 CsacTelemetryLabels,
        0xFF06 InsUpdates,
        0xFF07 GnssTimeOffset,
        0xFF08 PpsTime,
        0xFF09 SensorAidEvent,
        0xFF0A GroupMeta,
        0xFFFD StatusJournal,
        0xFFFE StatusReport,
        0xFFFF Heartbeat,
    }
    telemetry if "telemetry" {
        0x0120 TelSv,
    }
    tracking if "tracking" {
        0x0011 TrackingStateDetailedDep,
        0x0013 TrackingStateDepB,
        0x0016 TrackingStateDepA,
        0x001C TrackingIqDepA,
        0x0021 TrackingStateDetailedDepA,
        0x002C TrackingIqDepB,
        0x002D TrackingIq,
        0x0041 TrackingState,
        0x0061 MeasurementState,
    }
    user if "user" {
        0x0800 UserData,
    }
    vehicle if "vehicle" {
        0x0903 Odometry,
        0x0904 Wheeltick,
    }
}
