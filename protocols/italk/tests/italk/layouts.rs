use gnss_italk::{Frame, Message, PulseParameters};

use crate::table::{Row, check, nested, rows};
use crate::{bytes_of, decode};

fn date_time() -> Vec<Row> {
    rows("0 INT16 year, 2 INT16 month, 4 INT16 day, 6 INT16 hour, 8 INT16 minute, 10 DOUBLE second")
}

fn start() -> Vec<Row> {
    rows(
        "0 WORD start, 2 DWORD italk_messages, 6 DWORD nmea_messages, 10 DWORD italk_speed, 14 DWORD nmea_speed,
        18 DWORD obstructed, 22 INT16 permanent, 24 INT16 start_on_power_up",
    )
}

#[test]
fn navigation_has_one_layout_under_four_ids() {
    let table = [rows(
        "0 INT16 figure_of_merit, 2 DWORD ticks, 6 INT16 week, 8 LONG time_of_week, 12 DOUBLE time_of_week_fraction,
        18 DOUBLE x, 24 DOUBLE y, 30 DOUBLE z, 36 DOUBLE latitude, 42 DOUBLE longitude, 48 DOUBLE height,
        54 DOUBLE velocity_x, 60 DOUBLE velocity_y, 66 DOUBLE velocity_z, 72 DOUBLE clock_offset, 78 DOUBLE clock_drift,
        84 DOUBLE gdop, 90 DOUBLE pdop, 96 DOUBLE vdop, 102 DOUBLE hdop, 108 DOUBLE tdop, 114 WORD altitude_aided,
        116 DOUBLE aiding_altitude, 122 DWORD satellites_used, 126 INT16 satellite_count, 128 WORD differential",
    )];
    check(7, "Navigation", 130, &table);
    check(8, "KalmanNavigation", 130, &table);
    check(107, "SimulatedNavigation", 130, &table);
    check(108, "SimulatedKalmanNavigation", 130, &table);
}

#[test]
fn custom_fix_follows_its_table() {
    let rest = rows(
        "16 DWORD ticks, 20 INT16 week, 22 LONG time_of_week, 26 DOUBLE time_of_week_fraction,
        32 INT16 time_figure_of_merit, 34 INT16 figure_of_merit, 36 DOUBLE latitude, 42 DOUBLE longitude,
        48 DOUBLE height, 54 DOUBLE geoid_separation, 60 DOUBLE velocity_north, 66 DOUBLE velocity_east,
        72 DOUBLE velocity_up, 78 DOUBLE speed, 84 DOUBLE course, 90 DOUBLE hdop, 96 WORD altitude_aided,
        98 DOUBLE aiding_altitude, 104 INT16=ff85 magnetic_declination, 106 INT16 satellite_count,
        108 WORD differential, 110 DWORD satellites_used, 114 DOUBLE vdop, 120 DOUBLE pdop",
    );
    let table = [nested("utc", 0, 1, &date_time()), rest];
    check(110, "SimulatedCustomFix", 126, &table);
    let Message::CustomFix(fix) = check(10, "CustomFix", 126, &table) else { panic!() };
    assert_eq!(fix.magnetic_declination, -12.3);
}

#[test]
fn time_messages_follow_their_tables() {
    let pulse = "0 INT16 week, 2 LONG time_of_week, 6 INT16 satellite_count, 8 LONG pulse_offset";
    check(18, "PulseTime", 12, &[rows(pulse)]);
    let utc = "0 LONG time_of_week, 4 INT16 week, 6 DOUBLE a0, 12 DOUBLE a1, 18 INT16 leap_seconds,
        20 LONG reference_time, 24 INT16 reference_week, 26 INT16 leap_week, 28 INT16 leap_day,
        30 INT16 future_leap_seconds, 32 DOUBLE alpha*4, 56 DOUBLE beta*4";
    check(4, "UtcIonosphere", 80, &[rows(utc)]);
    let settings = "0 INT16 survey_length, 2 INT16 polarity, 4 INT16 pulse_length, 6 LONG cable_delay";
    check(44, "PulseParameters", 10, &[rows(settings)]);
}

#[test]
fn pulse_delays_are_hundredths_of_a_nanosecond() {
    let Message::PulseTime(pulse) = decode(18, &bytes_of(&[0, 0, 0, 0, 0xff85, 0xffff])) else { panic!() };
    assert_eq!(pulse.pulse_offset, -1.23);
    let settings = PulseParameters { cable_delay: 655.37, ..Default::default() };
    assert_eq!(settings.encode_to_vec().unwrap(), bytes_of(&[28_800, 1, 800, 1, 1]));
}

