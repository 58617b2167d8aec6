//! Saving a board's settings, and restoring them.

use std::time::Duration;

use gnss_zodiac::gnss_core::conversation::script::{Fault, Script};
use gnss_zodiac::gnss_core::conversation::{Action, Driver, DriverError, Failure, Patience, Procedure, Refusal};
use gnss_zodiac::*;

use crate::receiver::Receiver;

type Link = Script<Packet, Receiver>;

const NAK: Failure = Failure::Refused(Refusal::new("NAK", None));

fn run<P: Procedure<Packet = Packet, Error = Failure>>(link: &mut Link, job: &mut P) -> Result<Vec<P::Item>, Failure> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let items = std::iter::from_fn(|| driver.next(job).transpose()).collect::<Result<_, _>>();
    items.map_err(|error| if let DriverError::Failed(failure) = error { failure } else { panic!("{error}") })
}

fn save(mut link: Link) -> Result<Vec<Saved>, Failure> {
    run(&mut link, &mut SettingsSave::new(Patience::default()))
}

fn backup() -> Vec<Message> {
    let saved = save(Script::new(Receiver::warmed_up())).unwrap().into_iter();
    saved.map(|saved| if let Saved::Message(message) = saved { message } else { panic!("{saved:?}") }).collect()
}

fn restore(link: &mut Link) -> Result<Vec<Message>, Failure> {
    run(link, &mut SettingsRestore::new(&backup(), Sequencer::new(), Patience::default()))
}

/// Every fault that a job has to outlast, at each of its requests.
fn faults(requests: usize) -> impl Iterator<Item = Fault> {
    let late = Duration::from_secs(3);
    let at = move |n| [Fault::DropRequest(n), Fault::DropReply(n), Fault::DoubleReply(n), Fault::LateReply(n, late)];
    (0..requests).flat_map(at).chain([Fault::Noise])
}

#[test]
fn each_output_goes_back_as_its_input() {
    let mut link = Script::new(Receiver::default());
    assert_eq!(restore(&mut link).unwrap().len(), 11);
    let board = link.device();
    let outputs = Receiver::warmed_up().outputs;
    for (output, input) in [(1110, 1310), (1160, 1360), (1117, 1317)] {
        assert_eq!(board.input(input), Some(&outputs[&output][..]), "{input}");
    }
    let expected: [(u16, &[u16]); 8] = [
        (1211, &[78]),
        (1212, &[87]),
        (1213, &[0xfffd, 0xffff, 0]),
        (1214, &[0, 45]),
        (1216, &[1, 600]),
        (1217, &[0b10, 4, 5000, 0, 7000, 0]),
        (1220, &[4]),
        (1221, &[0b10, 0, 0, 0, 0, 0, 0, 0]),
    ];
    for (id, words) in expected {
        assert_eq!(board.input(id), Some(words), "{id}");
    }
}

#[test]
fn a_save_outlasts_lost_late_and_doubled_packets_and_noise() {
    let expected = save(Script::new(Receiver::warmed_up()));
    for fault in faults(5) {
        assert_eq!(save(Script::new(Receiver::warmed_up()).with(fault)), expected, "{fault:?}");
    }
}

#[test]
fn a_restore_outlasts_them_too_and_does_each_thing_once() {
    let mut perfect = Script::new(Receiver::default());
    restore(&mut perfect).unwrap();
    for fault in faults(11) {
        let mut link = Script::new(Receiver::default()).with(fault);
        restore(&mut link).unwrap();
        assert_eq!(link.device().inputs, perfect.device().inputs, "{fault:?}");
    }
}

#[test]
fn a_save_fails_without_the_oscillator_but_not_without_the_users_settings() {
    let refusing = |id| save(Script::new(Receiver { refuses: vec![id], ..Receiver::warmed_up() }));
    assert_eq!(refusing(1160), Err(NAK));
    assert_eq!(refusing(1012).unwrap()[3], Saved::Missing { id: 1012, failure: NAK });
    assert_eq!(save(Script::new(Receiver::warmed_up()).with(Fault::SilentFrom(2))), Err(Failure::TimedOut));
}

#[test]
fn a_restore_stops_at_a_refusal_or_silence() {
    let mut link = Script::new(Receiver { refuses: vec![1360], ..Receiver::default() });
    assert_eq!(restore(&mut link), Err(NAK));
    assert_eq!(link.device().inputs.len(), 1);
    assert_eq!(restore(&mut Script::new(Receiver::default()).with(Fault::SilentFrom(4))), Err(Failure::TimedOut));
}

#[test]
fn a_doubled_acknowledgement_is_not_credited_to_the_next_command() {
    let datums = [78, 5].map(|datum| DatumSelect { sequence: 0, datum }.into());
    let mut link = Script::new(Receiver::default()).with(Fault::DoubleReply(0)).with(Fault::SilentFrom(1));
    let mut job = SettingsRestore::new(&datums, Sequencer::new(), Patience::default());
    assert_eq!(run(&mut link, &mut job), Err(Failure::TimedOut));
    assert_eq!(job.current().as_ref(), datums.last());
}

#[test]
fn restarts_and_port_changes_are_not_settings_to_restore() {
    let others: [Message; 4] = [
        Restart::default().into(),
        SerialPortControl::default().into(),
        GeodeticPosition::default().into(),
        Packet::query(1310).message,
    ];
    assert!(!others.iter().any(Message::is_restorable));
}

#[test]
fn a_failed_save_names_its_output() {
    let mut job = SettingsSave::new(Patience::default());
    let mut link = Script::new(Receiver { refuses: vec![1160], ..Receiver::warmed_up() });
    assert_eq!((run(&mut link, &mut job), job.current_id()), (Err(NAK), Some(1160)));
}

#[test]
fn an_output_that_follows_the_reply_is_not_saved_in_its_place() {
    let mut job = SettingsSave::new(Patience::default());
    let reply = Packet::new(FrequencyParametersOutput::default());
    job.poll(Duration::ZERO);
    assert!(job.receive(&reply, Duration::ZERO));
    assert!(!job.receive(&Packet::new(UserSettings::default()), Duration::ZERO));
    assert!(matches!(job.poll(Duration::ZERO), Action::Yield(Saved::Message(saved)) if saved == reply.message));
}

#[test]
fn set_flags_go_back_and_reserved_bits_do_not() {
    let mut table = FrequencyTableOutput::default();
    table.table.status = FrequencyTableStatus { offset_valid: true, reserved: 0x8000 };
    let mut settings = UserSettings::default();
    settings.status.differential_disabled = true;
    settings.criteria.required = Requirements { differential: true, reserved: 0x8000, ..Default::default() };
    let saved = [table.into(), settings.into()];
    let mut link = Script::new(Receiver::default());
    run(&mut link, &mut SettingsRestore::new(&saved, Sequencer::new(), Patience::default())).unwrap();
    let word = |id, index: usize| link.device().input(id).unwrap()[index];
    assert_eq!([word(1360, 1), word(1214, 0), word(1217, 0)], [0b1, 0b1, 0b10]);
}
