//! The reports that are due after an ACK.

use gnss_core::Bitmap;
use gnss_core::conversation::Verdict;

use crate::address::{Address, raw_byte};
use crate::{Message, Packet};

/// What is due after the ACK.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reply {
    Nothing,
    Report(Address),
    OneSatellite { report: Address, satellite: u16 },
    AllSatellites(Series),
}

/// A report for each satellite that the receiver knows of. Nothing marks the last one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Series {
    report: Address,
    last_satellite: u32,
    received: Bitmap<u64, 1>,
    /// How many reports did not fit their layout, and so name no satellite.
    unreadable: u32,
}

impl Reply {
    pub fn to(request: &Packet) -> Self {
        let address = Address::of(request);
        let Some(report) = address.report() else { return Self::Nothing };
        match last_satellite(report).zip(requested_satellite(request, address)) {
            None => Self::Report(report),
            Some((last_satellite, 0)) => {
                Self::AllSatellites(Series { report, last_satellite, received: Bitmap(0), unreadable: 0 })
            }
            Some((_, satellite)) => Self::OneSatellite { report, satellite: satellite.into() },
        }
    }

    /// Whether the answer is incomplete without a report.
    pub fn is_required(&self) -> bool {
        matches!(self, Self::Report(_) | Self::OneSatellite { .. })
    }

    pub fn judge(&mut self, packet: &Packet) -> Verdict {
        let address = Address::of(packet);
        let reported = reported_satellite(&packet.message);
        match self {
            Self::Report(report) if *report == address => Verdict::Done,
            Self::OneSatellite { report, satellite }
                if *report == address && reported.is_none_or(|reported| reported == *satellite) =>
            {
                Verdict::Done
            }
            Self::AllSatellites(series) if series.report == address => series.add(reported),
            _ => Verdict::Unrelated,
        }
    }
}

impl Series {
    /// A repeat is not progress, or a receiver that keeps repeating itself would put off the time-out for ever.
    fn add(&mut self, satellite: Option<u16>) -> Verdict {
        match satellite.map(u32::from) {
            Some(satellite) if self.received.contains(satellite) => return Verdict::Unrelated,
            Some(satellite) if self.received.set(satellite, true).is_err() => return Verdict::Unrelated,
            Some(_) => {}
            None if self.unreadable < self.last_satellite => self.unreadable += 1,
            None => return Verdict::Unrelated,
        }
        let is_complete = (1..=self.last_satellite).all(|satellite| self.received.contains(satellite));
        if is_complete { Verdict::Done } else { Verdict::Progress }
    }
}

/// The highest satellite number, if there is one of these reports for each satellite.
fn last_satellite(report: Address) -> Option<u32> {
    match (report.id, report.sub_id) {
        (0xb1 | 0xbe | 0x90 | 0x91, None) => Some(32),
        (0x67, Some(0x80 | 0x81)) => Some(37),
        _ => None,
    }
}

fn requested_satellite(request: &Packet, address: Address) -> Option<u8> {
    match &request.message {
        Message::GetEphemeris(query) => Some(query.satellite),
        #[cfg(feature = "venus8")]
        Message::GetGpsAlmanac(query) => Some(query.satellite),
        #[cfg(feature = "venus8")]
        Message::GetGlonassEphemeris(query) => Some(query.slot),
        #[cfg(feature = "venus8")]
        Message::GetGlonassAlmanac(query) => Some(query.slot),
        #[cfg(feature = "venus8")]
        Message::GetBeidouEphemeris(query) => Some(query.satellite),
        #[cfg(feature = "venus8")]
        Message::GetBeidouAlmanac(query) => Some(query.satellite),
        _ => raw_byte(request, address.sub_id.is_some().into()),
    }
}

/// The satellite that an ephemeris or almanac is for.
pub(crate) fn reported_satellite(report: &Message) -> Option<u16> {
    match report {
        Message::Ephemeris(report) => Some(report.satellite),
        #[cfg(feature = "venus8")]
        Message::GpsAlmanac(report) => Some(report.satellite),
        #[cfg(feature = "venus8")]
        Message::GlonassEphemeris(report) => Some(report.slot.into()),
        #[cfg(feature = "venus8")]
        Message::GlonassAlmanac(report) => Some(report.slot.into()),
        #[cfg(feature = "venus8")]
        Message::BeidouEphemeris(report) => Some(report.satellite),
        #[cfg(feature = "venus8")]
        Message::BeidouAlmanac(report) => Some(report.satellite),
        _ => None,
    }
}
