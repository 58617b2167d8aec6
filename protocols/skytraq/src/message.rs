//! The message of each id.

use gnss_core::{Bytes, Frame};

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
    /// Chooses the raw-measurement messages and their rate.
    #[cfg(feature = "measurements")]
    #[frame(id = 0x1e)]
    ConfigureMeasurementOutput(ConfigureMeasurementOutput),
    /// Asks for [`MeasurementOutputStatus`].
    #[cfg(feature = "measurements")]
    #[frame(id = 0x1f)]
    QueryMeasurementOutput(QueryMeasurementOutput),
    /// Sets the datum of positions.
    #[cfg(feature = "settings")]
    #[frame(id = 0x29)]
    ConfigureDatum(ConfigureDatum),
    /// Sets the worst satellite geometry that still gives a fix.
    #[cfg(feature = "settings")]
    #[frame(id = 0x2a)]
    ConfigureDopMask(ConfigureDopMask),
    /// Asks for [`DatumStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x2d)]
    QueryDatum(QueryDatum),
    /// Asks for [`DopMask`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x2e)]
    QueryDopMask(QueryDopMask),
    /// Asks for the [`Ephemeris`] of one satellite, or of all.
    #[frame(id = 0x30)]
    GetEphemeris(GetEphemeris),
    /// Gives the receiver an [`Ephemeris`] that was saved earlier.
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
    /// Turns on or off the holding of the position while the receiver stands still.
    #[cfg(feature = "settings")]
    #[frame(id = 0x39)]
    ConfigurePositionPinning(ConfigurePositionPinning),
    /// Asks for [`PositionPinningStatus`].
    #[cfg(feature = "settings")]
    #[frame(id = 0x3a)]
    QueryPositionPinning(QueryPositionPinning),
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
    /// A message with no layout here. For ids 0x62 to 0x6A, the payload starts with a sub-id.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u8,
        /// What follows the id.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}
