//! Frames whose bytes and values come from outside this library.

use gnss_core::Envelope;

/// A frame to receive and one to send.
pub trait Known: Envelope {
    const NAME: &str;
    const RECEIVED: &[u8];
    const SENT: &[u8] = Self::RECEIVED;

    /// Whether this has the values of `RECEIVED`.
    fn has_received_values(&self) -> bool;

    /// The packet with the values of `SENT`.
    fn to_send() -> Self;
}

/// The example in the specification, with the zero byte that its own breakdown and CRC call for.
#[cfg(feature = "sbp")]
impl Known for sbp::Packet {
    const NAME: &str = "sbp";
    const RECEIVED: &[u8] = &hex_literal::hex!("55 0202 cc04 14 703dd018 cfefffff efe8ffff f0180000 0000 05 00 4394");

    fn has_received_values(&self) -> bool {
        *self == Self::to_send()
    }

    fn to_send() -> Self {
        let mut packet = Self::new(sbp::navigation::BaselineEcefDepA {
            tow: 416_300_400,
            x: -4145,
            y: -5905,
            z: 6384,
            accuracy: 0,
            n_sats: 5,
            flags: Default::default(),
        });
        packet.sender = 1228;
        packet
    }
}

/// The specification's examples of navigation data and of setting the position rate.
#[cfg(feature = "skytraq")]
impl Known for skytraq::Packet {
    const NAME: &str = "skytraq";
    const RECEIVED: &[u8] = &hex_literal::hex!(
        "a0a1 003b a8 02 08 0604 02321818 0ec5e199 482078ed 00002e3b 00002693 0093 0093 0093 0093 0093"
        "ee354d30 1d99aa37 0fd70b74 00000000 00000000 00000000 f5 0d0a"
    );
    const SENT: &[u8] = &hex_literal::hex!("a0a1 0003 0e 01 00 0f 0d0a");

    fn has_received_values(&self) -> bool {
        let skytraq::Message::NavigationData(fix) = &self.message else { return false };
        (fix.satellites, fix.week, fix.latitude, fix.longitude, fix.height)
            == (8, 1540, 24.7849369, 121.0087661, 118.35)
    }

    fn to_send() -> Self {
        Self::new(skytraq::ConfigurePositionRate { rate: 1, storage: skytraq::Storage::Sram })
    }
}

/// The specification prints no frame, so these follow its tables: message 1117, and a query for it.
#[cfg(feature = "zodiac")]
impl Known for zodiac::Packet {
    const NAME: &str = "zodiac";
    const RECEIVED: &[u8] = &hex_literal::hex!("ff81 5d04 0400 0000 a079 96000000 0100 0200 67ff");
    const SENT: &[u8] = &hex_literal::hex!("ff81 5d04 0000 0008 a471");

    fn has_received_values(&self) -> bool {
        self.message == zodiac::PowerManagementStatus { set_time: 1.5, sequence: 1, duty_cycle: 2 }.into()
    }

    fn to_send() -> Self {
        Self::query(1117)
    }
}

/// The specification's example of starting navigation.
#[cfg(feature = "italk")]
impl Known for italk::Packet {
    const NAME: &str = "italk";
    const RECEIVED: &[u8] = &hex_literal::hex!(
        "3c2a 0016 0000 0000 0000 0133 0000 0200 0100 0000 000d"
        "0000 0040 0000 0000 0000 0000 0000 0000 0000 0000 0000 0002 0002 0044 3e"
    );

    fn has_received_values(&self) -> bool {
        *self == Self::to_send()
    }

    fn to_send() -> Self {
        Self::new(italk::NavigationStart {
            italk_messages: italk::MessageMask::from_numbers([7]).unwrap_or_default(),
            permanent: 2,
            start_on_power_up: 2,
            ..Default::default()
        })
    }
}

/// The specification prints no packet, so these follow its tables: a position report, and a payload whose CRC it gives.
#[cfg(feature = "navigil")]
impl Known for navigil::Packet {
    const NAME: &str = "navigil";
    const RECEIVED: &[u8] =
        &hex_literal::hex!("0100 3412 0f00 2400 0000 7a69 07000000 00000060 a036dd23 c08add0e 04 32 c0 09 e8030000");
    const SENT: &[u8] = &hex_literal::hex!("0100 0000 6300 1800 0000 f1e5 00000000 00000000 00010203");

    fn has_received_values(&self) -> bool {
        let navigil::Message::PositionReport2(report) = &self.message else { return false };
        (self.sender, self.sequence, report.latitude, report.longitude) == (7, 0x1234, 60.17, 24.94)
    }

    fn to_send() -> Self {
        Self::new(navigil::Message::Unknown { id: 99, payload: [0, 1, 2, 3].into() })
    }
}

/// Sentences from the Zodiac specification, with a checksum added to the second.
#[cfg(feature = "nmea")]
impl Known for nmea::Packet {
    const NAME: &str = "nmea";
    const RECEIVED: &[u8] = b"$GPGGA,222435,3339.7334,N,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0000*41\r\n";
    const SENT: &[u8] = b"$PRWIIPRO,,RBIN*0F\r\n";

    fn has_received_values(&self) -> bool {
        let nmea::Message::Gga(fix) = &self.message else { return false };
        let is_near = |degrees: Option<f64>, expected: f64| degrees.is_some_and(|got| (got - expected).abs() < 1e-9);
        is_near(fix.latitude.degrees(), 33.0 + 39.7334 / 60.0)
            && is_near(fix.longitude.degrees(), -117.0 - 51.7598 / 60.0)
    }

    fn to_send() -> Self {
        Self::new(nmea::ZodiacProtocol::binary())
    }
}
