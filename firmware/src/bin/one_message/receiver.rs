//! The code that docs/embedding.md starts with.

use gnss_core::stream::Finder;
use skytraq::{NavigationData, Packet};

/// Calls `on_fix` for each position in `bytes`. A buffer of 66 bytes holds its frame.
pub fn receive(bytes: impl Iterator<Item = u8>, buffer: &mut [u8], mut on_fix: impl FnMut(&NavigationData)) {
    let mut finder = Finder::<Packet, _>::with_buffer(buffer);
    for byte in bytes {
        finder.feed(&[byte], |frame| {
            if let Some(fix) = frame.message::<NavigationData>() {
                on_fix(&fix);
            }
        });
    }
}
