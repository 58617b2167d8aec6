//! The message of each id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// Any Zodiac message. The header's length and flags choose the payload before its id does.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = u16, context = Flags)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// A frame with no data, whose flags acknowledge, refuse, query, connect or disconnect a message.
    #[frame(len = 0)]
    HeaderOnly {
        /// The message that the flags are about.
        id: u16,
        /// Nothing.
        payload: HeaderOnly,
    },
    /// Sets when the receiver sends a message. It needs the header's `log` flag.
    #[frame(len = 6, when = context.log)]
    LogRequest {
        /// The message to schedule.
        id: u16,
        /// Its timing.
        payload: LogRequest,
    },
    /// Position, velocity and time, with their quality.
    #[frame(id = 1000)]
    GeodeticPosition(GeodeticPosition),
    /// What each of the twelve channels is tracking.
    #[frame(id = 1002)]
    ChannelSummary(ChannelSummary),
    /// The satellites above the elevation mask, and the best geometry that they allow.
    #[frame(id = 1003)]
    VisibleSatellites(VisibleSatellites),
    /// The state of the last differential corrections.
    #[frame(id = 1005)]
    DifferentialStatus(DifferentialStatus),
    /// Ranges and carrier phases of the twelve channels.
    #[frame(id = 1007)]
    ChannelMeasurements(ChannelMeasurements),
    /// Position and velocity in Earth-centred coordinates, which hold at the poles too.
    #[frame(id = 1009)]
    EcefPosition(EcefPosition),
    /// The receiver's make-up, sent once it has started and on request.
    #[frame(id = 1011)]
    ReceiverId(ReceiverId),
    /// The settings in force.
    #[frame(id = 1012)]
    UserSettings(UserSettings),
    /// The outcome of the last self-test. A part that is not fitted counts as failed.
    #[frame(id = 1100)]
    BuiltInTestResults(BuiltInTestResults),
    /// The time of the next time-mark pulse, about 400 ms ahead of it.
    #[frame(id = 1108)]
    TimeMark(TimeMark),
    /// The oscillator's temperature model.
    #[frame(id = 1110)]
    FrequencyParametersOutput(FrequencyParametersOutput),
    /// The duty cycle of power management.
    #[frame(id = 1117)]
    PowerManagementStatus(PowerManagementStatus),
    /// The settings of both serial ports.
    #[frame(id = 1130)]
    SerialPortStatus(SerialPortStatus),
    /// The receiver has written to its EEPROM.
    #[frame(id = 1135)]
    EepromUpdate(EepromUpdate),
    /// Which parts of the EEPROM have been written, and which writes failed.
    #[frame(id = 1136)]
    EepromStatus(EepromStatus),
    /// The oscillator errors that the receiver has learnt.
    #[frame(id = 1160)]
    FrequencyTableOutput(FrequencyTableOutput),
    /// What a flash board's boot loader is doing.
    #[frame(id = 1180)]
    BootStatus(BootStatus),
    /// A fault in the firmware.
    #[frame(id = 1190)]
    ErrorStatus(ErrorStatus),
    /// Gives the receiver a starting time, position and velocity.
    #[frame(id = 1200)]
    Initialization(Initialization),
    /// Defines one of the user's five datums, which [`DatumSelect`] can then choose.
    #[frame(id = 1210)]
    DatumDefinition(DatumDefinition),
    /// Sets the datum of positions.
    #[frame(id = 1211)]
    DatumSelect(DatumSelect),
    /// Sets how high a satellite must stand to be used.
    #[frame(id = 1212)]
    ElevationMask(ElevationMask),
    /// Sets which satellites may be used.
    #[frame(id = 1213)]
    CandidateSelect(CandidateSelect),
    /// Sets whether differential corrections are used, and for how long.
    #[frame(id = 1214)]
    DifferentialControl(DifferentialControl),
    /// Sets whether and when the receiver gives up its starting position and searches the whole sky.
    #[frame(id = 1216)]
    ColdStartControl(ColdStartControl),
    /// Sets what a solution needs to be reported as valid.
    #[frame(id = 1217)]
    ValidityCriteria(ValidityCriteria),
    /// Gives the receiver an altitude to hold in two-dimensional fixes.
    #[frame(id = 1219)]
    AltitudeInput(AltitudeInput),
    /// Tells the receiver what motion to expect.
    #[frame(id = 1220)]
    PlatformControl(PlatformControl),
    /// Turns features of the navigation filter on or off.
    #[frame(id = 1221)]
    NavigationConfiguration(NavigationConfiguration),
    /// Runs the self-test, which ends in [`BuiltInTestResults`].
    #[frame(id = 1300)]
    PerformBuiltInTest(PerformBuiltInTest),
    /// Restarts the receiver.
    #[frame(id = 1303)]
    Restart(Restart),
    /// Sets the oscillator's temperature model.
    #[frame(id = 1310)]
    FrequencyParametersInput(FrequencyParametersInput),
    /// Sets the duty cycle of power management.
    #[frame(id = 1317)]
    PowerManagementControl(PowerManagementControl),
    /// Changes the settings of either serial port, or both.
    #[frame(id = 1330)]
    SerialPortControl(SerialPortControl),
    /// Switches the host port to another protocol.
    #[frame(id = 1331)]
    ProtocolControl(ProtocolControl),
    /// Gives the oscillator's measured error at one temperature.
    #[frame(id = 1350)]
    FactoryCalibration(FactoryCalibration),
    /// RTCM SC-104 corrections, sent through the host port.
    #[frame(id = 1351)]
    RtcmData(RtcmData),
    /// Restores the oscillator errors that the receiver had learnt.
    #[frame(id = 1360)]
    FrequencyTableInput(FrequencyTableInput),
    /// Puts a flash board in the mode that replaces its firmware.
    #[frame(id = 1380)]
    FlashReprogram(FlashReprogram),
    /// A message with no layout here.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u16,
        /// The data words, each low byte first.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}
