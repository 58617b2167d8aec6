//! Zodiac against its specification, a real recording and gpsd.

mod backup;
mod codes;
mod exchange;
mod gpsd;
mod header;
mod layouts;
mod receiver;
mod rtcm_feed;
mod session;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;

use receiver::frame;

use crate::shared_files::{shared, shared_text};
