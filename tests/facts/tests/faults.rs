//! The checker finds each kind of wrong fact, and each fact that a table leaves out.

use gnss_core::Frame;
use gnss_core::schema::ByteOrder;
use gnss_facts::Protocol;

#[derive(Frame)]
#[frame(endian = little, id = u8)]
enum Message {
    #[frame(id = 7)]
    Reading(Reading),
}

#[derive(Frame)]
#[frame(endian = little)]
struct Reading {
    #[frame(wire = i16, scale = 0.01, offset = 5.0, unit = "m")]
    height: f64,
    #[frame(none = 0xff)]
    age: Option<u8>,
    #[frame(endian = big)]
    count: u16,
    flags: Flags,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Flags {
    #[frame(bit = 0)]
    valid: bool,
    #[frame(bits = 1..=7)]
    mode: Mode,
}

#[derive(Clone, Copy, Frame)]
#[repr(u8)]
enum Mode {
    Off = 0,
    On = 3,
}

const TABLE: &str = "
Message
  Reading: 0x07
Reading
  height: i16 (cm + 500); age: u8 none 255; count: u16 Big; flags: u8 Flags
Flags
  valid: 0; mode: 1-7 Mode
Mode
  Off: 0; On: 3
";

fn faults(table: &str) -> Vec<String> {
    Protocol { types: &[Message::SCHEMA], order: ByteOrder::Little }.faults(table)
}

#[test]
fn a_true_table_has_no_faults() {
    assert_eq!(faults(TABLE), [""; 0]);
}

#[test]
fn each_change_to_the_table_is_one_fault_that_names_its_place() {
    let changes = [
        ("0x07", "0x08", "Message.Reading: the table says `8`, the declaration `7` (line 3)"),
        ("i16", "u16", "Reading.height: the table says"),
        ("(cm + 500)", "(2 cm + 500)", "Reading.height: the table says"),
        ("(cm + 500)", "(cm - 500)", "Reading.height: the table says"),
        ("(cm + 500)", "(cm/s + 500)", "Reading.height: the table says"),
        ("none 255", "none 254", "Reading.age: the table says"),
        (" Big", "", "Reading.count: the table says"),
        ("1-7", "2-7", "Flags.mode: the table says"),
        ("On: 3", "On: 2", "Mode.On: the table says"),
        ("; On: 3", "", "Mode.On: the table has no row for it"),
        ("On: 3", "On: 3; Idle: 4", "Mode.Idle: the table has it, but it is not declared"),
        ("On: 3", "On: 3\nSpeed\n  Slow: 0", "Speed: the table has it, but no such type is declared"),
        ("On: 3", "On: 3\nMode@Reading\n  Off: 0; On: 1", "Mode.On: the table says `1`"),
        ("count: u16 Big; flags: u8 Flags", "flags: u8 Flags; count: u16 Big", "Reading.count: the table has it after"),
        ("On: 3", "On 3", "line 9: `On 3` is not"),
    ];
    for (old, new, expected) in changes {
        let faults = faults(&TABLE.replace(old, new));
        assert!(faults.len() == 1 && faults[0].starts_with(expected), "{new}: {faults:?}");
    }
}
