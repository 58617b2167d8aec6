//! What Navigil tells the tools.

#[cfg(feature = "tasks")]
mod console;
mod fixes;
mod lines;
#[cfg(feature = "tasks")]
mod motion;
#[cfg(feature = "tasks")]
mod queue;
#[cfg(feature = "tasks")]
mod serve;

use gnss_tools::Description;
#[cfg(feature = "tasks")]
use gnss_tools::task::Task;

use crate::{Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    let description = Description::of("navigil")
        .title("Navigil")
        .example("encode --encoding base64 reports.jsonl", "Navigil messages as text")
        .fix_source::<fixes::Fixes>()
        .session(Session::default)
        .alters_flash(Packet::alters_flash)
        .line_form(&lines::Lines);
    #[cfg(feature = "tasks")]
    let description = description
        .server(Task::new("serve", serve::run))
        .task(Task::new("console", console::run))
        .task(Task::new("motion", motion::run));
    description
}
