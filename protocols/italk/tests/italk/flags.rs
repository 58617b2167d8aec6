use gnss_italk::gnss_core::schema::{Kind, Role};
use gnss_italk::gnss_core::wire::Wire;
use gnss_italk::*;

/// Each named field's mask, in hex.
fn masks<T: Wire>() -> String {
    let named = T::TYPE.fields().iter().filter(|field| field.role != Role::Reserved);
    named.map(|field| format!("{} {:x}", field.name, field.mask)).collect::<Vec<_>>().join(", ")
}

fn codes<T: Wire>() -> String {
    let Kind::Enum { labels, .. } = T::TYPE.kind else { panic!() };
    labels.iter().map(|label| format!("{} {}", label.name, label.value)).collect::<Vec<_>>().join(", ")
}

#[test]
fn flags_have_the_masks_of_the_specification() {
    assert_eq!(
        masks::<LockStatus>(),
        "carrier_locked 1, code_locked 2, initialized 4, first_packet 8, bit_sync 10, subframe_sync 20, \
         first_interrupt 40, bit_sync_done 100, bit_time_valid 200, reference_time_valid 400, code_sweep 800, \
         ambiguous 4000, last_of_group 8000"
    );
    assert_eq!(masks::<Gain>(), "adc 7, rf f8");
    assert_eq!(masks::<EphemerisStatus>(), "health fff, almanac f000");
    assert_eq!(masks::<StartOptions>(), "mode f, skip_obstructed 10");
    assert_eq!(masks::<ModelSelection>(), "all 1, altitude 2");
    assert_eq!(
        masks::<EstimateSelection>(),
        "all 1, limits 2, time 4, position 8, set_clock 10, set_static_position 20"
    );
    assert_eq!(masks::<AdvancedControl>(), "operation f, wants_reply 10, is_reply 20, save 40");
    assert_eq!(masks::<AdvancedSelection>(), "flags 1, least_squares 2, tracking 10, smoothing 20, limits 40");
    assert_eq!(masks::<AdvancedFlags>(), "navigate_on_host 1, wide_bandwidth 4");
    assert_eq!(
        masks::<LeastSquaresFlags>(),
        "position_pinning 1, velocity_smoothing 4, position_smoothing 8, raim 1e0, carrier_smoothing 200"
    );
    assert_eq!(
        masks::<ConfigurationControl>(),
        "direction f, write_ports 10, write_custom_data 20, write_flags 40, write_frequency_offset 80, \
         read_ports 100, read_custom_data 200, read_flags 400, read_frequency_offset 800"
    );
    assert_eq!(masks::<MemoryAccess>(), "bank f, operation 30");
    assert_eq!(masks::<LogControl>(), "operation f, wants_reply 10, is_reply 20, failed 40");
}

#[test]
fn codes_have_the_values_of_the_specification() {
    assert_eq!(codes::<StartMode>(), "Automatic 0, Cold 1, Warm 2, Hot 3, Quick 4, Assisted 10");
    assert_eq!(codes::<Storage>(), "RestoreDefaults -1, Temporary 0, Permanent 1");
    assert_eq!(codes::<Algorithm>(), "LeastSquares 1, Kalman 2");
    assert_eq!(codes::<AltitudeAiding>(), "Off 0, External 1, Constant 2");
    assert_eq!(codes::<AdcGain>(), "Db0 0, Db2 1, Db4 2, Db6 3, Db8 4, Db10 5, Db12 7");
    assert_eq!(codes::<RfGain>(), "Db0 0, Db6 8, Db12 12, Db18 14, Db24 15");
    assert_eq!(codes::<ClearScope>(), "Reclaim 0, Data 1, DataAndSettings 2, Format 3");
    assert_eq!(codes::<LogStartMode>(), "Disabled 0, ContinueOnce 1, NewOnce 3, ContinueAlways 5, NewAlways 7");
    assert_eq!(codes::<DataLevel>(), "Position 1, Time 2, Height 3, Quality 4, Motion 5, Climb 6");
}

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
