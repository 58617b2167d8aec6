//! Every message, by id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// The data part of a packet.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = u8)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// Pseudoranges and their rates.
    #[frame(id = 1)]
    PseudoData(PseudoData),
    /// The parameters for UTC and for the ionosphere model.
    #[frame(id = 4)]
    UtcIonosphere(UtcIonosphere),
    /// The correlators' counters.
    #[frame(id = 5)]
    Track(Track),
    /// A satellite has been found.
    #[frame(id = 6)]
    Acquisition(Acquisition),
    /// A fix by least squares.
    #[frame(id = 7)]
    Navigation(Navigation),
    /// A fix by the Kalman filter.
    #[frame(id = 8)]
    KalmanNavigation(Navigation),
    /// Where each of the 32 satellites stands in the sky.
    #[frame(id = 9, when = len != PrnStatus::<12>::MIN_LEN)]
    PrnStatus(PrnStatus),
    /// The same, with 12 entries.
    #[frame(id = 9)]
    ShortPrnStatus(PrnStatus<12>),
    /// A fix in degrees, with UTC.
    #[frame(id = 10)]
    CustomFix(CustomFix),
    /// An estimate of the time and place.
    #[frame(id = 11)]
    Aiding(Aiding),
    /// A subframe of navigation data.
    #[frame(id = 12)]
    Subframe(Subframe),
    /// Sets or reports the gains.
    #[frame(id = 13)]
    GainControl(GainControl),
    /// Where to look for each of the 32 satellites.
    #[frame(id = 14, when = len != AcquisitionAiding::<12>::MIN_LEN)]
    AcquisitionAiding(AcquisitionAiding),
    /// The same, with 12 entries.
    #[frame(id = 14)]
    ShortAcquisitionAiding(AcquisitionAiding<12>),
    /// A satellite's orbit and clock.
    #[frame(id = 15)]
    Ephemeris(Ephemeris),
    /// Internal to the receiver; the layout is not published.
    #[frame(id = 17)]
    PseudoEphemeris(RawWords),
    /// The time of the coming pulse.
    #[frame(id = 18)]
    PulseTime(PulseTime),
    /// The receiver's internal state; the layout is not published.
    #[frame(id = 32)]
    SystemState(RawWords),
    /// Sets how the receiver navigates.
    #[frame(id = 41)]
    NavigationParameters(NavigationParameters),
    /// Settings for the Kalman filter, which a host must not send; the layout is not published.
    #[frame(id = 42)]
    KalmanParameters(RawWords),
    /// Reads or writes the settings for tracking, smoothing and rejecting fixes.
    #[frame(id = 43)]
    AdvancedParameters(AdvancedParameters),
    /// Sets up the one-a-second pulse.
    #[frame(id = 44)]
    PulseParameters(PulseParameters),
    /// Settings for automatic control; the layout is not published.
    #[frame(id = 45)]
    AutocontrolParameters(RawWords),
    /// Reads or writes the write-once settings.
    #[frame(id = 46)]
    SystemConfiguration(SystemConfiguration),
    /// Starts navigation.
    #[frame(id = 51)]
    NavigationStart(NavigationStart),
    /// Stops navigation.
    #[frame(id = 52)]
    NavigationStop(NavigationStop),
    /// Asks for the state of navigation.
    #[frame(id = 53, len = 0)]
    NavigationStateRequest(NavigationStateRequest),
    /// Whether the receiver is navigating, and which receiver it is.
    #[frame(id = 53)]
    NavigationState(NavigationState),
    /// Sets the output and the port speeds, without starting navigation.
    #[frame(id = 54)]
    Reconfigure(NavigationStart),
    /// Reads or writes memory.
    #[frame(id = 55)]
    MemoryControl(MemoryControl),
    /// A command to the logger, or its reply.
    #[frame(id = 56)]
    LogCommand(LogCommand),
    /// A simulated least-squares fix, from the host.
    #[frame(id = 107)]
    SimulatedNavigation(Navigation),
    /// A simulated Kalman fix, from the host.
    #[frame(id = 108)]
    SimulatedKalmanNavigation(Navigation),
    /// A simulated fix in degrees, from the host.
    #[frame(id = 110)]
    SimulatedCustomFix(CustomFix),
    /// A message with another id.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u8,
        /// Its data words, as on the wire.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}
