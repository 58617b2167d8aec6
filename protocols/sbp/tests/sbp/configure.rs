//! Settings on a scripted Piksi.
#![allow(clippy::result_large_err)]

use gnss_sbp::Packet;
use gnss_sbp::configure::*;
use gnss_sbp::gnss_core::conversation::script::{Fault, Replies, START, Script};
use gnss_sbp::gnss_core::conversation::{Link, Patience, Refusal};

use crate::piksi::Piksi;
use crate::raw;
use crate::scripted::{PiksiLink, count_requests, faulty_links, run, silent_from};

fn get(link: &mut PiksiLink, section: &str, name: &str) -> Result<String, SettingError> {
    let found = run(link, ReadSetting::new(section, name, Patience::default())?)?;
    assert_eq!(found.len(), 1);
    Ok(String::from_utf8(found[0].value().into()).unwrap())
}

fn set(link: &mut PiksiLink, section: &str, name: &str, value: &str) -> Result<(), SettingError> {
    run(link, WriteSetting::new(section, name, value, Patience::default())?).map(drop)
}

fn dump(link: &mut PiksiLink) -> Result<Vec<Vec<u8>>, SettingError> {
    Ok(run(link, ListSettings::new(Patience::default()))?.iter().map(|setting| setting.name().into()).collect())
}

fn save(link: &mut PiksiLink) -> Result<(), SettingError> {
    run(link, SaveSettings::new(Patience::default())).map(drop)
}

/// What became of each entry, in the order of the entries.
fn restore(link: &mut PiksiLink, entries: &[[&str; 3]]) -> Result<Vec<Restored>, SettingError> {
    let mut entries: Vec<_> =
        entries.iter().map(|[section, name, value]| Entry::new(section, name, value).unwrap()).collect();
    let mut outcomes = run(link, Restore::new(&mut entries, Patience::default()))?;
    outcomes.sort_by_key(|(index, _)| *index);
    Ok(outcomes.into_iter().map(|(_, outcome)| outcome).collect())
}

const BACKUP: [[&str; 3]; 5] = [
    ["system_info", "serial_number", "99"],
    ["ntrip", "enable", "True"],
    ["ntrip", "url", "caster:2101/base"],
    ["solution", "soln_freq", "10"],
    ["solution", "elevation_mask", "7.1"],
];

#[test]
fn every_job_survives_every_fault() {
    for (case, mut link) in faulty_links(|piksi| piksi) {
        assert_eq!(get(&mut link, "solution", "soln_freq").as_deref(), Ok("10"), "{case}");
    }
    for (case, mut link) in faulty_links(|piksi| piksi) {
        assert_eq!(set(&mut link, "solution", "soln_freq", "5"), Ok(()), "{case}");
        assert_eq!(link.device().value("soln_freq"), "5", "{case}");
    }
    for (case, mut link) in faulty_links(|piksi| piksi) {
        let names: Vec<_> = link.device().settings.iter().map(|setting| setting.name.as_bytes().to_vec()).collect();
        assert_eq!(dump(&mut link), Ok(names), "{case}");
    }
    for (case, mut link) in faulty_links(|piksi| piksi) {
        assert_eq!(save(&mut link), Ok(()), "{case}");
        assert_eq!(link.device().saved.len(), 6, "{case}");
    }
    for (case, mut link) in faulty_links(|piksi| piksi) {
        use Restored::{ReadOnly, Unchanged, Written};
        assert_eq!(restore(&mut link, &BACKUP), Ok(vec![ReadOnly, Written, Written, Unchanged, Written]), "{case}");
        assert_eq!(["enable", "url"].map(|name| link.device().value(name)), ["True", "caster:2101/base"], "{case}");
    }
}

#[test]
fn a_piksi_v2_confirms_a_number_that_it_prints_its_own_way_with_no_wait() {
    let mut link = Script::new(Piksi::v2());
    assert_eq!(set(&mut link, "solution", "elevation_mask", "7.1"), Ok(()));
    assert_eq!((link.device().value("elevation_mask"), link.now()), ("7.099999904632568", START));
}

#[test]
fn a_value_that_is_not_taken_is_an_error_on_both_kinds() {
    let rejected = SettingError::Refused(Refusal::new("the value is malformed or out of range", Some(1)));
    assert_eq!(set(&mut Script::new(Piksi::multi()), "solution", "soln_freq", "fast"), Err(rejected));
    assert_eq!(set(&mut Script::new(Piksi::multi()), "system_info", "serial_number", "1"), Err(SettingError::ReadOnly));
    let still_ten = SettingError::NotTaken("10".parse().unwrap());
    assert_eq!(set(&mut Script::new(Piksi::v2()), "solution", "soln_freq", "fast"), Err(still_ten));
    assert!(set(&mut Script::new(Piksi::v2()), "system_info", "serial_number", "1234.00001").is_err());
}

