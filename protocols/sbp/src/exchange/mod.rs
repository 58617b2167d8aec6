//! Requests and their answers.

#[cfg(feature = "flash")]
mod flash;
mod log;
#[cfg(feature = "settings")]
mod settings;

use core::time::Duration;

use gnss_core::conversation::{Refusal, Rules, Silence, Verdict};

use crate::{Message, Packet};
pub(crate) use log::LogLine;

const COMMAND_REQ: u16 = 0x00B8;
const COMMAND_OUTPUT: u16 = 0x00BC;
const NETWORK_STATE_REQ: u16 = 0x00BA;
const SETTINGS_SAVE: u16 = 0x00A1;
const FILEIO_REMOVE: u16 = 0x00AC;
pub(crate) const FLASH_DONE: u16 = 0x00E0;

/// The ids that may answer a request. Going by id keeps this true of groups that are turned off.
const fn answers(request: u16) -> &'static [u16] {
    match request {
        0x00A0 => &[0x00AF],             // SettingsWrite
        0x00A4 => &[0x00A5],             // SettingsReadReq
        0x00A2 => &[0x00A7, 0x00A6],     // SettingsReadByIndexReq
        0x00AE => &[0x01AF, 0x00A0],     // SettingsRegister
        0x00A8 => &[0x00A3],             // FileioReadReq
        0x00A9 => &[0x00AA],             // FileioReadDirReq
        0x00AD => &[0x00AB],             // FileioWriteReq
        0x1001 => &[0x1002],             // FileioConfigReq
        0x00B3 => &[0x00B4, 0x00B0],     // BootloaderHandshakeReq
        0x00DE => &[0x00DD],             // NapDeviceDnaReq
        0x00E8 => &[0x00E5],             // StmUniqueIdReq
        0x00E7 => &[0x00E1, FLASH_DONE], // FlashReadReq
        // Erase, lock, unlock, program, and write the status register.
        0x00E2..=0x00E4 | 0x00E6 | 0x00F3 => &[FLASH_DONE],
        COMMAND_REQ => &[0x00B9, COMMAND_OUTPUT],
        NETWORK_STATE_REQ => &[0x00BB],
        _ => &[],
    }
}

/// Whether a `FlashDone` is the only answer to a request. It does not say which request it answers.
pub(crate) fn is_answered_by_flash_done(request: u16) -> bool {
    answers(request) == [FLASH_DONE]
}

/// One request to a receiver, as the [`Rules`] of a [`Conversation`](gnss_core::conversation::Conversation).
///
/// SBP has no general acknowledgement: a packet that is not a request is done once it is sent.
///
/// A flash command that had to be sent again waits for one `FlashDone` for each try, or for a long silence, so that none
/// is left over for the next command.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    answered: bool,
    /// How many `FlashDone`s may come for this command's tries, and for earlier commands, and how many have come.
    flash_tries: u16,
    earlier_flash_tries: u16,
    flash_answers: u16,
    /// Whether each setting that arrives leads to a request for the next.
    #[cfg(feature = "settings")]
    listing: bool,
}

impl Exchange {
    /// Sends any packet, and waits for the answer that is due, if one is.
    pub fn new(packet: Packet) -> Self {
        Self {
            request: packet,
            answered: false,
            flash_tries: 1,
            earlier_flash_tries: 0,
            flash_answers: 0,
            #[cfg(feature = "settings")]
            listing: false,
        }
    }

    /// Says that so many `FlashDone`s may still come for earlier commands, ahead of this one's.
    pub(crate) fn after_unanswered_flash_commands(self, earlier_flash_tries: u16) -> Self {
        Self { earlier_flash_tries, ..self }
    }

    fn flash_answers_due(&self) -> u16 {
        self.earlier_flash_tries.saturating_add(self.flash_tries).saturating_sub(self.flash_answers)
    }