#[test]
fn measurements_follow_their_tables() {
    let observation = rows(
        "0 WORD satellite, 2 WORD snr, 4 WORD lock, 6 LONG transmit_time, 10 DOUBLE transmit_time_fraction,
        16 DOUBLE doppler, 22 DOUBLE pseudorange",
    );
    let head = rows("0 DWORD ticks, 4 INT16 week, 6 LONG time_of_week, 10 INT16 valid_count");
    check(1, "PseudoData", 348, &[head, nested("observations", 12, 12, &observation)]);

    let channel = rows(
        "0 WORD channel, 2 WORD satellite, 4 WORD lock, 6 WORD lock_detector, 8 LONG reference_time,
        12 WORD code_cycles, 14 WORD code_chip, 16 WORD code_phase, 18 DWORD carrier_cycles, 22 BYTE carrier_cycles_low,
        23 BYTE carrier_phase",
    );
    check(5, "Track", 294, &[rows("0 DWORD ticks, 4 INT16 valid_count"), nested("channels", 6, 12, &channel)]);

    let found = "0 DWORD ticks, 4 WORD satellite, 6 WORD amplitude, 8 WORD code_phase, 10 DWORD code_frequency,
        14 DWORD carrier_frequency, 18 WORD reserved*28";
    check(6, "Acquisition", 74, &[rows(found)]);
    let gains = "0 WORD i_gain, 2 WORD q_gain, 4 WORD i_level, 6 WORD q_level, 8 WORD automatic";
    check(13, "GainControl", 10, &[rows(gains)]);
}

#[test]
fn a_count_says_how_many_of_the_twelve_channels_are_valid() {
    for (count, valid) in [(3_i16, 3), (0, 0), (-1, 0), (12, 12), (13, 12)] {
        let Message::Track(mut track) = decode(5, &[0; 294]) else { panic!() };
        let Message::PseudoData(mut ranges) = decode(1, &[0; 348]) else { panic!() };
        track.valid_count = count;
        ranges.valid_count = count;
        assert_eq!((track.valid_channels().len(), ranges.valid_observations().len()), (valid, valid));
    }
}

#[test]
fn orbit_messages_follow_their_tables() {
    let subframe = "0 DWORD ticks, 4 WORD channel, 6 WORD satellite, 8 WORD subframe_id, 10 DWORD time_of_week_count,
        14 DWORD words*10";
    check(12, "Subframe", 54, &[rows(subframe)]);
    let ephemeris = "0 WORD satellite, 2 WORD status, 4 WORD iodc, 6 DOUBLE group_delay, 12 WORD clock_week,
        14 DOUBLE clock_time, 20 DOUBLE af0, 26 DOUBLE af1, 32 DOUBLE af2, 38 WORD iode, 40 WORD orbit_week,
        42 DOUBLE orbit_time, 48 DOUBLE mean_motion_difference, 54 DOUBLE mean_anomaly, 60 DOUBLE eccentricity,
        66 DOUBLE sqrt_semi_major_axis, 72 DOUBLE semi_major_axis, 78 WORD fit_interval, 80 DOUBLE crs, 86 DOUBLE crc,
        92 DOUBLE cus, 98 DOUBLE cuc, 104 DOUBLE cis, 110 DOUBLE cic, 116 DOUBLE right_ascension,
        122 DOUBLE argument_of_perigee, 128 DOUBLE right_ascension_rate, 134 DOUBLE inclination,
        140 DOUBLE inclination_rate, 146 DOUBLE mean_motion";
    check(15, "Ephemeris", 152, &[rows(ephemeris)]);
}

#[test]
fn the_length_says_whether_there_are_32_prns_or_12() {
    let head = rows("0 DWORD ticks, 4 INT16 week, 6 LONG time_of_week, 10 DWORD visible");
    check(9, "PrnStatus", 206, &[head.clone(), rows("14 WORD snr*32, 78 INT16 elevation*32, 142 INT16 azimuth*32")]);
    check(9, "ShortPrnStatus", 86, &[head, rows("14 WORD snr*12, 38 INT16 elevation*12, 62 INT16 azimuth*12")]);

    let head = rows("0 INT16 satellite_count, 2 WORD enabled");
    let hint = rows("0 INT16 elevation, 2 LONG frequency, 6 LONG accuracy");
    check(14, "AcquisitionAiding", 324, &[head.clone(), nested("hints", 4, 32, &hint)]);
    check(14, "ShortAcquisitionAiding", 124, &[head, nested("hints", 4, 12, &hint)]);
}

#[test]
fn aiding_follows_its_table() {
    let rest = rows(
        "0 INT16 use_count, 18 INT16 utc_offset, 20 INT16 altitude, 22 INT16 magnetic_inclination, 24 INT16 week,
        26 LONG time_of_week, 30 DOUBLE time_of_week_fraction, 36 DOUBLE latitude, 42 DOUBLE longitude, 48 DOUBLE x,
        54 DOUBLE y, 60 DOUBLE z",
    );
    check(11, "Aiding", 66, &[nested("local_time", 2, 1, &date_time()), rest]);
}

