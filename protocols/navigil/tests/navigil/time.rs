use gnss_navigil::time::{from_unix, to_unix};

#[test]
fn the_clock_is_ahead_by_the_leap_seconds_of_its_day() {
    // 2010-05-27, 2012-08-14 (the specification says 25), 2016-01-01 and 2024-01-01.
    for (unix, leaps) in [(1_274_918_400, 24), (1_344_902_400, 25), (1_451_606_400, 26), (1_704_067_200, 27)] {
        assert_eq!((from_unix(unix.into()), to_unix(unix + leaps)), (Some(unix + leaps), unix.into()));
    }
}

#[test]
fn a_leap_second_repeats_the_last_second_of_its_day() {
    let midnight = 1_483_228_800;
    assert_eq!([25, 26, 27].map(|ahead| to_unix(midnight + ahead) - i64::from(midnight)), [-1, -1, 0]);
}

#[test]
fn an_unset_clock_and_times_out_of_range_are_not_bent() {
    assert_eq!((to_unix(0), to_unix(90)), (0, 90));
    assert_eq!([-1, u32::MAX.into(), i64::MAX].map(from_unix), [None; 3]);
}

#[test]
fn the_nine_leap_seconds_before_gps_count_from_its_first_second() {
    // 1980-01-06 00:00:00 UTC.
    assert_eq!([315_964_799, 315_964_800].map(from_unix), [Some(315_964_799), Some(315_964_809)]);
}
