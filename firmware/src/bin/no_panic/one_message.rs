//! One type of message with no packet, in each kind of envelope, for `no_panic` to link.

use core::hint::black_box;

use gnss_core::stream::Carries;

use crate::{any_bytes, framing};

pub fn use_each() {
    read_and_write::<framing::Dle, u32>();
    read_and_write::<framing::Trimmed, u32>();
    #[cfg(feature = "italk")]
    read_and_write::<italk::Packet, italk::PrnStatus>();
    #[cfg(feature = "navigil")]
    read_and_write::<navigil::Packet, navigil::PositionReport2>();
    #[cfg(feature = "nmea")]
    read_and_write::<nmea::Packet, nmea::Gsa>();
    #[cfg(feature = "rtcm3")]
    read_and_write::<rtcm3::Packet, rtcm3::msm::Msm7>();
    #[cfg(feature = "sbp")]
    read_and_write::<sbp::Packet, sbp::navigation::PosLlh>();
    #[cfg(feature = "skytraq")]
    read_and_write::<skytraq::Packet, skytraq::NavigationData>();
    #[cfg(feature = "ubx")]
    read_and_write::<ubx::Packet, ubx::nav::NavPvt>();
    #[cfg(feature = "zodiac")]
    read_and_write::<zodiac::Packet, zodiac::GeodeticPosition>();
}

#[inline(never)]
fn read_and_write<P: Carries<M, Header: Default>, M>() {
    let frame = black_box(P::scan(any_bytes()).frames().next());
    if let Some((message, header)) = black_box(frame.and_then(|frame| frame.message_with_header::<M>())) {
        black_box(P::encode_message_with(&message, any_bytes(), |default| *default = header));
    }
}
