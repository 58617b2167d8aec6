//! What ends a poll or a command.

use gnss_ubx::cfg::*;
use gnss_ubx::config::Key;
use gnss_ubx::gnss_core::conversation::script::{Device, Fault, Replies, Script};
use gnss_ubx::gnss_core::conversation::{self, Driver, Patience, Purpose, Rules, Session as _, Silence, Verdict};
use gnss_ubx::mon::MonVer;
use gnss_ubx::{Exchange, Message, Packet, Port, Session};

use crate::receiver::{Receiver, ack, nak};
use crate::{bytes, message};

const PORT: u16 = 0x0600;
const RATE: u16 = 0x0608;

fn verdicts<const N: usize>(request: Packet, arrivals: [Packet; N]) -> [Verdict; N] {
    let mut exchange = Exchange::new(request);
    arrivals.map(|packet| exchange.judge(&packet))
}

#[test]
fn an_ack_is_matched_by_class_and_id() {
    let others_then_ours = [ack(0x0601), ack(0x0a08), nak(0x0601), ack(RATE)];
    let [a, b, c, ours] = verdicts(Packet::new(CfgRate::default()), others_then_ours);
    assert_eq!(([a, b, c], ours), ([Verdict::Unrelated; 3], Verdict::Done));
    assert!(matches!(verdicts(Packet::new(CfgRate::default()), [nak(RATE)]), [Verdict::Refused(_)]));
}

#[test]
fn a_poll_ends_at_its_reply_and_not_at_its_own_echo() {
    let arrivals = [Packet::poll(0x0a04), Packet::new(MonVer::default())];
    assert_eq!(verdicts(Packet::poll(0x0a04), arrivals), [Verdict::Unrelated, Verdict::Done]);
}

#[test]
fn a_configuration_poll_gets_a_reply_and_an_ack_in_either_order() {
    let reply = || Packet::new(CfgRate::default());
    assert_eq!(verdicts(Packet::poll(RATE), [reply(), ack(RATE)]), [Verdict::Progress, Verdict::Done]);
    let ack_first = verdicts(Packet::poll(RATE), [ack(RATE), ack(RATE), reply()]);
    assert_eq!(ack_first, [Verdict::Progress, Verdict::Unrelated, Verdict::Done]);
}

#[test]
fn a_reply_is_enough_if_the_ack_is_lost_but_an_ack_is_not() {
    for (arrival, silence) in [(Packet::new(CfgRate::default()), Silence::Done), (ack(RATE), Silence::Resend)] {
        let mut exchange = Exchange::new(Packet::poll(RATE));
        exchange.judge(&arrival);
        assert_eq!(exchange.on_silence(), silence);
    }
}

#[test]
fn a_reply_about_another_port_is_unrelated() {
    let reply = |port| Packet::new(CfgPrt { port, ..Default::default() });
    let poll = Packet::new(CfgPrtPoll { port: Port::Usb });
    assert_eq!(verdicts(poll, [reply(Port::Uart1), reply(Port::Usb)]), [Verdict::Unrelated, Verdict::Progress]);
}

#[test]
fn a_reset_is_not_waited_for() {
    let exchange = Exchange::new(Packet::new(CfgRst::default()));
    assert!(!exchange.expects_answer() && exchange.unconfirmed().is_some());
}

/// Sends a command, and says whether it was confirmed.
fn send<D: Device<Packet>>(link: &mut Script<Packet, D>, command: impl Into<Message>) -> bool {
    let conversation = Driver::new(link, &mut Session::default()).command(Packet::new(command), Patience::default());
    conversation.unwrap().rules().unconfirmed().is_none()
}

fn names<D: Device<Packet>>(link: &Script<Packet, D>) -> Vec<&'static str> {
    link.requests().iter().map(|(_, packet)| packet.message.name().unwrap()).collect()
}

fn set(key: Key, value: u64) -> CfgValSet {
    CfgValSet { layers: Layers::RAM, settings: [Setting { key, value }].into(), ..Default::default() }
}

#[test]
fn a_change_of_baud_rate_that_loses_its_ack_is_confirmed_at_the_new_rate() {
    let mut link = Script::new(Receiver { is_on_uart1: true, ..Receiver::with_outputs(0) });
    assert!(send(&mut link, set(Key::UART1_BAUDRATE, 115_200)));
    assert_eq!(names(&link), ["CfgValSet", "CfgValGetPoll", "CfgValGetPoll"]);

    assert!(send(&mut link, set(Key::RATE_MEAS, 100)));
    assert_eq!(link.device().ram[&Key::RATE_MEAS.0], 100);
}

#[test]
fn a_change_of_baud_rate_that_was_lost_is_sent_again_at_the_old_rate() {
    let receiver = Receiver { is_on_uart1: true, ..Receiver::with_outputs(0) };
    let mut link = Script::new(receiver).with(Fault::DropRequest(0));
    assert!(send(&mut link, set(Key::UART1_BAUDRATE, 115_200)));
    assert_eq!(link.device().ram[&Key::UART1_BAUDRATE.0], 115_200);
}

#[test]
fn the_link_keeps_its_rate_when_another_port_changes() {
    let mut link = Script::new(|request: &Packet, replies: &mut Replies| {
        assert_eq!(replies.serial(), None);
        if let Message::CfgPrtPoll(poll) = request.message {
            replies.send(&Packet::new(CfgPrt { port: poll.port, baud_rate: 4800, ..Default::default() }));
        }
        replies.send(&ack(request.message.id()));
    });
    assert!(send(&mut link, CfgPrt { port: Port::Uart2, baud_rate: 4800, ..Default::default() }));
    assert!(send(&mut link, CfgRate::default()));
    assert_eq!(names(&link), ["CfgPrt", "CfgPrtPoll", "CfgRate"]);
}

