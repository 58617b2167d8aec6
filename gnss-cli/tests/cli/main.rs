//! The command, run as a user runs it.

mod csv_output;
mod decode;
mod diagnosis;
mod encode;
mod explain;
mod input;
mod italk;
mod links;
mod live;
mod messages;
mod navigil;
mod output;
mod plot;
mod replay;
mod samples;
mod scripted;
mod send;
mod serve;
mod stats;
mod support;
mod track;
mod usage;
mod zodiac;
