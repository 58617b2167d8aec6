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

use receiver::frame;

fn shared(name: &str) -> Vec<u8> {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(name);
    std::fs::read(path).unwrap_or_else(|error| panic!("../shared/{name}: {error}"))
}

fn shared_text(name: &str) -> String {
    String::from_utf8(shared(name)).unwrap()
}
