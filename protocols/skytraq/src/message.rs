//! The message of each id.

use gnss_core::{Bytes, Frame};

#[cfg(feature = "venus8")]
use crate::venus8::*;
use crate::*;

/// Any SkyTraq message. Alone, it is its id byte and then its payload.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, id = u8)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// Restarts the receiver, with a time and place to start from.
    #[frame(id = 0x01)]
    SystemRestart(SystemRestart),
    /// Asks for [`SoftwareVersion`].
    #[frame(id = 0x02)]
    QuerySoftwareVersion(QuerySoftwareVersion),
    /// Asks for [`SoftwareCrc`].
    #[frame(id = 0x03)]
    QuerySoftwareCrc(QuerySoftwareCrc),
    /// Erases the user's settings.
    #[frame(id = 0x04)]
    SetFactoryDefaults(SetFactoryDefaults),
    /// Sets a serial port's speed.
    #[frame(id = 0x05)]
    ConfigureSerialPort(ConfigureSerialPort),
    /// Sets the time between NMEA sentences of each type.
    #[frame(id = 0x08)]
    ConfigureNmea(ConfigureNmea),
    /// Chooses NMEA output, binary output or none.
    #[frame(id = 0x09)]
    ConfigureMessageType(ConfigureMessageType),
    /// Makes the receiver wait for new firmware.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x0b)]
    DownloadSoftwareImage(DownloadSoftwareImage),
    /// Turns power saving on or off.
    #[frame(id = 0x0c)]
    ConfigurePowerMode(ConfigurePowerMode),
    /// Sets the update rate: how often the position is computed.
    #[frame(id = 0x0e)]
    ConfigurePositionRate(ConfigurePositionRate),
    /// Asks for [`PositionRate`].
    #[frame(id = 0x10)]
    QueryPositionRate(QueryPositionRate),
    /// Sets the time between binary navigation messages.
    #[frame(id = 0x11)]
    ConfigureNavigationInterval(ConfigureNavigationInterval),
    /// Asks for [`PowerModeStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x15)]
    QueryPowerMode(QueryPowerMode),
    /// Chooses the raw-measurement messages and their rate.
    #[cfg(feature = "measurements")]
    #[frame(id = 0x1e)]
    ConfigureMeasurementOutput(ConfigureMeasurementOutput),
    /// Asks for [`MeasurementOutputStatus`].
    #[cfg(feature = "measurements")]
    #[frame(id = 0x1f)]
    QueryMeasurementOutput(QueryMeasurementOutput),
    /// Chooses the RTCM 3 messages and their rate.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x20)]
    ConfigureRtcmOutput(ConfigureRtcmOutput),
    /// Asks for [`RtcmOutputStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x21)]
    QueryRtcmOutput(QueryRtcmOutput),
    /// Sets the datum of positions.
    #[cfg(feature = "settings")]
    #[frame(id = 0x29)]
    ConfigureDatum(ConfigureDatum),
    /// Sets the worst satellite geometry that still gives a fix.
    #[cfg(feature = "settings")]
    #[frame(id = 0x2a)]
    ConfigureDopMask(ConfigureDopMask),
    /// Sets the lowest elevation and signal strength of a satellite in the fix.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x2b)]
    ConfigureSignalMask(ConfigureSignalMask),
    /// Asks for [`DatumStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x2d)]
    QueryDatum(QueryDatum),
    /// Asks for [`DopMask`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x2e)]
    QueryDopMask(QueryDopMask),
    /// Asks for [`SignalMask`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x2f)]
    QuerySignalMask(QuerySignalMask),
    /// Asks for the [`Ephemeris`] of one satellite, or of all.
    #[frame(id = 0x30)]
    GetEphemeris(GetEphemeris),
    /// Gives a Venus 6 an [`Ephemeris`] that was saved earlier.
    #[frame(id = 0x31)]
    SetEphemeris(SetEphemeris),
    /// Turns the use of WAAS corrections on or off.
    #[cfg(feature = "settings")]
    #[frame(id = 0x37)]
    ConfigureWaas(ConfigureWaas),
    /// Asks for [`WaasStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x38)]
    QueryWaasStatus(QueryWaasStatus),
    /// Turns the holding of the position on or off, with the storage byte that Venus 8 adds.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x39, when = len >= 2, supersedes = ConfigurePositionPinning)]
    ConfigurePositionPinningVenus8(ConfigurePositionPinningVenus8),
    /// Turns on or off the holding of the position while the receiver stands still.
    #[cfg(feature = "settings")]
    #[frame(id = 0x39)]
    ConfigurePositionPinning(ConfigurePositionPinning),
    /// Asks for [`PositionPinningStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x3a)]
    QueryPositionPinning(QueryPositionPinning),
    /// Sets when the position is held and released, with the storage byte that Venus 8 adds.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x3b, when = len >= 11, supersedes = ConfigurePinningParameters)]
    ConfigurePinningParametersVenus8(ConfigurePinningParametersVenus8),
    /// Sets when the position is held and released.
    #[cfg(feature = "settings")]
    #[frame(id = 0x3b)]
    ConfigurePinningParameters(ConfigurePinningParameters),
    /// Tells the receiver what motion to expect.
    #[cfg(feature = "settings")]
    #[frame(id = 0x3c)]
    ConfigureNavigationMode(ConfigureNavigationMode),
    /// Asks for [`NavigationModeStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x3d)]
    QueryNavigationMode(QueryNavigationMode),
    /// Chooses whether measurements fall on the UTC second.
    #[cfg(feature = "settings")]
    #[frame(id = 0x3e)]
    ConfigureMeasurementMode(ConfigureMeasurementMode),
    /// Asks for [`MeasurementModeStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x3f)]
    QueryMeasurementMode(QueryMeasurementMode),
    /// Gives a Venus 8 an [`Ephemeris`](crate::Ephemeris) that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x41)]
    SetGpsEphemeris(SetGpsEphemeris),
    /// Asks for [`PulseTiming`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x44)]
    QueryPulseTiming(QueryPulseTiming),
    /// Sets the cable delay that the 1PPS pulse makes up for.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x45)]
    ConfigureCableDelay(ConfigureCableDelay),
    /// Asks for [`CableDelay`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x46)]
    QueryCableDelay(QueryCableDelay),
    /// Chooses the talker id of NMEA sentences.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x4b)]
    ConfigureTalkerId(ConfigureTalkerId),
    /// Asks for [`TalkerIdStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x4f)]
    QueryTalkerId(QueryTalkerId),
    /// Asks for the [`GpsAlmanac`] of one satellite, or of all.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x50)]
    GetGpsAlmanac(GetGpsAlmanac),
    /// Gives the receiver a [`GpsAlmanac`] that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x51)]
    SetGpsAlmanac(SetGpsAlmanac),
    /// Sets how a timing receiver finds the position for its 1PPS pulse.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x54)]
    ConfigurePulseTiming(ConfigurePulseTiming),
    /// Asks for the [`GlonassEphemeris`] of one satellite, or of all.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x5b)]
    GetGlonassEphemeris(GetGlonassEphemeris),
    /// Gives the receiver a [`GlonassEphemeris`] that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x5c)]
    SetGlonassEphemeris(SetGlonassEphemeris),
    /// Asks for the [`GlonassAlmanac`] of one satellite, or of all.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x5d)]
    GetGlonassAlmanac(GetGlonassAlmanac),
    /// Gives the receiver a [`GlonassAlmanac`] that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x5e)]
    SetGlonassAlmanac(SetGlonassAlmanac),
    /// Asks for [`GlonassTimeCorrection`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x5f)]
    GetGlonassTimeCorrection(GetGlonassTimeCorrection),
    /// Gives the receiver a [`GlonassTimeCorrection`] that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x60)]
    SetGlonassTimeCorrection(SetGlonassTimeCorrection),
    /// Sets how satellite-based augmentation is used.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x62, sub_id = 0x01)]
    ConfigureSbas(ConfigureSbas),
    /// Asks for [`SbasStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x62, sub_id = 0x02)]
    QuerySbas(QuerySbas),
    /// Sets how QZSS is used.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x62, sub_id = 0x03)]
    ConfigureQzss(ConfigureQzss),
    /// Asks for [`QzssStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x62, sub_id = 0x04)]
    QueryQzss(QueryQzss),
    /// How satellite-based augmentation is used.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x62, sub_id = 0x80)]
    SbasStatus(SbasStatus),
    /// How QZSS is used.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x62, sub_id = 0x81)]
    QzssStatus(QzssStatus),
    /// Turns the receiver's own prediction of ephemerides (SAEE) on or off.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x63, sub_id = 0x01)]
    ConfigureSelfAiding(ConfigureSelfAiding),
    /// Asks for [`SelfAidingStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x63, sub_id = 0x02)]
    QuerySelfAiding(QuerySelfAiding),
    /// Whether the receiver predicts ephemerides (SAEE).
    #[cfg(feature = "venus8")]
    #[frame(id = 0x63, sub_id = 0x80)]
    SelfAidingStatus(SelfAidingStatus),
    /// Asks for [`BootStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x01)]
    QueryBootStatus(QueryBootStatus),
    /// Sets the time between NMEA sentences of twelve types.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x02)]
    ConfigureExtendedNmea(ConfigureExtendedNmea),
    /// Asks for [`ExtendedNmeaStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x03)]
    QueryExtendedNmea(QueryExtendedNmea),
    /// Turns the detection of interference on or off.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x06)]
    ConfigureInterferenceDetection(ConfigureInterferenceDetection),
    /// Asks for [`InterferenceStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x07)]
    QueryInterference(QueryInterference),
    /// Sets how many engines search for signals, in a receiver for GPS alone.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x0a)]
    ConfigureSearchEngines(ConfigureSearchEngines),
    /// Asks for [`SearchEngineStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x0b)]
    QuerySearchEngines(QuerySearchEngines),
    /// Sets whether a two-dimensional fix is good enough.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x11)]
    ConfigureFixMask(ConfigureFixMask),
    /// Asks for [`FixMaskStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x12)]
    QueryFixMask(QueryFixMask),
    /// Sets the date that tells the receiver how often the 10-bit GPS week has rolled over.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x15)]
    ConfigureReferenceDate(ConfigureReferenceDate),
    /// Asks for [`ReferenceDate`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x16)]
    QueryReferenceDate(QueryReferenceDate),
    /// Sets the navigation mode of Venus 8: what motion to expect.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x17)]
    ConfigureDynamics(ConfigureDynamics),
    /// Asks for [`DynamicsStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x18)]
    QueryDynamics(QueryDynamics),
    /// Chooses the satellite systems of the fix.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x19)]
    ConfigureConstellations(ConfigureConstellations),
    /// Asks for [`ConstellationStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x1a)]
    QueryConstellations(QueryConstellations),
    /// Sets the leap seconds to assume until a satellite has sent them.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x1f)]
    ConfigureLeapSeconds(ConfigureLeapSeconds),
    /// Asks for [`GpsTime`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x20)]
    QueryGpsTime(QueryGpsTime),
    /// Sets the time between SkyTraq's own NMEA sentences of one type.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x21)]
    ConfigurePstiInterval(ConfigurePstiInterval),
    /// Asks for [`PstiInterval`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x22)]
    QueryPstiInterval(QueryPstiInterval),
    /// Sets the datum of positions by its index alone.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x27)]
    ConfigureDatumIndex(ConfigureDatumIndex),
    /// Asks for [`DatumIndex`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x28)]
    QueryDatumIndex(QueryDatumIndex),
    /// Sets the polygon of the geofence.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x2f)]
    ConfigureGeofence(ConfigureGeofence),
    /// Asks for [`Geofence`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x30)]
    QueryGeofence(QueryGeofence),
    /// Asks for [`GeofenceResult`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x31)]
    QueryGeofenceResult(QueryGeofenceResult),
    /// Asks for [`VersionExtension`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x7d)]
    QueryVersionExtension(QueryVersionExtension),
    /// Where the running firmware came from.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x80)]
    BootStatus(BootStatus),
    /// The time between NMEA sentences of twelve types.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x81)]
    ExtendedNmeaStatus(ExtendedNmeaStatus),
    /// Whether there is interference.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x83)]
    InterferenceStatus(InterferenceStatus),
    /// How many engines search for signals.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x85)]
    SearchEngineStatus(SearchEngineStatus),
    /// Whether a two-dimensional fix is good enough.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x88)]
    FixMaskStatus(FixMaskStatus),
    /// The date that tells the receiver how often the 10-bit GPS week has rolled over.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x8a)]
    ReferenceDate(ReferenceDate),
    /// The navigation mode of Venus 8: the motion that it expects.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x8b)]
    DynamicsStatus(DynamicsStatus),
    /// The satellite systems of the fix.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x8c)]
    ConstellationStatus(ConstellationStatus),
    /// GPS time and leap seconds.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x8e)]
    GpsTime(GpsTime),
    /// The time between the `$PSTI` sentences that were asked about.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x8f)]
    PstiInterval(PstiInterval),
    /// The index of the datum in use.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x92)]
    DatumIndex(DatumIndex),
    /// The polygon of the geofence.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x96)]
    Geofence(Geofence),
    /// Whether the receiver is inside the geofence.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0x97)]
    GeofenceResult(GeofenceResult),
    /// Whether the firmware is a release.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x64, sub_id = 0xfe)]
    VersionExtension(VersionExtension),
    /// Sets the width of the 1PPS pulse.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x65, sub_id = 0x01)]
    ConfigurePulseWidth(ConfigurePulseWidth),
    /// Asks for [`PulseWidth`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x65, sub_id = 0x02)]
    QueryPulseWidth(QueryPulseWidth),
    /// Sets the frequency of the 1PPS output.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x65, sub_id = 0x03)]
    ConfigurePulseFrequency(ConfigurePulseFrequency),
    /// Asks for [`PulseFrequency`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x65, sub_id = 0x04)]
    QueryPulseFrequency(QueryPulseFrequency),
    /// The width of the 1PPS pulse.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x65, sub_id = 0x80)]
    PulseWidth(PulseWidth),
    /// The frequency of the 1PPS output.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x65, sub_id = 0x81)]
    PulseFrequency(PulseFrequency),
    /// Gives the receiver a [`BeidouEphemeris`] that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x67, sub_id = 0x01)]
    SetBeidouEphemeris(SetBeidouEphemeris),
    /// Asks for the [`BeidouEphemeris`] of one satellite, or of all.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x67, sub_id = 0x02)]
    GetBeidouEphemeris(GetBeidouEphemeris),
    /// Gives the receiver a [`BeidouAlmanac`] that was saved earlier.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x67, sub_id = 0x03)]
    SetBeidouAlmanac(SetBeidouAlmanac),
    /// Asks for the [`BeidouAlmanac`] of one satellite, or of all.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x67, sub_id = 0x04)]
    GetBeidouAlmanac(GetBeidouAlmanac),
    /// The orbit and clock data that the receiver holds for a BeiDou satellite.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x67, sub_id = 0x80)]
    BeidouEphemeris(BeidouEphemeris),
    /// The rough orbit that the receiver holds for a BeiDou satellite.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x67, sub_id = 0x81)]
    BeidouAlmanac(BeidouAlmanac),
    /// Makes the receiver an RTK rover or base.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x6a, sub_id = 0x01)]
    ConfigureRtkMode(ConfigureRtkMode),
    /// Asks for [`RtkModeStatus`].
    #[cfg(feature = "venus8")]
    #[frame(id = 0x6a, sub_id = 0x02)]
    QueryRtkMode(QueryRtkMode),
    /// Makes the receiver work out its GLONASS inter-frequency bias again.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x6a, sub_id = 0x04)]
    RecalculateGlonassBias(RecalculateGlonassBias),
    /// Whether the receiver is an RTK rover or base.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x6a, sub_id = 0x80)]
    RtkModeStatus(RtkModeStatus),
    /// The firmware's versions and date.
    #[frame(id = 0x80)]
    SoftwareVersion(SoftwareVersion),
    /// The firmware's checksum.
    #[frame(id = 0x81)]
    SoftwareCrc(SoftwareCrc),
    /// The receiver accepts a command.
    #[frame(id = 0x83)]
    Ack(Ack),
    /// The receiver refuses a command.
    #[frame(id = 0x84)]
    Nack(Nack),
    /// The update rate: how often the position is computed.
    #[frame(id = 0x86)]
    PositionRate(PositionRate),
    /// Which raw-measurement messages are sent, and their rate.
    #[cfg(feature = "measurements")]
    #[frame(id = 0x89)]
    MeasurementOutputStatus(MeasurementOutputStatus),
    /// Which RTCM 3 messages are sent, and their rate.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x8a)]
    RtcmOutputStatus(RtcmOutputStatus),
    /// The orbit and clock data that the receiver holds for a GLONASS satellite.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x90)]
    GlonassEphemeris(GlonassEphemeris),
    /// The rough orbit that the receiver holds for a GLONASS satellite.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x91)]
    GlonassAlmanac(GlonassAlmanac),
    /// How GLONASS time differs from UTC and GPS time.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x92)]
    GlonassTimeCorrection(GlonassTimeCorrection),
    /// The talker id of NMEA sentences.
    #[cfg(feature = "venus8")]
    #[frame(id = 0x93)]
    TalkerIdStatus(TalkerIdStatus),
    /// Position, velocity and time, sent while the output is binary.
    #[frame(id = 0xa8)]
    NavigationData(NavigationData),
    /// The datum in use.
    #[cfg(feature = "settings")]
    #[frame(id = 0xae)]
    DatumStatus(DatumStatus),
    /// The worst satellite geometry that still gives a fix.
    #[cfg(feature = "settings")]
    #[frame(id = 0xaf)]
    DopMask(DopMask),
    /// The lowest elevation and signal strength of a satellite in the fix.
    #[cfg(feature = "venus8")]
    #[frame(id = 0xb0)]
    SignalMask(SignalMask),
    /// The orbit and clock data that the receiver holds for a GPS satellite.
    #[frame(id = 0xb1)]
    Ephemeris(Ephemeris),
    /// Whether WAAS corrections are used.
    #[cfg(feature = "settings")]
    #[frame(id = 0xb3)]
    WaasStatus(WaasStatus),
    /// Whether and when the position is held.
    #[cfg(feature = "settings")]
    #[frame(id = 0xb4)]
    PositionPinningStatus(PositionPinningStatus),
    /// The motion that the receiver expects.
    #[cfg(feature = "settings")]
    #[frame(id = 0xb5)]
    NavigationModeStatus(NavigationModeStatus),
    /// Whether measurements fall on the UTC second.
    #[cfg(feature = "settings")]
    #[frame(id = 0xb6)]
    MeasurementModeStatus(MeasurementModeStatus),
    /// Whether the receiver saves power.
    #[cfg(feature = "venus8")]
    #[frame(id = 0xb9)]
    PowerModeStatus(PowerModeStatus),
    /// The cable delay that the 1PPS pulse makes up for.
    #[cfg(feature = "venus8")]
    #[frame(id = 0xbb)]
    CableDelay(CableDelay),
    /// The rough orbit that the receiver holds for a GPS satellite.
    #[cfg(feature = "venus8")]
    #[frame(id = 0xbe)]
    GpsAlmanac(GpsAlmanac),
    /// How a timing receiver finds the position for its 1PPS pulse: as stored, and as now running.
    #[cfg(feature = "venus8")]
    #[frame(id = 0xc2)]
    PulseTiming(PulseTiming),
    /// The time of the [`RawMeasurements`] with the same issue.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xdc)]
    MeasurementTime(MeasurementTime),
    /// Range, carrier phase and Doppler shift of each tracked satellite.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xdd)]
    RawMeasurements(RawMeasurements),
    /// What each channel is tracking, and where that satellite stands.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xde)]
    ChannelStatus(ChannelStatus),
    /// The solution of a raw-measurement receiver, in Earth-centred coordinates.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xdf)]
    ReceiverState(ReceiverState),
    /// A subframe of a GPS satellite's navigation message.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xe0)]
    GpsSubframe(GpsSubframe),
    /// A string of a GLONASS satellite's navigation message.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xe1)]
    GlonassString(GlonassString),
    /// A subframe from a BeiDou satellite in a medium or inclined orbit.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xe2)]
    BeidouD1Subframe(BeidouD1Subframe),
    /// A subframe from a geostationary BeiDou satellite.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xe3)]
    BeidouD2Subframe(BeidouD2Subframe),
    /// Time and measurements in one message, for any system and signal.
    #[cfg(feature = "measurements")]
    #[frame(id = 0xe5)]
    ExtendedRawMeasurements(ExtendedRawMeasurements),
    /// A message with no layout here. For ids 0x62 to 0x6F, the payload starts with a sub-id.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u8,
        /// What follows the id.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}
