//! The promise that one type of message is read and written as it is in a packet.

use core::fmt::Debug;
use std::format;
use std::vec::Vec;

use super::outline;
use crate::stream::{Carries, RawFrame};
use crate::wire::Writer;

/// [`RawFrame::message`] gives what `held` finds in the decoded packet. With its header, that encodes to the frame
/// again, unless the frame has `extra` bytes. Says whether the frame holds an `M`.
pub fn check_message<P, M>(frame: RawFrame<'_, P>, held: fn(&P) -> Option<&M>) -> bool
where
    P: Carries<M>,
    M: Debug,
{
    let bytes = frame.bytes();
    let packet = frame.decode().ok();
    // As text, because a NaN equals nothing.
    let expected = format!("{:?}", packet.as_ref().and_then(held));
    assert_eq!(format!("{:?}", frame.message::<M>()), expected, "{bytes:02x?} is read otherwise with no packet");
    if packet.as_ref().and_then(held).is_none() {
        return false;
    }
    let encode = |buffer: &mut [u8]| {
        let (message, header) = frame.message_with_header::<M>()?;
        Writer::run(buffer, |output| P::write_message(&message, &header, output)).ok()
    };
    if packet.is_some_and(|packet| !outline(&packet).has_extra) {
        // A buffer that is used again is not blank, so every byte has to be written.
        let mut again: Vec<u8> = bytes.iter().map(|byte| !byte).collect();
        assert_eq!(encode(&mut again), Some(bytes.len()), "{expected} does not encode to the size of {bytes:02x?}");
        assert_eq!(again, bytes, "{expected} is written otherwise with no packet");
        assert_eq!(encode(&mut again[1..]), None, "{expected} encodes to a buffer that is too short");
    }
    true
}