#[test]
fn navigation_parameters_follow_their_table() {
    let table = "0 WORD storage, 2 WORD algorithm, 4 INT16 track_interval, 6 DWORD fix_interval, 10 WORD apply_models,
        12 WORD troposphere_model, 14 WORD ionosphere_model, 16 INT16 pulse_mode, 18 WORD altitude_aiding,
        20 INT16 constant_altitude, 22 INT16 datum, 24 WORD differential, 26 WORD apply_estimates, 28 INT16 week,
        30 LONG time_of_week, 34 DWORD reference_ticks, 38 DOUBLE elevation_mask, 44 DOUBLE reference_x,
        50 DOUBLE reference_y, 56 DOUBLE reference_z, 62 DOUBLE maximum_altitude, 68 DOUBLE maximum_speed,
        74 DOUBLE maximum_acceleration";
    check(41, "NavigationParameters", 80, &[rows(table)]);
}

#[test]
fn advanced_parameters_follow_their_tables() {
    let own = rows(
        "0 WORD control, 2 WORD apply, 4 WORD flags, 6 WORD least_squares, 118 WORD save_interval, 120 WORD snr_limit,
        122 WORD reserved*8",
    );
    let tracking = rows(
        "0 LONG reserved_thresholds*6, 24 WORD channel_count, 26 WORD reserved_assistance, 28 WORD weak_signal_search,
        30 WORD search_window",
    );
    let smoothing = rows(
        "0 DOUBLE timeout, 6 DOUBLE position_high, 12 DOUBLE position_low, 18 DOUBLE velocity_low,
        24 DOUBLE velocity_high, 30 DOUBLE pinning_lag, 36 DOUBLE reserved*3, 54 DOUBLE pinning_speed",
    );
    let limits = rows("0 DOUBLE figure_of_merit, 6 DOUBLE hdop, 12 DOUBLE acceleration");
    let table = [
        own,
        nested("tracking", 8, 1, &tracking),
        nested("smoothing", 40, 1, &smoothing),
        nested("limits", 100, 1, &limits),
    ];
    check(43, "AdvancedParameters", 138, &table);
}

#[test]
fn system_messages_follow_their_tables() {
    let configuration = "0 WORD control, 2 INT16 italk_port, 4 INT16 nmea_port, 6 DWORD frequency_offset,
        10 DWORD flags, 14 DWORD custom_words, 18 WORD custom_data*32";
    check(46, "SystemConfiguration", 82, &[rows(configuration)]);
    let memory = rows("0 DWORD address, 4 WORD control, 6 WORD word_count, 8 WORD reserved");
    check(55, "MemoryControl", 10, std::slice::from_ref(&memory));
    check(55, "MemoryControl", 16, &[memory, rows("10 WORD data*3")]);
}

#[test]
fn control_messages_follow_their_tables() {
    check(51, "NavigationStart", 26, &[start()]);
    check(54, "Reconfigure", 26, &[start()]);
    check(52, "NavigationStop", 6, &[rows("0 DWORD power_down, 4 WORD save")]);
    check(53, "NavigationStateRequest", 0, &[]);
    let versions = rows(
        "0 INT16 started, 28 WORD software.major, 30 WORD software.minor, 32 WORD software.build,
        34 WORD software.reserved, 36 WORD hardware.factory, 38 WORD hardware.serial_year,
        40 DWORD hardware.serial_number, 44 DWORD hardware.bill_of_materials, 48 WORD hardware.circuit_board,
        50 DWORD hardware.tester_software, 54 DWORD hardware.reserved",
    );
    check(53, "NavigationState", 58, &[nested("last_start", 2, 1, &start()), versions]);
}

#[test]
fn ids_with_no_layout_keep_their_words() {
    for (id, name) in
        [(17, "PseudoEphemeris"), (32, "SystemState"), (42, "KalmanParameters"), (45, "AutocontrolParameters")]
    {
        check(id, name, 10, &[rows("0 WORD words*5")]);
        check(id, name, 0, &[]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_listed_message_decodes_at_its_listed_size() {
    let list = crate::shared_text("specs/messages.tsv");
    let mut seen = 0;
    for line in list.lines().filter(|line| line.starts_with("italk\t")) {
        let columns: Vec<_> = line.split('\t').collect();
        let size = match columns[4] {
            "undefined" => 14,
            size => size
                .strip_prefix("2*N+")
                .map_or_else(|| size.parse(), |base| base.parse().map(|n: usize| n + 6))
                .unwrap(),
        };
        // The first word of this data is no published logger command, so the logger takes any number of words.
        decode(columns[1].parse().unwrap(), &(0..size).map(|index| (index * 3) as u8).collect::<Vec<_>>());
        seen += 1;
    }
    assert_eq!(seen, 31);
}
