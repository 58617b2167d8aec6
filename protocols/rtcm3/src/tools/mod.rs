//! What RTCM 3 tells the tools.

use gnss_tools::Description;

use crate::Packet;

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
///
/// It gives no fixes: the positions in its messages are a station's, and not the rover's.
pub fn description() -> Description<Packet> {
    Description::of("rtcm3").title("RTCM 3")
}
