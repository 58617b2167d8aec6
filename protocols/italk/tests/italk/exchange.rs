use std::time::Duration;

use gnss_italk::gnss_core::conversation::{Conversation, Outcome, Patience, Refusal, Rules, Step, Verdict};
use gnss_italk::*;

fn numbered(message: impl Into<Message>, transaction: i16) -> Packet {
    let mut packet = Packet::new(message);
    packet.transaction = transaction;
    packet
}

fn state(transaction: i16) -> Packet {
    numbered(NavigationState::default(), transaction)
}

/// Runs an exchange in which `script[n]` arrives after try `n`. Gives the transaction ids sent, and the outcome.
fn run(request: Packet, script: &[&[Packet]]) -> (Vec<i16>, Outcome) {
    let mut conversation = Conversation::new(Exchange::new(request), Patience::default());
    let mut now = Duration::ZERO;
    let mut sent = Vec::new();
    let mut script = script.iter();
    loop {
        match conversation.poll(now) {
            Step::Send(packet) => {
                sent.push(packet.transaction);
                for packet in script.next().copied().unwrap_or_default() {
                    conversation.receive(packet, now);
                }
            }
            Step::WaitUntil(deadline) => now = deadline,
            Step::Finished(outcome) => return (sent, outcome),
        }
    }
}

#[test]
fn ids_run_from_1_to_32760_and_wrap() {
    let mut counter = TransactionCounter::new();
    assert!((1..=32_760).chain(1..3).all(|id| counter.next_id() == id));
    assert_eq!([i16::MAX, -5].map(|last| TransactionCounter::after(last).next_id()), [1, 1]);
}

#[test]
fn a_transaction_ends_with_the_negated_id() {
    assert_eq!(run(numbered(NavigationStateRequest, 5), &[&[state(0), state(-5)]]), (vec![5], Outcome::Done));
}

#[test]
fn other_ids_are_unrelated_and_each_try_takes_a_new_one() {
    let noise = [state(0), state(5), state(-4), state(-6), state(i16::MIN)];
    assert_eq!(run(numbered(NavigationStateRequest, 5), &[&noise]), (vec![5, 6, 7], Outcome::TimedOut));
}

#[test]
fn a_late_reply_to_an_earlier_try_counts_across_the_wrap() {
    for late in [-32_760, -1] {
        let outcome = run(numbered(NavigationStateRequest, 32_760), &[&[], &[state(late)]]);
        assert_eq!(outcome, (vec![32_760, 1], Outcome::Done));
    }
}

#[test]
fn the_counter_goes_on_after_the_ids_that_retries_took() {
    let mut exchange = Exchange::new(numbered(NavigationStateRequest, 5));
    exchange.on_silence();
    assert_eq!(exchange.transaction_counter().unwrap().next_id(), 7);
    assert_eq!(Exchange::new(Packet::new(NavigationStateRequest)).transaction_counter(), None);
}

#[test]
fn a_plain_command_or_a_reply_waits_for_nothing() {
    let mut quiet = LogCommand::new(LogSwitch::default());
    quiet.control.wants_reply = false;
    for packet in [Packet::new(NavigationStart::default()), Packet::new(quiet), state(-3)] {
        let transaction = packet.transaction;
        assert_eq!(run(packet, &[]), (vec![transaction], Outcome::Done));
    }
}

#[test]
fn outside_a_transaction_a_reply_is_known_by_its_message() {
    let mut advanced = AdvancedParameters::default();
    advanced.control.is_reply = true;
    let mut configuration = SystemConfiguration::default();
    configuration.control.direction = Direction::Reply;
    let read = MemoryControl::read(MemoryBank::X, 0x40, 1);
    let mut dump = MemoryControl::default();
    dump.control.operation = MemoryOperation::SystemState;
    let page = |first_item| LogCommand::new(LogItemsRequest { count: 1, log: 1, first_item });
    let items = |first_item| LogCommand::new(LogItemsReply::new(first_item, &[]).unwrap());
    let ask_about = |first_log| LogCommand::new(LogInfoRequest { count: 1, first_log });
    let logs = |first_log| LogCommand::new(LogInfoReply { first_log, ..Default::default() });
    let pairs: [(Message, Message); 12] = [
        (NavigationStateRequest.into(), NavigationState::default().into()),
        (AdvancedParameters::default().into(), advanced.into()),
        (SystemConfiguration::default().into(), configuration.into()),
        (read.clone().into(), MemoryControl { data: [9].into(), ..read }.into()),
        (dump.into(), Message::SystemState(RawWords::default())),
        (Aiding::default().into(), Aiding::default().into()),
        (LogCommand::new(LogCountRequest::default()).into(), LogCommand::new(LogCountReply::default()).into()),
        (LogCommand::new(LogSwitch::default()).into(), LogCommand::new(LogDone::default()).into()),
        (page(0).into(), items(0).into()),
        (page(50).into(), items(50).into()),
        (ask_about(1).into(), logs(1).into()),
        (ask_about(20).into(), logs(20).into()),
    ];
    for (asked, (request, _)) in pairs.iter().enumerate() {
        let mut exchange = Exchange::new(Packet::new(request.clone()));
        assert!(exchange.expects_answer());
        for (answered, (_, reply)) in pairs.iter().enumerate() {
            let expected = if asked == answered { Verdict::Done } else { Verdict::Unrelated };
            assert_eq!(exchange.judge(&Packet::new(reply.clone())), expected, "{asked} and {answered}");
        }
    }
}

#[test]
fn the_loggers_error_is_a_refusal_with_its_code() {
    let mut failure = LogCommand::new(LogFailure { reserved: 0, error_code: 17 });
    failure.control.operation = LogOperation::Status;
    let (_, outcome) = run(Packet::new(LogCommand::new(LogStatusRequest::default())), &[&[Packet::new(failure)]]);
    assert_eq!(outcome, Outcome::Refused(Refusal::new("logging error", Some(17))));
}

#[test]
fn a_command_that_alters_flash_is_sent_once() {
    let clear = LogCommand::new(LogClear { scope: ClearScope::Data, reserved: 0 });
    assert_eq!(run(Packet::new(clear), &[]), (vec![0], Outcome::TimedOut));
}

#[test]
fn advanced_parameters_are_answered_if_they_are_read_or_ask_for_it_and_are_no_reply() {
    use AdvancedOperation::{Read, Write};

    for (operation, wants_reply, is_reply, is_answered) in [
        (Read, false, false, true),
        (Write, true, false, true),
        (Write, false, false, false),
        (Read, true, true, false),
    ] {
        let control = AdvancedControl { operation, wants_reply, is_reply, ..Default::default() };
        let exchange = Exchange::new(Packet::new(AdvancedParameters { control, ..Default::default() }));
        assert_eq!(exchange.expects_answer(), is_answered, "{control:?}");
    }
}

#[test]
fn a_memory_read_is_answered_by_words_from_its_address_and_not_by_its_echo() {
    let judge = |word_count, address, data: &[u16]| {
        let read = MemoryControl::read(MemoryBank::X, 0x40, word_count);
        let reply = MemoryControl { address, data: data.try_into().unwrap(), ..read.clone() };
        Exchange::new(Packet::new(read)).judge(&Packet::new(reply))
    };
    assert_eq!([judge(1, 0x40, &[9]), judge(0, 0x40, &[])], [Verdict::Done; 2]);
    assert_eq!([judge(1, 0x41, &[9]), judge(1, 0x40, &[])], [Verdict::Unrelated; 2]);
}
