//! The same layouts in deku, as an independent implementation.

use deku::ctx::Endian;
use deku::prelude::*;
use gnss::{Frame, List};

#[derive(Debug, Frame)]
#[frame(bits = u32)]
struct Bits {
    #[frame(bits = 29..=31)]
    mode: u8,
    #[frame(bit = 28)]
    flag: bool,
    #[frame(bits = 15..=27)]
    trim: i16,
    #[frame(bits = 0..=14)]
    count: u16,
}

#[derive(Debug, Frame)]
struct Ours {
    byte: i8,
    short: u16,
    #[frame(wire = i24)]
    three: i32,
    #[frame(wire = u48)]
    six: u64,
    #[frame(wire = i48)]
    signed_six: i64,
    long: i64,
    single: f32,
    #[frame(endian = little)]
    always_little: u32,
    #[frame(endian = big)]
    bits: Bits,
    pair: [u16; 2],
    #[frame(count = u8)]
    items: List<i32, 255>,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(endian = "endian", ctx = "endian: Endian")]
struct Theirs {
    byte: i8,
    short: u16,
    #[deku(bits = 24)]
    three: i32,
    #[deku(bits = 48)]
    six: u64,
    #[deku(bits = 48)]
    signed_six: i64,
    long: i64,
    single: f32,
    #[deku(endian = "little")]
    always_little: u32,
    #[deku(bits = 3)]
    mode: u8,
    #[deku(bits = 1)]
    flag: bool,
    #[deku(bits = 13, endian = "big")]
    trim: i16,
    #[deku(bits = 15, endian = "big")]
    count: u16,
    pair: [u16; 2],
    item_count: u8,
    #[deku(count = "item_count")]
    items: Vec<i32>,
}

fn assert_same(ours: &Ours, theirs: &Theirs) {
    macro_rules! shared {
        ($side:ident) => {
            ($side.byte, $side.short, $side.three, $side.six, $side.signed_six, $side.long, $side.single.to_bits())
        };
    }
    assert_eq!(shared!(ours), shared!(theirs));
    assert_eq!(
        (ours.always_little, ours.pair, &ours.items[..]),
        (theirs.always_little, theirs.pair, &theirs.items[..])
    );
    let Bits { mode, flag, trim, count } = ours.bits;
    assert_eq!((mode, flag, trim, count), (theirs.mode, theirs.flag, theirs.trim, theirs.count));
}

macro_rules! agrees_with_deku {
    ($test:ident, $ours:ident, $theirs:expr) => {
        #[test]
        fn $test() {
            #[derive(Frame)]
            #[frame(endian = $ours)]
            struct Root(Ours);

            #[derive(DekuRead, DekuWrite)]
            struct DekuRoot(#[deku(endian = $theirs)] Theirs);

            let mut random = fastrand::Rng::with_seed(5);
            let mut decoded = 0;
            for _ in 0..2000 {
                let mut wire: Vec<u8> = (0..random.usize(40..80)).map(|_| random.u8(..)).collect();
                wire.iter_mut().skip(42).take(1).for_each(|item_count| *item_count %= 8);
                match (Root::decode_prefix(&wire), DekuRoot::from_bytes((&wire, 0))) {
                    (Ok((ours, len)), Ok(((rest, 0), theirs))) => {
                        assert_eq!(len, wire.len() - rest.len());
                        assert_same(&ours.0, &theirs.0);
                        assert_eq!(ours.encode_to_vec().unwrap(), theirs.to_bytes().unwrap());
                        decoded += 1;
                    }
                    (Err(ours), Err(DekuError::Incomplete(_))) => assert!(ours.is_incomplete()),
                    _ => panic!("only one side decodes {wire:02x?}"),
                }
            }
            assert!(decoded > 500);
        }
    };
}

agrees_with_deku!(little_endian_layouts_agree, little, "little");
agrees_with_deku!(big_endian_layouts_agree, big, "big");
