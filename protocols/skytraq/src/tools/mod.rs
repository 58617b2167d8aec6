//! What SkyTraq tells the tools.

#[cfg(feature = "tasks")]
mod aiding;
#[cfg(feature = "tasks")]
mod datum;
mod fixes;

use gnss_tools::Description;
#[cfg(feature = "tasks")]
use gnss_tools::task::Task;

use crate::{Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    let description = Description::of("skytraq")
        .title("SkyTraq")
        .example("messages skytraq ConfigurePositionRate --template", "A command to fill in")
        .fix_source::<fixes::Fixes>()
        .session(Session::default)
        .alters_flash(Packet::alters_flash);
    #[cfg(feature = "tasks")]
    let description = description
        .task(Task::new("aiding", aiding::run))
        .task(Task::new("datum", datum::select))
        .task(Task::new("datums", datum::list));
    description
}
