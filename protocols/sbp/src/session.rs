//! The rules that last from one request to the next.

use core::time::Duration;

use gnss_core::Event;
use gnss_core::conversation::{self, Purpose, SerialSettings};

use crate::exchange::{FLASH_DONE, is_answered_by_flash_done, request_sequence};
use crate::{Exchange, Message, Packet};

/// The pause after a `FlashDone`, in which a doubled one arrives before the next command can be credited with it.
const FLASH_PAUSE: Duration = Duration::from_millis(50);

/// The host's end of a link. It numbers file requests and commands, and keeps count of the answers to flash commands.
#[derive(Clone, Debug, Default)]
pub struct Session {
    next_sequence: Option<u32>,
    /// Flash commands sent, resent ones included, less the `FlashDone`s that have come.
    flash_answers_due: u16,
    last_flash_answer: Option<Duration>,
}

impl Session {
    /// A sequence number that no request has had. The first comes from the clock, so that a late answer to an earlier
    /// program is not taken for an answer to this one.
    pub fn next_sequence(&self, now: Duration) -> u32 {
        self.next_sequence.unwrap_or(now.as_micros() as u32)
    }
}

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    fn exchange(&mut self, packet: Packet) -> Exchange {
        let is_flash = is_answered_by_flash_done(packet.message.id());
        let still_due = if is_flash { core::mem::take(&mut self.flash_answers_due) } else { 0 };
        Exchange::new(packet).after_unanswered_flash_commands(still_due)
    }

    fn purpose(packet: &Packet) -> Purpose {
        match packet.message.id() {
            // SettingsReadResp, SettingsReadByIndexResp and SettingsWriteResp
            0x00A5 | 0x00A7 | 0x00AF => Purpose::Backup { loaded_by: "`gnss sbp settings LINK restore FILE`" },
            id if is_request(id) || is_aiding(id) || packet.message.name().is_none() => Purpose::Command,
            _ => Purpose::Output,
        }
    }

    fn broken_limit(packet: &Packet, _: Option<SerialSettings>) -> Option<&'static str> {
        let needs_host = matches!(packet.message.id(), 0x00A0 | 0x00A2 | 0x00A4 | 0x00A8 | 0x00A9 | 0x00AC | 0x00AD);
        match &packet.message {
            _ if needs_host && packet.sender != Packet::HOST => Some("a receiver takes this from sender 66 only"),
            #[cfg(feature = "flash")]
            Message::FlashErase(erase) => erase.broken_limit(),
            _ => None,
        }
    }

    #[cfg(feature = "flash")]
    fn refine_template(packet: &mut Packet) {
        // Not the bootloader's. As a `default`, it would let a record erase a sector that it does not name.
        if let Message::FlashErase(erase) = &mut packet.message {
            erase.sector_num = 1;
        }
    }

    fn filled_in(packet: &Packet) -> &'static [&'static str] {
        if request_sequence(&packet.message).is_some() { &["fields.sequence"] } else { &[] }
    }

    fn fill_in(&mut self, packet: &mut Packet, left_out: &[&str], now: Duration) {
        if left_out.contains(&"fields.sequence") {
            set_sequence(&mut packet.message, self.next_sequence(now));
        }
    }

    fn ready_at(&self, packet: &Packet) -> Duration {
        let last_answer = self.last_flash_answer.filter(|_| is_answered_by_flash_done(packet.message.id()));
        last_answer.map_or(Duration::ZERO, |time| time.saturating_add(FLASH_PAUSE))
    }

    fn sent(&mut self, packet: &Packet, _: Duration) {
        if is_answered_by_flash_done(packet.message.id()) {
            self.flash_answers_due = self.flash_answers_due.saturating_add(1);
        }
        if let Some(sequence) = request_sequence(&packet.message) {
            // A resent request has an earlier number, and numbers wrap.
            let is_newest = self.next_sequence.is_none_or(|next| sequence.wrapping_sub(next).cast_signed() >= 0);
            if is_newest {
                self.next_sequence = Some(sequence.wrapping_add(1));
            }
        }
    }

    fn received(&mut self, event: &Event<'_, Packet>, now: Duration) -> Option<Packet> {
        if event.frame()?.decode().ok()?.message.id() == FLASH_DONE {
            self.flash_answers_due = self.flash_answers_due.saturating_sub(1);
            // A stream of them must not put off the next command for ever.
            let is_pausing = self.last_flash_answer.is_some_and(|last| now <= last.saturating_add(FLASH_PAUSE));
            if !is_pausing {
                self.last_flash_answer = Some(now);
            }
        }
        None
    }
}

/// Whether the message with this id tells a receiver to do something.
fn is_request(id: u16) -> bool {
    matches!(
        id,
        // Masks, filters, time, almanac, resets, commands, network and the scan for interference
        0x001B | 0x002B | 0x0022 | 0x0023 | 0x0068 | 0x0069 | 0x00B2 | 0x00B6 | 0x00B8 | 0x00BA | 0x00C1
        // Settings
        | 0x00A0..=0x00A2 | 0x00A4 | 0x00AE
        // Files
        | 0x00A8 | 0x00A9 | 0x00AC | 0x00AD | 0x1001
        // The bootloader
        | 0x00B0 | 0x00B1 | 0x00B3 | 0x00DE
        // Flash
        | 0x00E2..=0x00E4 | 0x00E6..=0x00E8 | 0x00F3
    )
}

/// Whether the message with this id is data that a receiver takes from a base station, a service or a vehicle.
fn is_aiding(id: u16) -> bool {
    matches!(
        id,
        // Observations, base positions, almanacs, ephemerides and what goes with them
        0x001A | 0x0043..=0x004A | 0x0070..=0x0075 | 0x0080..=0x0096 | 0x0640
        // Leap seconds, reference frames and relative poses
        | 0x023A | 0x0244 | 0x0245
        // State-space corrections, their integrity and their signatures
        | 0x05DC..=0x0605 | 0x0BB9..=0x0BD1 | 0x0C01..=0x0C10
        // User data, inertial sensors and odometry
        | 0x0800 | 0x0900..=0x0905
    )
}

#[allow(unused_variables, reason = "the groups that have numbers may be off")]
fn set_sequence(message: &mut Message, number: u32) {
    match message {
        #[cfg(feature = "file_io")]
        Message::FileioReadReq(request) => request.sequence = number,
        #[cfg(feature = "file_io")]
        Message::FileioReadDirReq(request) => request.sequence = number,
        #[cfg(feature = "file_io")]
        Message::FileioWriteReq(request) => request.sequence = number,
        #[cfg(feature = "file_io")]
        Message::FileioConfigReq(request) => request.sequence = number,
        #[cfg(feature = "piksi")]
        Message::CommandReq(request) => request.sequence = number,
        _ => {}
    }
}
