//! What iTalk tells the tools.

mod fixes;
#[cfg(feature = "tasks")]
mod logs;

use gnss_tools::Description;
#[cfg(feature = "tasks")]
use gnss_tools::task::Task;

use crate::{Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    let description = Description::of("italk")
        .title("iTalk")
        .fix_source::<fixes::Fixes>()
        .session(Session::default)
        .alters_flash(Packet::alters_flash);
    #[cfg(feature = "tasks")]
    let description = description.task(Task::new("logs", logs::run));
    description
}
