use gnss_navigil::*;

/// A part of three, whose samples have X and Z acceleration and Y rotation.
fn part(number: u8, samples: &[[u8; 3]]) -> MotionAlarm {
    let mut payload = vec![0; 32];
    (payload[4], payload[5], payload[0x18], payload[0x1b], payload[0x1f]) = (number, 3, samples.len() as u8, 3, 0xa8);
    payload.extend(samples.as_flattened());
    MotionAlarm::decode(&payload).unwrap()
}

#[test]
fn samples_hold_the_masked_axes_from_the_highest_bit_down() {
    let alarm = part(1, &[[1, 2, 3], [4, 5, 6]]);
    let samples: Vec<_> = alarm.samples().map(|sample| (sample.acceleration, sample.rotation)).collect();
    let expected =
        [([Some(1), None, Some(2)], [None, Some(3), None]), ([Some(4), None, Some(5)], [None, Some(6), None])];
    assert_eq!(samples, expected);
}

#[test]
fn samples_of_another_size_than_the_mask_says_stay_raw() {
    let alarm = MotionAlarm { sample_count: 1, sample_size: 6, ..part(1, &[[1, 2, 3], [4, 5, 6]]) };
    let sample = alarm.samples().next().unwrap();
    assert_eq!((sample.bytes, sample.acceleration), (&[1, 2, 3, 4, 5, 6][..], [None; 3]));
}

#[test]
fn a_count_that_disagrees_with_the_samples_is_refused() {
    assert!(MotionAlarm { sample_count: 2, ..part(1, &[[1, 2, 3]]) }.encode_to_vec().is_err());
}

#[test]
fn slow_sample_rates_have_codes_of_their_own() {
    let hertz = |sample_rate| MotionAlarm { sample_rate, ..part(1, &[]) }.sample_rate_hertz();
    assert_eq!([0, 100, 101, 240, 241].map(hertz), [None, Some(100.0), None, Some(0.1), Some(0.5)]);
}

#[test]
fn parts_join_in_any_order_and_despite_repeats() {
    let parts = [part(1, &[[1; 3], [2; 3]]), part(2, &[[3; 3]]), part(3, &[[4; 3], [5; 3]])];
    let mut joiner = MotionJoiner::new([0; 15]);
    for order in [[0, 1, 1, 2], [2, 0, 2, 1], [2, 2, 1, 0], [1, 2, 1, 0]] {
        joiner.clear();
        assert_eq!(order.map(|index| joiner.add(&parts[index]).unwrap()), [false, false, false, true]);
        assert_eq!(joiner.samples().flat_map(|sample| sample.rotation[1]).collect::<Vec<_>>(), [1, 2, 3, 4, 5]);
    }
}

#[test]
fn a_part_that_does_not_belong_changes_nothing() {
    let mut joiner = MotionJoiner::new(vec![0; 5]);
    assert_eq!(joiner.add(&part(2, &[[3; 3]])), Ok(false));
    assert_eq!(joiner.add(&MotionAlarm { data_set_id: 1, ..part(1, &[]) }), Err(JoinError::OtherAlarm));
    assert_eq!(joiner.add(&part(0, &[])), Err(JoinError::NoSuchPart { part: 0, part_count: 3 }));
    assert_eq!(joiner.add(&part(4, &[])), Err(JoinError::NoSuchPart { part: 4, part_count: 3 }));
    assert_eq!(joiner.add(&part(1, &[[1; 3]])), Err(JoinError::Full { needed: 6 }));
    assert_eq!((joiner.missing().collect::<Vec<_>>(), joiner.samples().count()), (vec![1, 3], 1));
}

/// The index, the offset and whether it is estimated, of each sample at 10 Hz with three before the alarm.
fn times(parts: &[MotionAlarm]) -> Vec<(Option<u32>, Option<f64>, bool)> {
    let mut joiner = MotionJoiner::new([0; 30]);
    for part in parts {
        joiner.add(&MotionAlarm { sample_rate: 10, preroll_samples: 3, ..part.clone() }).unwrap();
    }
    joiner.timed_samples().map(|timed| (timed.index, timed.offset, timed.is_estimated)).collect()
}

#[test]
fn samples_are_timed_by_the_rate_and_the_preroll() {
    let parts = [part(1, &[[0; 3]; 2]), part(2, &[[0; 3]; 2]), part(3, &[[0; 3]])];
    let expected = [(0, -0.3), (1, -0.2), (2, -0.1), (3, 0.0), (4, 0.1)];
    assert_eq!(times(&parts), expected.map(|(index, offset)| (Some(index), Some(offset), false)));
}

#[test]
fn after_a_missing_part_times_are_estimated_or_unknown() {
    assert_eq!(times(&[part(1, &[[0; 3]; 2]), part(3, &[[0; 3]])])[2], (Some(4), Some(0.1), true));
    assert_eq!(times(&[part(3, &[[0; 3]])]), [(None, None, false)]);
}

#[test]
fn missing_parts_are_taken_to_be_as_long_as_the_others_only_if_those_agree() {
    let of_five = |number, len| MotionAlarm { part_count: 5, ..part(number, &vec![[0; 3]; len]) };
    let last = |parts: &[MotionAlarm]| times(parts).pop().unwrap();
    // Four parts of two samples come before the fifth.
    assert_eq!(last(&[of_five(1, 2), of_five(3, 2), of_five(5, 1)]), (Some(8), Some(0.5), true));
    assert_eq!(last(&[of_five(1, 2), of_five(3, 3), of_five(5, 1)]), (None, None, false));
}

#[test]
fn the_joiner_has_the_alarm_without_its_samples_once_a_part_has_come() {
    let mut joiner = MotionJoiner::new([0; 3]);
    assert_eq!(joiner.alarm(), None);
    joiner.add(&MotionAlarm { data_set_id: 9, ..part(2, &[[1; 3]]) }).unwrap();
    assert_eq!(joiner.alarm().map(|alarm| (alarm.data_set_id, alarm.samples().count())), Some((9, 0)));
}

#[test]
fn a_refused_part_is_explained_with_its_figures() {
    assert_eq!(JoinError::NoSuchPart { part: 4, part_count: 3 }.to_string(), "there is no part 4 of 3");
    assert!(JoinError::Full { needed: 6 }.to_string().contains("at least 6 bytes"));
}
