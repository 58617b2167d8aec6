//! Records and sbp2json lines, both ways.

mod captures;
mod choices;
mod faults;
mod frozen;
mod frozen_nmea;
mod headers;
mod kinds;
mod messages;
mod nmea_commands;
mod nulls;
mod own;
#[path = "../shared/recordings.rs"]
mod recordings;
mod sbp_older;
mod sets;
mod skytraq_older;
mod stream;
mod support;
mod template_rules;
mod templates;
mod vendor;
