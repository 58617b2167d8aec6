//! Fixes, tracks and the sample drive.

mod captures;
mod claims;
mod dates;
mod joining;
mod navigil;
mod nmea;
#[path = "../../examples/drive/receivers.rs"]
mod receivers;
#[path = "../shared/recordings.rs"]
mod recordings;
#[path = "../../examples/drive/route.rs"]
mod route;
mod sample;
mod sbp;
mod serial;
mod stopwatch;
mod support;
mod timing;
mod ubx;
mod writers;
