//! What Zodiac tells the tools.

mod fixes;
#[cfg(feature = "tasks")]
mod rtcm;
#[cfg(feature = "tasks")]
mod settings;

use gnss_tools::Description;
#[cfg(feature = "tasks")]
use gnss_tools::task::Task;

use crate::{Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    let description = Description::of("zodiac")
        .title("Zodiac")
        .example("messages zodiac 1000", "A layout, by its id")
        .example("decode --swap-bytes jupiter.log", "A Zodiac log whose frames start 81 FF")
        .fix_source::<fixes::Fixes>()
        .session(Session::default)
        .alters_flash(Packet::alters_flash)
        .swapped_header(is_swapped_header);
    #[cfg(feature = "tasks")]
    let description = description.task(Task::new("settings", settings::run)).task(Task::new("rtcm", rtcm::run));
    description
}

/// A header is the sync word and four more, which all sum to zero.
fn is_swapped_header(bytes: &[u8]) -> Option<bool> {
    const SWAPPED_SYNC: [u8; 2] = [0x81, 0xff];
    if SWAPPED_SYNC.iter().zip(bytes).any(|(sync, byte)| sync != byte) {
        return Some(false);
    }
    let words = bytes.first_chunk::<10>()?.as_chunks().0;
    Some(words.iter().fold(0_u16, |sum, &word| sum.wrapping_add(u16::from_be_bytes(word))) == 0)
}
