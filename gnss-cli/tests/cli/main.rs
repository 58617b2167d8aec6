//! The command, run as a user runs it.

mod csv_output;
mod decode;
mod encode;
mod explain;
mod messages;
mod plot;
mod replay;
mod send;
mod serve;
mod stats;
mod support;
mod track;
