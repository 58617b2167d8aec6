//! A mountpoint's data, over as many connections as it takes.

use std::io::{self, Cursor, Read};
use std::thread;
use std::time::Duration;

use gnss_ntrip::{Backoff, Error, Position, Version};

use super::call::{self, Call, Fault};
use super::{Caster, Rover, listing};
use crate::setback;
use crate::terminal::note;

/// A caster that has never said yes, and hangs up or is busy, is called this often.
const FIRST_CALLS: u32 = 3;
const HINT_AFTER: Duration = Duration::from_secs(5);

pub struct Stream {
    caster: Caster,
    rover: Rover,
    call: Option<Call>,
    /// What ended the last call. It is dealt with once `data` has been read.
    fault: Option<Fault>,
    data: Cursor<Vec<u8>>,
    version: Version,
    backoff: Backoff,
    calls: u32,
    /// Until it has been, most faults are taken for a mistake in the address.
    was_accepted: bool,
    has_hinted: bool,
    ended: bool,
}

impl Stream {
    pub fn new(caster: Caster, rover: Rover) -> Self {
        Self {
            version: caster.options.version.unwrap_or(Version::Two),
            backoff: caster.options.backoff(),
            caster,
            rover,
            call: None,
            fault: None,
            data: Cursor::default(),
            calls: 0,
            was_accepted: false,
            has_hinted: false,
            ended: false,
        }
    }

    fn position(&self) -> Option<Position> {
        self.rover.position().or(self.caster.options.position)
    }

    /// Refills `data`, which may stay empty.
    fn listen(&mut self) -> Result<(), Fault> {
        let position = self.position();
        let call = match &mut self.call {
            Some(call) => call,
            None => {
                self.calls = self.calls.saturating_add(1);
                self.call.insert(Call::open(&self.caster.url, self.version, position, self.caster.options.stall())?)
            }
        };
        self.data.set_position(0);
        self.data.get_mut().clear();
        let read = call.read(self.data.get_mut());
        // Bare acceptance may yet turn out to be a table, unless the call has ended otherwise.
        self.was_accepted |=
            !self.data.get_ref().is_empty() || call.is_accepted() && matches!(read, Err(Fault::HungUp | Fault::Silent));
        read?;

        if let Some(position) = position {
            call.upload(&position);
        } else if call.is_accepted() && call.waited() > HINT_AFTER && !std::mem::replace(&mut self.has_hinted, true) {
            note(format_args!(
                "warning: {} is silent; it may be waiting for a position, from --position or the receiver's first fix",
                self.caster
            ));
        }
        Ok(())
    }

    /// Gets ready for the next call, or fails if there is to be none.
    fn recover(&mut self, fault: Fault) -> io::Result<()> {
        let streamed = self.call.take().map_or(Duration::ZERO, |call| call.streamed());
        let options = &self.caster.options;
        let may_fall_back = !self.was_accepted && options.version.is_none() && self.version == Version::Two;
        if may_fall_back && fault.rejects_version() {
            self.version = Version::One;
            return Ok(());
        }
        if options.no_reconnect && matches!(fault, Fault::HungUp) {
            self.ended = true;
            return Ok(());
        }
        let may_pass = matches!(fault, Fault::Reply(Error::NoAnswer | Error::Status { code: 429 | 500.., .. }));
        let is_worth_retrying = self.was_accepted || may_pass && self.calls < FIRST_CALLS;
        if options.no_reconnect || fault.is_final() || !is_worth_retrying {
            return Err(self.give_up(fault));
        }
        // Some casters of version 1 hang up on a request that they do not know.
        if may_fall_back && matches!(fault, Fault::Reply(Error::NoAnswer)) {
            self.version = Version::One;
        }

        let pause = self.backoff.pause(streamed);
        let problem = format!("{}: {}", self.caster, fault.explain(&self.caster));
        note(format_args!("warning: {problem}; calling again in {pause:?}"));
        if self.was_accepted {
            setback::remember_loss(problem);
        }
        thread::sleep(pause);
        Ok(())
    }

    /// Shows the caster's list, if the mountpoint is at fault.
    fn give_up(&self, mut fault: Fault) -> io::Error {
        if matches!(fault, Fault::Reply(Error::Status { code: 404, .. })) {
            fault = call::fetch_table(&self.caster).map_or(fault, Fault::Listed);
        }
        let error = io::Error::other(fault.explain(&self.caster));
        if let Fault::Listed(streams) = fault {
            note(listing::text(&self.caster, streams));
        }
        error
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = self.data.read(buffer)?;
            if len > 0 || buffer.is_empty() || self.ended {
                return Ok(len);
            }
            match self.fault.take() {
                Some(fault) => self.recover(fault)?,
                None => self.fault = self.listen().err(),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::call::tests::{ICY, answered, hold_at_start, let_pass};
    use super::*;

    #[test]
    fn a_position_is_suggested_once_a_caster_has_said_yes_and_then_sent_nothing_for_five_seconds() {
        for (reply, has_waited, hints) in [(ICY, true, true), (ICY, false, false), ("", true, false)] {
            let (mut call, _caster) = answered(reply);
            match has_waited {
                true => let_pass(&mut call, Duration::from_millis(5001)),
                false => hold_at_start(&mut call),
            }
            let mut stream = Stream::new("ntrip://caster/BASE".parse().unwrap(), Rover::default());
            stream.call = Some(call);
            assert!(stream.listen().is_ok());
            assert_eq!(stream.has_hinted, hints, "{reply}");
        }
    }
}
