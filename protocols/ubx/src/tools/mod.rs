//! What UBX tells the tools.

#[cfg(feature = "tasks")]
mod config;
mod fixes;

use gnss_tools::Description;
#[cfg(feature = "tasks")]
use gnss_tools::task::Task;

use crate::{Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    let description = Description::of("ubx")
        .title("UBX")
        .fix_source::<fixes::Fixes>()
        .session(Session::default)
        .alters_flash(Packet::alters_flash);
    #[cfg(feature = "tasks")]
    let description = description.task(Task::new("config", config::run)).task(Task::new("keys", config::list_keys));
    description
}
