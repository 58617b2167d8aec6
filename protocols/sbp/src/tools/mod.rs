//! What SBP tells the tools.

mod fixes;
pub mod sbp2json;

use gnss_tools::Description;

use crate::{Exchange, Packet};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    Description::of("sbp")
        .title("SBP")
        .fix_source::<fixes::Fixes>()
        .exchange(Exchange::new)
        .alters_flash(Packet::alters_flash)
        .list_settings("SettingsReadByIndexReq", Exchange::list_settings)
        .json_form(&sbp2json::Sbp2json)
}
