//! The command, run as a user runs it.

mod cases;
mod csv_output;
mod damage;
mod decode;
mod diagnosis;
mod encode;
mod explain;
mod file_faults;
#[path = "../../../tests/shared/files.rs"]
mod files;
mod input;
mod italk;
mod limits;
mod link_faults;
mod links;
mod live;
mod live_input;
mod messages;
mod navigil;
mod nmea;
mod ntrip;
mod ntrip_failures;
mod output;
mod own;
mod own_messages;
mod own_tasks;
#[cfg(feature = "parquet")]
mod parquet_output;
#[cfg(feature = "parquet")]
mod parquet_readers;
mod plot;
mod replay;
mod rtcm3;
mod samples;
mod sbp_tasks;
#[cfg(target_os = "linux")]
mod screen;
mod scripted;
mod scripted_host;
mod send;
mod send_links;
mod send_rules;
mod serve;
mod skytraq;
mod stats;
mod support;
mod threads;
mod track;
mod tracker_templates;
mod ubx;
mod usage;
mod wrappers;
mod zodiac;