#[test]
fn a_change_of_baud_rate_that_nothing_answers_is_sent_once_and_is_not_confirmed() {
    let mut link = Script::new(|_: &Packet, _: &mut Replies| {});
    assert!(!send(&mut link, CfgPrt { port: Port::Uart1, baud_rate: 115_200, ..Default::default() }));
    assert_eq!(names(&link), ["CfgPrt", "CfgPrtPoll", "CfgPrtPoll", "CfgPrtPoll"]);
}

fn uart1(baud_rate: u32) -> Packet {
    Packet::new(CfgPrt { port: Port::Uart1, baud_rate, ..Default::default() })
}

/// A change to 9600 baud whose ACK has not come, so that it is asking for the port's rate.
fn unacknowledged_change() -> Exchange {
    let mut exchange = Exchange::new(uart1(9600));
    assert_eq!(exchange.on_silence(), Silence::Next);
    exchange
}

#[test]
fn a_refused_question_about_the_rate_matters_only_if_the_change_had_no_ack() {
    assert_eq!(verdicts(uart1(9600), [ack(PORT), nak(PORT)]), [Verdict::Next, Verdict::Done]);
    assert!(matches!(unacknowledged_change().judge(&nak(PORT)), Verdict::Refused(_)));
}

#[test]
fn the_reported_rate_counts_though_the_ack_of_the_question_is_lost() {
    for (reported, silence) in [(9600, Silence::Done), (4800, Silence::Next)] {
        let mut exchange = unacknowledged_change();
        exchange.judge(&uart1(reported));
        assert_eq!(exchange.on_silence(), silence, "{reported}");
    }
}

#[test]
fn a_receiver_that_keeps_its_old_rate_is_told_three_times() {
    let mut exchange = unacknowledged_change();
    for tries in 1..=3 {
        exchange.judge(&uart1(4800));
        let verdict = exchange.judge(&ack(PORT));
        if tries == 3 {
            assert!(matches!(verdict, Verdict::Refused(_)), "{verdict:?}");
        } else {
            assert_eq!((verdict, exchange.request()), (Verdict::Next, &uart1(9600)));
            exchange.on_silence();
        }
    }
}

#[test]
fn the_link_takes_the_ports_word_length_parity_and_stop_bits() {
    // The mode has the word length in bits 6 and 7, the parity in 9 to 11, and the stop bits in 12 and 13.
    for (mode, expected) in [
        ("c008", (8, conversation::Parity::None, 1)),
        ("8000", (7, conversation::Parity::Even, 1)),
        ("c022", (8, conversation::Parity::Odd, 2)),
    ] {
        let command = message(PORT, &bytes(&format!("01000000 {mode}0000 80250000 00000000 00000000")));
        let mut exchange = Exchange::new(Packet::new(command));
        exchange.on_silence();
        exchange.on_silence();
        let serial = exchange.take_serial_change().unwrap();
        assert_eq!((serial.baud, (serial.data_bits, serial.parity, serial.stop_bits)), (9600, expected), "{mode}");
    }
}

#[test]
fn only_a_serial_rate_that_applies_at_once_is_checked_after_its_ack() {
    let rate = || set(Key::UART1_BAUDRATE, 9600);
    let step = |action| CfgValSet { version: 1, transaction: Transaction { action, reserved: 0 }, ..rate() };
    let cases: [(Message, Verdict); 5] = [
        (rate().into(), Verdict::Next),
        (step(TransactionAction::Apply).into(), Verdict::Next),
        (step(TransactionAction::Begin).into(), Verdict::Done),
        (CfgValSet { layers: Layers { flash: true, ..Layers::default() }, ..rate() }.into(), Verdict::Done),
        (CfgPrt { port: Port::Usb, ..Default::default() }.into(), Verdict::Done),
    ];
    for (command, verdict) in cases {
        assert_eq!(verdicts(Packet::new(command.clone()), [ack(command.id())]), [verdict], "{command:?}");
    }
}

#[test]
fn a_reply_about_another_message_or_pulse_is_unrelated() {
    let rates = |id| Packet::new(CfgMsg { class: 1, id, ..Default::default() });
    let pulse = |pulse| Packet::new(CfgTp5 { pulse, ..Default::default() });
    let expected = [Verdict::Unrelated, Verdict::Progress];
    assert_eq!(verdicts(Packet::new(CfgMsgPoll { class: 1, id: 7 }), [rates(6), rates(7)]), expected);
    assert_eq!(verdicts(Packet::new(CfgTp5Poll { pulse: 1 }), [pulse(0), pulse(1)]), expected);
}

#[test]
fn an_id_with_no_layout_can_be_polled() {
    let arrivals = [Packet::poll(0x7701), Packet::new(message(0x7701, &[1]))];
    assert_eq!(verdicts(Packet::poll(0x7701), arrivals), [Verdict::Unrelated, Verdict::Done]);
}

#[test]
fn polls_configuration_and_aiding_are_commands_and_reports_are_not() {
    let purpose = |id, payload: &[u8]| Session::purpose(&Packet::new(message(id, payload)));
    // A poll of MON-VER, an unknown id, CFG-RATE and ESF-MEAS.
    for (id, len) in [(0x0a04, 0), (0x7701, 1), (RATE, 6), (0x1002, 8)] {
        assert_eq!(purpose(id, &vec![0; len]), Purpose::Command, "{id:#06x}");
    }
    assert_eq!(purpose(0x0107, &[0; 92]), Purpose::Output);
    assert!(matches!(purpose(0x068b, &[1, 0, 0, 0]), Purpose::Backup { .. }));
    assert!(matches!(purpose(0x0606, &[0; 52]), Purpose::Backup { .. }));
}
