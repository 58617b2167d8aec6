//! Records and sbp2json lines, both ways.

mod captures;
mod faults;
mod frozen;
mod frozen_nmea;
mod kinds;
mod messages;
mod nmea_commands;
mod own;
#[path = "../shared/recordings.rs"]
mod recordings;
mod sbp_older;
mod skytraq_older;
mod stream;
mod support;
mod templates;
mod vendor;