    /// Judges a message whose id is one of the request's [`answers`].
    fn judge_answer(&mut self, answer: &Message) -> Verdict {
        #[cfg(feature = "settings")]
        if let Some(verdict) = self.judge_setting(answer) {
            return verdict;
        }
        let request = &self.request.message;
        #[cfg(feature = "flash")]
        if let Some(verdict) = flash::judge(request, answer) {
            return verdict;
        }
        match answer {
            _ if sequence(request).is_some_and(|sent| sequence(answer) != Some(sent)) => Verdict::Unrelated,
            _ if request.id() == NETWORK_STATE_REQ || answer.id() == COMMAND_OUTPUT => Verdict::Progress,
            #[cfg(feature = "piksi")]
            Message::CommandResp(exit) if exit.code != 0 => refused("the command failed", exit.code.cast_unsigned()),
            _ => Verdict::Done,
        }
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        !answers(self.request.message.id()).is_empty()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        let request = self.request.message.id();
        let is_about_files = matches!(request, 0x00A8 | 0x00A9 | 0x00AD);
        if is_about_files && LogLine::of(&packet.message).is_some_and(|line| line.refuses_file_request()) {
            return Verdict::Refused(Refusal::new("it logged that the file request is invalid", None));
        }
        if !answers(request).contains(&packet.message.id()) {
            return Verdict::Unrelated;
        }
        let mut verdict = self.judge_answer(&packet.message);
        if verdict == Verdict::Done && is_answered_by_flash_done(request) {
            self.flash_answers = self.flash_answers.saturating_add(1);
            if self.flash_answers_due() > 0 {
                verdict = Verdict::Progress;
            }
        }
        self.answered |= verdict == Verdict::Progress;
        verdict
    }

    fn on_silence(&mut self) -> Silence {
        match self.request.message.id() {
            // Nothing marks the last interface.
            NETWORK_STATE_REQ if self.answered => Silence::Done,
            // It may be running still, and must not run twice.
            COMMAND_REQ => Silence::GiveUp,
            // The tries that are still unanswered were lost.
            _ if self.flash_answers > 0 => Silence::Done,
            _ => {
                self.flash_tries = self.flash_tries.saturating_add(1);
                Silence::Resend
            }
        }
    }

    /// A second erase takes as long as the first, which took up to one time-out for each try.
    fn timeout(&self, usual: Duration) -> Duration {
        if self.flash_answers > 0 { usual.saturating_mul(u32::from(self.flash_tries) + 1) } else { usual }
    }

    fn unconfirmed(&self) -> Option<&'static str> {
        match self.request.message.id() {
            SETTINGS_SAVE => Some("a receiver does not say whether it has saved its settings"),
            FILEIO_REMOVE => Some("a receiver does not say whether it has removed a file"),
            _ if (1..=self.earlier_flash_tries).contains(&self.flash_answers) => {
                Some("the FlashDone that came may be a late answer to the command before")
            }
            _ => None,
        }
    }
}

#[allow(dead_code, reason = "the groups that can refuse may be off")]
fn refused(reason: &'static str, code: impl Into<u32>) -> Verdict {
    Verdict::Refused(Refusal::new(reason, Some(code.into())))
}

/// The sequence number of a request. Answers have one too, but nothing answers them.
pub(crate) fn request_sequence(message: &Message) -> Option<u32> {
    sequence(message).filter(|_| !answers(message.id()).is_empty())
}

/// The number that ties an answer to its request.
fn sequence(message: &Message) -> Option<u32> {
    #[cfg(feature = "file_io")]
    use crate::file_io::*;
    #[cfg(feature = "piksi")]
    use crate::piksi::{CommandOutput, CommandReq, CommandResp};

    match message {
        #[cfg(feature = "file_io")]
        Message::FileioReadReq(FileioReadReq { sequence, .. })
        | Message::FileioReadResp(FileioReadResp { sequence, .. })
        | Message::FileioReadDirReq(FileioReadDirReq { sequence, .. })
        | Message::FileioReadDirResp(FileioReadDirResp { sequence, .. })
        | Message::FileioWriteReq(FileioWriteReq { sequence, .. })
        | Message::FileioWriteResp(FileioWriteResp { sequence })
        | Message::FileioConfigReq(FileioConfigReq { sequence })
        | Message::FileioConfigResp(FileioConfigResp { sequence, .. }) => Some(*sequence),
        #[cfg(feature = "piksi")]
        Message::CommandReq(CommandReq { sequence, .. })
        | Message::CommandOutput(CommandOutput { sequence, .. })
        | Message::CommandResp(CommandResp { sequence, .. }) => Some(*sequence),
        _ => None,
    }
}
