//! The layout of each id.

use gnss_core::{Bytes, Frame};

use crate::Constellation::{BeiDou, Galileo, Glonass, Gps, Navic, Qzss, Sbas};
use crate::MAX_PAYLOAD_LEN;
use crate::ephemeris::*;
use crate::legacy::{GlonassObservations, GpsObservations};
use crate::msm::{Msm1, Msm2, Msm3, Msm4, Msm5, Msm6, Msm7};
#[cfg(feature = "ssr")]
use crate::ssr;
use crate::station::*;
use crate::transformation::*;

/// The payload of a packet, chosen by its first 12 bits.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = u16, wire = u12, layout = bits)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
// With padding between the tag and the payload, the compiler copies a decoded message twice more.
#[repr(u64)]
pub enum Message {
    /// GPS observations on L1.
    #[frame(id = 1001)]
    GpsL1(#[frame(context = id)] GpsObservations),
    /// GPS observations on L1, with whole ranges and C/N₀.
    #[frame(id = 1002)]
    GpsL1Extended(#[frame(context = id)] GpsObservations),
    /// GPS observations on L1 and L2.
    #[frame(id = 1003)]
    GpsL1L2(#[frame(context = id)] GpsObservations),
    /// GPS observations on L1 and L2, with whole ranges and C/N₀.
    #[frame(id = 1004)]
    GpsL1L2Extended(#[frame(context = id)] GpsObservations),
    /// The station's position.
    #[frame(id = 1005)]
    StationPosition(StationPosition),
    /// The station's position, and its antenna's height.
    #[frame(id = 1006)]
    StationPositionAndHeight(StationPositionAndHeight),
    /// The antenna's model.
    #[frame(id = 1007)]
    Antenna(Antenna),
    /// The antenna's model and serial number.
    #[frame(id = 1008)]
    AntennaAndSerialNumber(AntennaAndSerialNumber),
    /// GLONASS observations on L1.
    #[frame(id = 1009)]
    GlonassL1(#[frame(context = id)] GlonassObservations),
    /// GLONASS observations on L1, with whole ranges and C/N₀.
    #[frame(id = 1010)]
    GlonassL1Extended(#[frame(context = id)] GlonassObservations),
    /// GLONASS observations on L1 and L2.
    #[frame(id = 1011)]
    GlonassL1L2(#[frame(context = id)] GlonassObservations),
    /// GLONASS observations on L1 and L2, with whole ranges and C/N₀.
    #[frame(id = 1012)]
    GlonassL1L2Extended(#[frame(context = id)] GlonassObservations),
    /// The time, and the messages that the station sends.
    #[frame(id = 1013)]
    SystemParameters(SystemParameters),
    /// A GPS ephemeris.
    #[frame(id = 1019)]
    GpsEphemeris(GpsEphemeris),
    /// A GLONASS ephemeris.
    #[frame(id = 1020)]
    GlonassEphemeris(GlonassEphemeris),
    /// A change of datum.
    #[frame(id = 1021)]
    Helmert(Helmert),
    /// The residuals of a change of datum.
    #[frame(id = 1023)]
    Residuals(Residuals),
    /// A map projection.
    #[frame(id = 1025)]
    Projection(Projection),
    /// Text for the user.
    #[frame(id = 1029)]
    TextMessage(TextMessage),
    /// The station's antenna and receiver.
    #[frame(id = 1033)]
    Equipment(Equipment),
    /// A BeiDou ephemeris.
    #[frame(id = 1042)]
    BeiDouEphemeris(BeiDouEphemeris),
    /// A QZSS ephemeris.
    #[frame(id = 1044)]
    QzssEphemeris(QzssEphemeris),
    /// A Galileo ephemeris from F/NAV.
    #[frame(id = 1045)]
    GalileoFnavEphemeris(GalileoFnavEphemeris),
    /// A Galileo ephemeris from I/NAV.
    #[frame(id = 1046)]
    GalileoInavEphemeris(GalileoInavEphemeris),
    /// Corrections to GPS orbits.
    #[cfg(feature = "ssr")]
    #[frame(id = 1057)]
    GpsOrbits(#[frame(context = Gps)] ssr::Orbits),
    /// Corrections to GPS clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1058)]
    GpsClocks(#[frame(context = Gps)] ssr::Clocks),
    /// Biases of GPS pseudoranges.
    #[cfg(feature = "ssr")]
    #[frame(id = 1059)]
    GpsCodeBiases(#[frame(context = Gps)] ssr::CodeBiases),
    /// Corrections to GPS orbits and clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1060)]
    GpsOrbitsAndClocks(#[frame(context = Gps)] ssr::OrbitsAndClocks),
    /// Corrections to GLONASS orbits.
    #[cfg(feature = "ssr")]
    #[frame(id = 1063)]
    GlonassOrbits(#[frame(context = Glonass)] ssr::Orbits<5>),
    /// Corrections to GLONASS clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1064)]
    GlonassClocks(#[frame(context = Glonass)] ssr::Clocks<5>),
    /// Biases of GLONASS pseudoranges.
    #[cfg(feature = "ssr")]
    #[frame(id = 1065)]
    GlonassCodeBiases(#[frame(context = Glonass)] ssr::CodeBiases<5>),
    /// Corrections to GLONASS orbits and clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1066)]
    GlonassOrbitsAndClocks(#[frame(context = Glonass)] ssr::OrbitsAndClocks<5>),
    /// GPS observations, as MSM1.
    #[frame(id = 1071)]
    GpsMsm1(#[frame(context = Gps)] Msm1),
    /// GPS observations, as MSM2.
    #[frame(id = 1072)]
    GpsMsm2(#[frame(context = Gps)] Msm2),
    /// GPS observations, as MSM3.
    #[frame(id = 1073)]
    GpsMsm3(#[frame(context = Gps)] Msm3),
    /// GPS observations, as MSM4.
    #[frame(id = 1074)]
    GpsMsm4(#[frame(context = Gps)] Msm4),
    /// GPS observations, as MSM5.
    #[frame(id = 1075)]
    GpsMsm5(#[frame(context = Gps)] Msm5),
    /// GPS observations, as MSM6.
    #[frame(id = 1076)]
    GpsMsm6(#[frame(context = Gps)] Msm6),
    /// GPS observations, as MSM7.
    #[frame(id = 1077)]
    GpsMsm7(#[frame(context = Gps)] Msm7),
    /// GLONASS observations, as MSM1.
    #[frame(id = 1081)]
    GlonassMsm1(#[frame(context = Glonass)] Msm1),
    /// GLONASS observations, as MSM2.
    #[frame(id = 1082)]
    GlonassMsm2(#[frame(context = Glonass)] Msm2),
    /// GLONASS observations, as MSM3.
    #[frame(id = 1083)]
    GlonassMsm3(#[frame(context = Glonass)] Msm3),
    /// GLONASS observations, as MSM4.
    #[frame(id = 1084)]
    GlonassMsm4(#[frame(context = Glonass)] Msm4),
    /// GLONASS observations, as MSM5.
    #[frame(id = 1085)]
    GlonassMsm5(#[frame(context = Glonass)] Msm5),
    /// GLONASS observations, as MSM6.
    #[frame(id = 1086)]
    GlonassMsm6(#[frame(context = Glonass)] Msm6),
    /// GLONASS observations, as MSM7.
    #[frame(id = 1087)]
    GlonassMsm7(#[frame(context = Glonass)] Msm7),
    /// Galileo observations, as MSM1.
    #[frame(id = 1091)]
    GalileoMsm1(#[frame(context = Galileo)] Msm1),
    /// Galileo observations, as MSM2.
    #[frame(id = 1092)]
    GalileoMsm2(#[frame(context = Galileo)] Msm2),
    /// Galileo observations, as MSM3.
    #[frame(id = 1093)]
    GalileoMsm3(#[frame(context = Galileo)] Msm3),
    /// Galileo observations, as MSM4.
    #[frame(id = 1094)]
    GalileoMsm4(#[frame(context = Galileo)] Msm4),
    /// Galileo observations, as MSM5.
    #[frame(id = 1095)]
    GalileoMsm5(#[frame(context = Galileo)] Msm5),
    /// Galileo observations, as MSM6.
    #[frame(id = 1096)]
    GalileoMsm6(#[frame(context = Galileo)] Msm6),
    /// Galileo observations, as MSM7.
    #[frame(id = 1097)]
    GalileoMsm7(#[frame(context = Galileo)] Msm7),
    /// SBAS observations, as MSM1.
    #[frame(id = 1101)]
    SbasMsm1(#[frame(context = Sbas)] Msm1),
    /// SBAS observations, as MSM2.
    #[frame(id = 1102)]
    SbasMsm2(#[frame(context = Sbas)] Msm2),
    /// SBAS observations, as MSM3.
    #[frame(id = 1103)]
    SbasMsm3(#[frame(context = Sbas)] Msm3),
    /// SBAS observations, as MSM4.
    #[frame(id = 1104)]
    SbasMsm4(#[frame(context = Sbas)] Msm4),
    /// SBAS observations, as MSM5.
    #[frame(id = 1105)]
    SbasMsm5(#[frame(context = Sbas)] Msm5),
    /// SBAS observations, as MSM6.
    #[frame(id = 1106)]
    SbasMsm6(#[frame(context = Sbas)] Msm6),
    /// SBAS observations, as MSM7.
    #[frame(id = 1107)]
    SbasMsm7(#[frame(context = Sbas)] Msm7),
    /// QZSS observations, as MSM1.
    #[frame(id = 1111)]
    QzssMsm1(#[frame(context = Qzss)] Msm1),
    /// QZSS observations, as MSM2.
    #[frame(id = 1112)]
    QzssMsm2(#[frame(context = Qzss)] Msm2),
    /// QZSS observations, as MSM3.
    #[frame(id = 1113)]
    QzssMsm3(#[frame(context = Qzss)] Msm3),
    /// QZSS observations, as MSM4.
    #[frame(id = 1114)]
    QzssMsm4(#[frame(context = Qzss)] Msm4),
    /// QZSS observations, as MSM5.
    #[frame(id = 1115)]
    QzssMsm5(#[frame(context = Qzss)] Msm5),
    /// QZSS observations, as MSM6.
    #[frame(id = 1116)]
    QzssMsm6(#[frame(context = Qzss)] Msm6),
    /// QZSS observations, as MSM7.
    #[frame(id = 1117)]
    QzssMsm7(#[frame(context = Qzss)] Msm7),
    /// BeiDou observations, as MSM1.
    #[frame(id = 1121)]
    BeiDouMsm1(#[frame(context = BeiDou)] Msm1),
    /// BeiDou observations, as MSM2.
    #[frame(id = 1122)]
    BeiDouMsm2(#[frame(context = BeiDou)] Msm2),
    /// BeiDou observations, as MSM3.
    #[frame(id = 1123)]
    BeiDouMsm3(#[frame(context = BeiDou)] Msm3),
    /// BeiDou observations, as MSM4.
    #[frame(id = 1124)]
    BeiDouMsm4(#[frame(context = BeiDou)] Msm4),
    /// BeiDou observations, as MSM5.
    #[frame(id = 1125)]
    BeiDouMsm5(#[frame(context = BeiDou)] Msm5),
    /// BeiDou observations, as MSM6.
    #[frame(id = 1126)]
    BeiDouMsm6(#[frame(context = BeiDou)] Msm6),
    /// BeiDou observations, as MSM7.
    #[frame(id = 1127)]
    BeiDouMsm7(#[frame(context = BeiDou)] Msm7),
    /// NavIC observations, as MSM1.
    #[frame(id = 1131)]
    NavicMsm1(#[frame(context = Navic)] Msm1),
    /// NavIC observations, as MSM2.
    #[frame(id = 1132)]
    NavicMsm2(#[frame(context = Navic)] Msm2),
    /// NavIC observations, as MSM3.
    #[frame(id = 1133)]
    NavicMsm3(#[frame(context = Navic)] Msm3),
    /// NavIC observations, as MSM4.
    #[frame(id = 1134)]
    NavicMsm4(#[frame(context = Navic)] Msm4),
    /// NavIC observations, as MSM5.
    #[frame(id = 1135)]
    NavicMsm5(#[frame(context = Navic)] Msm5),
    /// NavIC observations, as MSM6.
    #[frame(id = 1136)]
    NavicMsm6(#[frame(context = Navic)] Msm6),
    /// NavIC observations, as MSM7.
    #[frame(id = 1137)]
    NavicMsm7(#[frame(context = Navic)] Msm7),
    /// The station's biases between GLONASS code and phase.
    #[frame(id = 1230)]
    GlonassBiases(GlonassBiases),
    /// Corrections to Galileo orbits.
    #[cfg(feature = "ssr")]
    #[frame(id = 1240)]
    GalileoOrbits(#[frame(context = Galileo)] ssr::Orbits<6, 10>),
    /// Corrections to Galileo clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1241)]
    GalileoClocks(#[frame(context = Galileo)] ssr::Clocks),
    /// Biases of Galileo pseudoranges.
    #[cfg(feature = "ssr")]
    #[frame(id = 1242)]
    GalileoCodeBiases(#[frame(context = Galileo)] ssr::CodeBiases),
    /// Corrections to Galileo orbits and clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1243)]
    GalileoOrbitsAndClocks(#[frame(context = Galileo)] ssr::OrbitsAndClocks<6, 10>),
    /// Corrections to BeiDou orbits.
    #[cfg(feature = "ssr")]
    #[frame(id = 1258)]
    BeiDouOrbits(#[frame(context = BeiDou)] ssr::Orbits),
    /// Corrections to BeiDou clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1259)]
    BeiDouClocks(#[frame(context = BeiDou)] ssr::Clocks),
    /// Biases of BeiDou pseudoranges.
    #[cfg(feature = "ssr")]
    #[frame(id = 1260)]
    BeiDouCodeBiases(#[frame(context = BeiDou)] ssr::CodeBiases),
    /// Corrections to BeiDou orbits and clocks.
    #[cfg(feature = "ssr")]
    #[frame(id = 1261)]
    BeiDouOrbitsAndClocks(#[frame(context = BeiDou)] ssr::OrbitsAndClocks),
    /// The electron content of the ionosphere.
    #[cfg(feature = "ssr")]
    #[frame(id = 1264)]
    Ionosphere(ssr::Ionosphere),
    /// The service's coordinate reference system.
    #[frame(id = 1300)]
    ServiceCrs(ServiceCrs),
    /// The stream's coordinate reference system.
    #[frame(id = 1302)]
    StreamCrs(StreamCrs),
    /// A frame with no message, which keeps a link open.
    #[frame(id = none)]
    KeepAlive,
    /// An id with no layout here.
    #[frame(unknown)]
    Unknown {
        /// The message number.
        id: u16,
        /// The bits after the id, as bytes. The last four are the packet's `padding`.
        payload: Bytes<{ MAX_PAYLOAD_LEN - 2 }>,
    },
}
