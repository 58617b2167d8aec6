//! A command for a scripted tracker that sleeps.

use std::time::Duration;

use gnss_navigil::gnss_core::conversation::{Patience, Refusal};
use gnss_navigil::*;

use crate::tracker::Tracker;

struct Scene {
    delivery: ConsoleDelivery,
    server: Endpoint,
    tracker: Tracker,
    now: Duration,
    responses: Vec<String>,
}

impl Scene {
    fn new() -> Self {
        let delivery = ConsoleDelivery::new(ConsoleData::new(5, "status").unwrap(), Patience::default());
        Self {
            delivery,
            server: Endpoint::new(0),
            tracker: Tracker::new(7),
            now: Duration::ZERO,
            responses: Vec::new(),
        }
    }

    /// What goes out after this many seconds.
    fn poll_after(&mut self, seconds: u64) -> Option<Packet> {
        self.now += Duration::from_secs(seconds);
        self.delivery.poll(self.now, &mut self.server, self.now.as_secs() as u32).cloned()
    }

    fn tracker_says(&mut self, message: impl Into<Message>) {
        self.delivery.receive(&self.tracker.packet(message));
    }

    fn call_in(&mut self) -> Packet {
        self.tracker_says(ConnectionOpen::default());
        self.poll_after(0).unwrap()
    }

    fn deliver(&mut self, packet: &Packet) -> ConsoleState {
        for answer in self.tracker.answers(packet) {
            self.responses.extend(self.delivery.receive(&answer).map(|text| String::from_utf8_lossy(text).into()));
        }
        self.delivery.state()
    }
}

#[test]
fn a_command_waits_for_its_tracker_and_gathers_its_responses() {
    let mut scene = Scene::new();
    assert_eq!(scene.poll_after(86_400), None);
    let sent = scene.call_in();
    assert_eq!(scene.deliver(&sent), ConsoleState::Answered);
    assert_eq!(scene.responses, ["status", "ok"]);
    assert_eq!(scene.poll_after(60), None);
}

#[test]
fn silence_brings_flagged_resends_and_then_a_wait_for_the_next_call() {
    let mut scene = Scene::new();
    let mut expected = scene.call_in();
    assert!(!std::mem::replace(&mut expected.flags.resend, true));
    let resent = Some(expected.clone());
    assert_eq!([1, 1, 2, 2, 600].map(|seconds| scene.poll_after(seconds)), [None, resent.clone(), resent, None, None]);
    assert_eq!(scene.call_in(), expected);
}

#[test]
fn nothing_goes_to_a_tracker_that_has_closed_its_channel() {
    let mut scene = Scene::new();
    scene.call_in();
    scene.tracker_says(ConnectionClose { reason: CloseReason::EnteringSleep, sleep_time: Some(10) });
    assert_eq!(scene.poll_after(5), None);
}

#[test]
fn a_command_whose_answers_were_lost_does_not_run_twice_even_after_a_restart() {
    let mut scene = Scene::new();
    let sent = scene.call_in();
    scene.tracker.answers(&sent);
    scene.delivery = ConsoleDelivery::resume(sent, Patience::default()).unwrap();
    let resent = scene.call_in();
    assert_eq!(scene.deliver(&resent), ConsoleState::Acknowledged);
    assert_eq!(scene.tracker.commands, ["status"]);
}

#[test]
fn a_number_that_the_tracker_has_seen_is_replaced() {
    let mut scene = Scene::new();
    scene.tracker.seen = (0..500).collect();
    let first = scene.call_in();
    assert_eq!(scene.deliver(&first), ConsoleState::Queued);
    let second = scene.poll_after(0).unwrap();
    assert_eq!(scene.deliver(&second), ConsoleState::Answered);
}

#[test]
fn a_refusal_is_final() {
    let mut scene = Scene::new();
    scene.tracker.has_console = false;
    let sent = scene.call_in();
    assert_eq!(scene.deliver(&sent), ConsoleState::Refused(Refusal::new("unrecognized message", Some(201))));
    assert_eq!(scene.poll_after(60), None);
}

impl Scene {
    fn acknowledge(&mut self, packet: &Packet, code: u16) -> ConsoleState {
        self.tracker_says(Acknowledgement { reference: packet.sequence, code: code.into() });
        self.delivery.state()
    }
}

#[test]
fn a_resumed_command_counts_as_sent() {
    let sent = Scene::new().call_in();
    assert_eq!(ConsoleDelivery::resume(sent, Patience::default()).unwrap().state(), ConsoleState::Sent);
}

#[test]
fn an_acknowledgement_after_a_response_leaves_it_answered() {
    let mut scene = Scene::new();
    let sent = scene.call_in();
    for answer in scene.tracker.answers(&sent).iter().rev() {
        scene.delivery.receive(answer);
        assert_eq!(scene.delivery.state(), ConsoleState::Answered);
    }
}

#[test]
fn a_command_that_arrived_damaged_goes_out_again_at_once() {
    let mut scene = Scene::new();
    let mut sent = scene.call_in();
    assert_eq!(scene.acknowledge(&sent, 200), ConsoleState::Sent);
    sent.flags.resend = true;
    assert_eq!(scene.poll_after(0), Some(sent));
}

#[test]
fn a_command_takes_three_new_numbers_and_is_then_refused() {
    let mut scene = Scene::new();
    let mut sent = scene.call_in();
    for _ in 0..3 {
        assert_eq!(scene.acknowledge(&sent, 1), ConsoleState::Queued);
        sent = scene.poll_after(0).unwrap();
    }
    assert!(matches!(scene.acknowledge(&sent, 1), ConsoleState::Refused(Refusal { code: Some(1), .. })));
}