#[test]
fn a_wrong_name_is_told_from_a_dead_link_on_both_kinds() {
    for piksi in [Piksi::v2, Piksi::multi] {
        assert_eq!(get(&mut Script::new(piksi()), "solution", "Soln_freq"), Err(SettingError::NoSuchSetting));
        assert_eq!(get(&mut silent_from(0, piksi()), "solution", "soln_freq"), Err(SettingError::TimedOut));
    }
}

#[test]
fn silence_fails_every_job() {
    assert_eq!(set(&mut silent_from(0, Piksi::v2()), "solution", "soln_freq", "5"), Err(SettingError::TimedOut));
    assert_eq!(dump(&mut silent_from(3, Piksi::v2())), Err(SettingError::TimedOut));
    assert_eq!(save(&mut silent_from(0, Piksi::v2())), Err(SettingError::TimedOut));
    assert_eq!(restore(&mut silent_from(9, Piksi::v2()), &BACKUP), Err(SettingError::TimedOut));
}

#[test]
fn a_save_that_the_receiver_complains_of_fails() {
    let mut link = Script::new(Piksi { cannot_save: true, ..Piksi::v2() });
    assert_eq!(save(&mut link), Err(SettingError::NotSaved("Error opening config file!".parse().unwrap())));
}

#[test]
fn a_restore_with_a_wrong_name_writes_nothing() {
    let mut link = Script::new(Piksi::multi());
    let entries = [["solution", "soln_freq", "5"], ["solution", "nope", "1"]];
    assert_eq!(restore(&mut link, &entries), Err(SettingError::NoSuchSetting));
    assert_eq!(count_requests(&link, 0xa0), 0);
}

#[test]
fn a_restore_goes_on_past_a_refusal_and_follows_the_baud_rate_at_the_end() {
    for piksi in [Piksi::v2, Piksi::multi] {
        let mut link = Script::new(piksi());
        let entries = [["uart0", "baudrate", "9600"], ["solution", "soln_freq", "fast"], ["ntrip", "url", "a"]];
        let outcomes = restore(&mut link, &entries).unwrap();
        assert!(matches!(outcomes[..], [Restored::Written, Restored::Failed(_), Restored::Written]), "{outcomes:?}");
        assert_eq!(link.device().baud, Some(9600));
    }
}

#[test]
fn a_read_takes_one_request_and_after_three_lost_ones_finds_the_setting_in_the_list() {
    let mut link = Script::new(Piksi::v2());
    assert_eq!(get(&mut link, "uart0", "baudrate").as_deref(), Ok("115200"));
    assert_eq!(link.requests().len(), 1);

    let mut link = [0, 1, 2].map(Fault::DropRequest).into_iter().fold(Script::new(Piksi::v2()), Script::with);
    assert_eq!(get(&mut link, "system_info", "serial_number").as_deref(), Ok("1234"));
}

#[test]
fn the_answer_to_a_write_needs_no_read_to_confirm_it() {
    let link = || silent_from(1, Piksi::multi());
    assert_eq!(set(&mut link(), "solution", "soln_freq", "5"), Ok(()));
    assert_eq!(set(&mut link(), "solution", "nope", "5"), Err(SettingError::NoSuchSetting));
}

#[test]
fn a_restore_disables_a_service_first_and_changes_the_baud_rate_last() {
    let mut link = Script::new(Piksi::multi());
    set(&mut link, "ntrip", "enable", "True").unwrap();
    let mut entries = [["uart0", "baudrate", "9600"], ["ntrip", "url", "a"], ["ntrip", "enable", "False"]]
        .map(|[section, name, value]| Entry::new(section, name, value).unwrap());
    let outcomes = run(&mut link, Restore::new(&mut entries, Patience::default())).unwrap();
    assert_eq!(outcomes, [2, 1, 0].map(|index| (index, Restored::Written)));
}

#[test]
fn a_save_into_silence_is_tried_three_times() {
    let mut link = silent_from(0, Piksi::v2());
    assert_eq!(save(&mut link), Err(SettingError::TimedOut));
    assert_eq!(count_requests(&link, 0xa1), 3);
}

#[test]
fn only_a_warning_or_an_error_about_the_config_file_fails_a_save() {
    for (line, is_saved) in [
        ("\x04config file is full", false),
        ("\x06Error opening config file", false),
        ("\x06config file written", true),
        ("\x04antenna error", true),
    ] {
        let mut link = Script::new(|request: &Packet, replies: &mut Replies| match request.message.id() {
            0xa1 => replies.send(&raw(0x0401, line.as_bytes())),
            _ => replies.send(&raw(0xa6, &[])),
        });
        assert_eq!(run(&mut link, SaveSettings::new(Patience::default())).is_ok(), is_saved, "{line:?}");
    }
}
