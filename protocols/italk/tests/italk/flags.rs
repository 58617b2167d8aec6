//! The control words and masks that the specification prints.

use gnss_italk::*;

#[test]
fn the_printed_control_word_writes_to_flash_and_asks_for_a_reply() {
    let Message::AdvancedParameters(message) = crate::decode(43, &[&[0, 0x52][..], &[0; 136]].concat()) else {
        panic!()
    };
    let operation = AdvancedOperation::Write;
    assert_eq!(message.control, AdvancedControl { operation, wants_reply: true, save: true, ..Default::default() });
}

#[test]
fn the_printed_satellite_masks_count_from_prn_1() {
    let fix =
        Navigation { satellites_used: SatelliteMask::from_numbers([3, 12, 20, 21]).unwrap(), ..Default::default() };
    assert_eq!(fix.encode_to_vec().unwrap()[122..126], [0b0000_1000, 0b0000_0100, 0, 0b0001_1000]);

    let mut data = [0; 206];
    data[10..14].copy_from_slice(&[0b0000_1111, 0b0100_0010, 0b0010_0000, 0]);
    let Message::PrnStatus(sky) = crate::decode(9, &data) else { panic!() };
    assert_eq!(sky.visible.iter().collect::<Vec<_>>(), [2, 7, 9, 10, 11, 12, 30]);
}

#[test]
fn default_configuration_flags_clear_no_bit() {
    assert_eq!(SystemConfiguration::default().encode_to_vec().unwrap()[10..14], [0xff; 4]);
}

#[test]
fn memory_commands_count_their_words() {
    let read = MemoryControl::read(MemoryBank::Y, 0x0001_0002, 16);
    assert_eq!(read.encode_to_vec().unwrap(), crate::bytes_of(&[2, 1, 0x12, 16, 0]));
    let write = MemoryControl::write(MemoryBank::Instruction, 5, &[7, 8]).unwrap();
    assert_eq!(write.encode_to_vec().unwrap(), crate::bytes_of(&[5, 0, 0x23, 2, 0, 7, 8]));
    assert!(MemoryControl::write(MemoryBank::X, 0, &[0; 508]).is_err());
}

#[test]
fn a_switch_is_1_for_yes_and_0_for_no() {
    assert_eq!([true, false].map(|is_on| i16::from(Switch::from(is_on))), [1, 0]);
}
