//! What ends a poll or a command.

use gnss_ubx::cfg::{CfgPrt, CfgPrtPoll, CfgRate, CfgRst, CfgValSet, Layers, Setting};
use gnss_ubx::config::Key;
use gnss_ubx::gnss_core::conversation::script::{Device, Fault, Replies, Script};
use gnss_ubx::gnss_core::conversation::{Driver, Patience, Rules, Silence, Verdict};
use gnss_ubx::mon::MonVer;
use gnss_ubx::{Exchange, Message, Packet, Port, Session};

use crate::receiver::{Receiver, ack, nak};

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
