//! What SBP tells the tools.

mod fixes;
pub mod sbp2json;
#[cfg(feature = "tasks")]
mod tasks;

use gnss_tools::Description;

use crate::{Exchange, Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    let description = Description::of("sbp")
        .title("SBP")
        .example("decode --format sbp2json < drive.sbp", "What Swift's sbp2json prints")
        .example("encode console.sbp.json -o drive.sbp", "A Swift console log, or sbp2json's lines, to binary")
        .example("send tcp://192.168.0.222:55555 --list-settings --replies-only", "All of an SBP receiver's settings")
        .never_text()
        .fix_source::<fixes::Fixes>()
        .session(Session::default)
        .alters_flash(Packet::alters_flash)
        .list_settings("SettingsReadByIndexReq", Exchange::list_settings)
        .json_form(&sbp2json::Sbp2json);
    #[cfg(feature = "tasks")]
    let description = description
        .task(gnss_tools::task::Task::new("files", tasks::files::run))
        .task(gnss_tools::task::Task::new("settings", tasks::settings::run));
    description
}
