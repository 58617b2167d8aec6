//! What SkyTraq tells the tools.

mod fixes;

use gnss_tools::Description;

use crate::{Exchange, Packet};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    Description::of("skytraq")
        .title("SkyTraq")
        .example("messages skytraq ConfigurePositionRate --template", "A command to fill in")
        .fix_source::<fixes::Fixes>()
        .exchange(Exchange::new)
        .alters_flash(Packet::alters_flash)
}
