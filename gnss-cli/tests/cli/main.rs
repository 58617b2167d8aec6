//! The command, run as a user runs it.

mod csv_output;
mod decode;
mod diagnosis;
mod encode;
mod explain;
mod file_faults;
mod input;
mod italk;
mod link_faults;
mod links;
mod live;
mod messages;
mod navigil;
mod ntrip;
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
