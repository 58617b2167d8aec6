//! What generic code sees through `visit`, and gets back through `build`.

use gnss_nmea::gnss_core::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss_nmea::gnss_core::fuzz::{Valid, check_bytes, check_value};
use gnss_nmea::gnss_core::schema::Field;
use gnss_nmea::gnss_core::wire::{Group, Value, Visitor, walk};
use gnss_nmea::{Envelope, Packet};

use crate::decode;

/// Each field as `name=value`, followed by `(characters)` where the value does not restore them.
#[derive(Default)]
struct Listing(Vec<String>);

impl Visitor for Listing {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        let shown = match value {
            Value::F64(number) => number.to_string(),
            Value::Unsigned(number) => number.to_string(),
            Value::Text { text, .. } => text.escape_ascii().to_string(),
            Value::Code { name: Some(name), .. } => name.into(),
            Value::Empty => "null".into(),
            _ => return,
        };
        self.0.push(format!("{}={shown}", field.name));
    }

    fn exact(&mut self, bytes: &[u8]) {
        *self.0.last_mut().unwrap() += &format!("({})", bytes.escape_ascii());
    }

    fn enter(&mut self, _: &'static Field, _: Group<'_>) {}

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}

#[test]
fn values_are_plain_and_only_unusual_digits_are_carried_beside_them() {
    let mut listing = Listing::default();
    walk(&decode("$GNRMC,010203.400,a,3330.0000,S,07030.00,W,000.5,,160496,,E,D\n"), &mut listing);
    assert_eq!(
        listing.0.join(" "),
        "talker=GN time=01:02:03.400 status=Valid(a) latitude=-33.5 longitude=-70.5(07030.00,W) speed=0.5(000.5) \
         course=null date=1996-04-16 magnetic_variation=null(,E) mode=Differential checksum_style=Omitted line_ending=Lf"
    );
}

#[test]
fn whatever_is_built_from_random_choices_reads_back_equal() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut names = std::collections::BTreeSet::new();
    for _ in 0..3000 {
        let choices: Vec<u8> = (0..1024).map(|_| random.u8(..)).collect();
        if let Ok(Valid(packet)) = Valid::<Packet>::arbitrary(&mut Unstructured::new(&choices)) {
            check_value(&packet);
            names.insert(packet.message.name());
        }
    }
    assert_eq!(names.len(), 27, "{names:?}");
}

#[test]
fn whatever_decodes_after_random_edits_encodes_to_the_same_bytes() {
    let samples = [
        "$GPGGA,222435,3339.7334,N,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0000\r\n",
        "$GPRMC,185203,A,3339.7332,N,11751.7598,W,0.000,121.7,160496,13.8,E,A,V\n",
        "$GPGSV,2,1,07,24,60,216,50,20,47,135,47,1\r\n",
        "$PRWIINIT,V,,,3339.650,N,11751.680,W,64.131,0.0,M,0.0,T,162338,190594\r\n",
        "$LCGPQ,GSV\r\n",
        "$GNGSA,A,3,04,16,09,24,,,,,,,,,3.3,2,2.7,1\r",
        "$GPVTG,054.7,034.4,005.5,010.2\r\n",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let mut decoded = 0;
    for sample in samples.iter().cycle().take(20_000) {
        let mut bytes = sample.as_bytes().to_vec();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            let byte = random.choice(*b",,,.-+09ANPQU*$\r\n").unwrap();
            bytes.splice(at..at + random.usize(..2), random.bool().then_some(byte));
        }
        check_bytes::<Packet>(&bytes);
        for frame in Packet::scan(&bytes).frames() {
            assert_eq!(crate::encode(&frame.decode_opaque().unwrap()).as_bytes(), frame.bytes());
            decoded += usize::from(frame.decode().is_ok());
        }
    }
    assert!(decoded > 5000, "{decoded}");
}
