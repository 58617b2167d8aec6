//! The payloads, by id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// The payload of a [`Packet`].
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, id = u16)]
#[non_exhaustive]
pub enum Message {
    /// Something has failed.
    #[frame(id = 2)]
    ErrorReport(ErrorReport),
    /// Something has happened that is not an error.
    #[frame(id = 4)]
    Indication(Indication),
    /// The unit has opened its channel.
    #[frame(id = 5)]
    ConnectionOpen(ConnectionOpen),
    /// The unit is closing its channel.
    #[frame(id = 6)]
    ConnectionClose(ConnectionClose),
    /// The version of the unit's software.
    #[frame(id = 7)]
    SystemReport(SystemReport),
    /// The position and state of a first-generation unit.
    #[frame(id = 8)]
    UnitReport(UnitReport),
    /// Counters and the like.
    #[frame(id = 9)]
    DiagnosticsReport(DiagnosticsReport),
    /// The unit has crossed a geofence.
    #[frame(id = 10)]
    GeofenceAlarm(GeofenceAlarm),
    /// An input line has changed.
    #[frame(id = 11)]
    InputAlarm(InputAlarm),
    /// The position and state of a second-generation unit.
    #[frame(id = 12)]
    Tg2Report(Tg2Report),
    /// A position in ten bytes.
    #[frame(id = 13)]
    PositionReport(PositionReport),
    /// Text to or from the maintenance console.
    #[frame(id = 14)]
    ConsoleData(ConsoleData),
    /// A position at full resolution.
    #[frame(id = 15)]
    PositionReport2(PositionReport2),
    /// Readings from the application's sensors.
    #[frame(id = 16)]
    MeasurementData(MeasurementData),
    /// The position and state of a unit of the TD family.
    #[frame(id = 17)]
    Snapshot4(Snapshot4),
    /// A position during live tracking.
    #[frame(id = 18)]
    TrackingData(TrackingData),
    /// A motion sensor has passed its threshold.
    #[frame(id = 19)]
    MotionAlarm(MotionAlarm),
    /// A message has arrived.
    #[frame(id = 255)]
    Acknowledgement(Acknowledgement),
    /// An id with no known layout.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u16,
        /// The whole payload.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}
