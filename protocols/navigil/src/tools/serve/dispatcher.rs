//! Takes queued console commands to their trackers, one at a time for each, and notes what comes of them.
//!
//! A command's number is on disk before the command goes out. So after a restart it goes out as the same packet, which
//! a tracker that already has it discards.

use std::collections::{HashMap, HashSet};
use std::format;
use std::fs::{File, TryLockError};
use std::io;
use std::prelude::rust_2024::*;
use std::time::{Duration, Instant};

use gnss_core::conversation::Patience;
use gnss_tools::task::terminal::note;

use super::intake::Batch;
use super::numbering::{SharedEndpoint, protocol_time};
use super::outbox::{Form, Outgoing, Route};
use crate::tools::queue::{Change, Command, Numbering, Queue, Reading};
use crate::{ConsoleData, ConsoleDelivery, ConsoleState, Frame, Message, Packet};

/// How long a tracker is taken to be listening after a datagram. Carriers forget the way back soon after.
const DATAGRAM_REACH: Duration = Duration::from_secs(30);
const FORGET_EVERY: Duration = Duration::from_secs(10);
/// Beyond this many, a tracker with no command waiting gets a new one only when it next speaks.
const MAX_CONTACTS: usize = 1 << 17;

/// How a tracker last spoke.
struct Contact {
    route: Route,
    form: Form,
    preamble: bool,
    heard: Instant,
}

impl Contact {
    fn is_reachable(&self) -> bool {
        self.route.is_open() && (!self.route.is_datagram || self.heard.elapsed() < DATAGRAM_REACH)
    }
}

struct UnderWay {
    command: u64,
    delivery: ConsoleDelivery,
}

pub struct Dispatcher {
    queue: Queue,
    endpoint: SharedEndpoint,
    patience: Patience,
    contacts: HashMap<u32, Contact>,
    under_way: HashMap<u32, UnderWay>,
    /// The trackers that may have a command due now. Those that sleep cost nothing.
    awake: HashSet<u32>,
    started: Instant,
    last_forgot: Instant,
    is_usable: bool,
}

impl Dispatcher {
    pub fn start(queue: Queue, endpoint: SharedEndpoint, patience: Patience) -> io::Result<Self> {
        let mut dispatcher = Self {
            queue,
            endpoint,
            patience,
            contacts: HashMap::new(),
            under_way: HashMap::new(),
            awake: HashSet::new(),
            started: Instant::now(),
            last_forgot: Instant::now(),
            is_usable: true,
        };
        if let Some(file) = dispatcher.open()? {
            let _ = file.lock();
            dispatcher.catch_up(&file)?;
        }
        // Trackers remember the numbers of the commands that they had before the restart.
        let sent = dispatcher.queue.commands().filter_map(|command| command.sent);
        if let Some(last) = sent.max_by_key(|sent| (sent.timestamp, sent.sequence)) {
            dispatcher.endpoint.lock().sequence = last.sequence.wrapping_add(1);
        }
        Ok(dispatcher)
    }

    /// Looks at a batch that has been stored.
    pub fn hear(&mut self, batch: &Batch) {
        let heard = Instant::now();
        for item in &batch.items {
            let Ok(packet) = Packet::decode(&item.frame) else { continue };
            let contact = Contact { route: batch.route.clone(), form: item.form, preamble: packet.preamble, heard };
            if self.queue.commands_for(packet.sender).next().is_some() {
                self.note_response(&packet, item.arrival.fingerprint);
                self.note_verdict(&packet, &contact.route);
                self.awake.insert(packet.sender);
            }
            if let Message::ConnectionClose(_) = packet.message {
                self.contacts.remove(&packet.sender);
            } else if self.contacts.len() < MAX_CONTACTS || self.awake.contains(&packet.sender) {
                self.contacts.insert(packet.sender, contact);
            }
        }
    }

    /// Brings the queue's file up to date, and gives the commands that are due.
    pub fn poll(&mut self) -> Vec<(Route, Outgoing)> {
        if self.last_forgot.elapsed() >= FORGET_EVERY {
            self.contacts.retain(|_, contact| contact.is_reachable());
            self.last_forgot = Instant::now();
        }
        if self.awake.is_empty() && !self.queue.is_out_of_step() {
            return Vec::new();
        }
        let result = self.poll_under_lock();
        if self.is_usable
            && let Err(error) = &result
        {
            let path = self.queue.path().display();
            note(format_args!("warning: sending no commands, since {path} cannot be used: {error}"));
        }
        self.is_usable = result.is_ok();
        result.unwrap_or_default()
    }

    fn poll_under_lock(&mut self) -> io::Result<Vec<(Route, Outgoing)>> {
        let Some(file) = self.open()? else {
            self.queue.clear();
            self.under_way.clear();
            self.awake.clear();
            return Ok(Vec::new());
        };
        // Storing messages must not wait for another program.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Ok(Vec::new());
        }
        if self.queue.is_out_of_step() {
            self.catch_up(&file)?;
        }
        let awake = std::mem::take(&mut self.awake);
        let due = awake.into_iter().filter_map(|tracker| self.poll_tracker(tracker)).collect();
        self.queue.save(&file)?;
        Ok(due)
    }

    fn open(&self) -> io::Result<Option<File>> {
        match File::options().read(true).append(true).open(self.queue.path()) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            opened => opened.map(Some),
        }
    }

    fn catch_up(&mut self, file: &File) -> io::Result<()> {
        if self.queue.catch_up(file)? == Reading::FromTheStart {
            self.under_way.clear();
        }
        if let Some(warning) = self.queue.take_warning() {
            note(warning);
        }
        let pending = self.queue.commands().filter(|command| command.state.is_pending());
        self.awake.extend(pending.map(|command| command.tracker).filter(|tracker| self.contacts.contains_key(tracker)));
        Ok(())
    }

    /// Leaves the tracker in `awake` while it can be reached and has a command pending.
    fn poll_tracker(&mut self, tracker: u32) -> Option<(Route, Outgoing)> {
        let contact = self.contacts.get(&tracker).filter(|contact| contact.is_reachable())?;
        let command = self.queue.commands_for(tracker).find(|command| command.state.is_pending())?;
        let number = command.number;
        self.awake.insert(tracker);
        if self.under_way.get(&tracker).is_none_or(|under_way| under_way.command != number) {
            let Some(mut delivery) = delivery_of(command, self.patience) else {
                self.queue.record(number, Change::Refused { reason: "it is longer than 80 bytes".into() });
                return None;
            };
            delivery.wake();
            self.under_way.insert(tracker, UnderWay { command: number, delivery });
        }
        let delivery = &mut self.under_way.get_mut(&tracker)?.delivery;
        let mut packet = delivery.poll(self.started.elapsed(), &mut self.endpoint.lock(), protocol_time())?.clone();
        let numbering = Numbering { sequence: packet.sequence, timestamp: packet.timestamp };
        if command.sent != Some(numbering) {
            self.queue.record(number, Change::Sent(numbering));
        }
        packet.preamble = contact.preamble;
        Some((contact.route.clone(), Outgoing::new(&packet, contact.form)?))
    }

    /// A response may come long after its command was acknowledged, so the queue is searched for it.
    fn note_response(&mut self, packet: &Packet, fingerprint: u64) {
        let Message::ConsoleData(console) = &packet.message else { return };
        let fingerprint = format!("{fingerprint:016x}");
        let is_asked = |command: &&Command| command.sent.is_some() && command.set_id() == console.set_id;
        let command = self.queue.commands_for(packet.sender).rfind(is_asked);
        let command = command.filter(|command| console.flags.response && command.takes_response(&fingerprint));
        if let Some(number) = command.map(|command| command.number) {
            let text = String::from_utf8_lossy(console.text()).into();
            self.queue.record(number, Change::Response { text, fingerprint });
        }
    }

    fn note_verdict(&mut self, packet: &Packet, route: &Route) {
        let Some(UnderWay { command, delivery }) = self.under_way.get_mut(&packet.sender) else { return };
        delivery.receive(packet);
        if self.contacts.get(&packet.sender).is_none_or(|earlier| earlier.route != *route) {
            delivery.give_up_waiting();
        }
        match delivery.state() {
            ConsoleState::Queued | ConsoleState::Sent => return,
            ConsoleState::Acknowledged => self.queue.record(*command, Change::Acknowledged),
            ConsoleState::Refused(refusal) => {
                self.queue.record(*command, Change::Refused { reason: refusal.to_string() });
            }
            ConsoleState::Answered => {}
        }
        self.under_way.remove(&packet.sender);
    }
}

fn delivery_of(command: &Command, patience: Patience) -> Option<ConsoleDelivery> {
    let console = ConsoleData::new(command.set_id(), &command.text).ok()?;
    let Some(sent) = command.sent else { return Some(ConsoleDelivery::new(console, patience)) };
    let mut packet = Packet::new(console);
    packet.sequence = sent.sequence;
    packet.timestamp = sent.timestamp;
    ConsoleDelivery::resume(packet, patience)
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::super::intake::{Gate, Intake};
    use super::super::outbox::Outbox;
    use super::*;
    use crate::ConnectionOpen;

    fn route(is_datagram: bool) -> (Route, Outbox) {
        Route::new(([127, 0, 0, 1], 0).into(), is_datagram)
    }

    /// Makes a new queue file, with one command for tracker 0.
    fn queue_command(folder: &Path, text: &str) {
        let line = format!(r#"{{"command":1,"time":"","event":"queued","tracker":0,"text":"{text}"}}"#);
        fs::write(folder.join("new"), line).unwrap();
        fs::rename(folder.join("new"), folder.join("fleet.queue")).unwrap();
    }

    fn start(folder: &Path) -> io::Result<Dispatcher> {
        let patience = Patience::new(Duration::from_secs(3600), 2);
        Dispatcher::start(Queue::beside(&folder.join("fleet")), SharedEndpoint::new(), patience)
    }

    /// The texts of the commands that go out when tracker 0 speaks.
    fn call_in(dispatcher: &mut Dispatcher, route: &Route) -> Vec<String> {
        let hello = Packet::new(ConnectionOpen::default()).encode_to_vec().unwrap();
        let gate = Gate { allowed: None, tally: Default::default() };
        let mut batch = Batch::new(route.clone());
        Intake::default().feed(&hello, &mut batch, &gate);
        dispatcher.hear(&batch);
        let texts = dispatcher.poll().into_iter().map(|(_, Outgoing::Binary(frame) | Outgoing::Text(frame))| {
            let Message::ConsoleData(command) = Packet::decode(&frame).unwrap().message else { unreachable!() };
            String::from_utf8_lossy(command.text()).into()
        });
        texts.collect()
    }

    #[test]
    fn a_tracker_can_be_reached_while_it_is_connected_or_for_30_s_after_a_datagram() {
        for (is_datagram, seconds_ago, is_reachable) in [(false, 30, true), (true, 0, true), (true, 30, false)] {
            let (route, outbox) = route(is_datagram);
            let heard = Instant::now() - Duration::from_secs(seconds_ago);
            let contact = Contact { route, form: Form::Binary, preamble: false, heard };
            assert_eq!(contact.is_reachable(), is_reachable);
            drop(outbox);
            assert!(!contact.is_reachable());
        }
    }

    #[test]
    fn a_command_goes_out_again_at_once_only_on_a_new_connection() {
        let folder = tempfile::tempdir().unwrap();
        queue_command(folder.path(), "status");
        let mut dispatcher = start(folder.path()).unwrap();
        let [first, second] = [route(false), route(false)];
        let counts = [&first, &first, &second].map(|(route, _)| call_in(&mut dispatcher, route).len());
        assert_eq!(counts, [1, 0, 1]);
    }

    #[test]
    fn a_new_queue_file_replaces_the_command_under_way() {
        let folder = tempfile::tempdir().unwrap();
        let mut dispatcher = start(folder.path()).unwrap();
        let (route, _outbox) = route(false);
        for text in ["status", "reboot"] {
            queue_command(folder.path(), text);
            assert_eq!(call_in(&mut dispatcher, &route), [text]);
        }
    }

    #[test]
    fn a_queue_that_cannot_be_opened_is_not_taken_for_an_empty_one() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("fleet.queue")).unwrap();
        assert!(start(folder.path()).is_err());
    }

    #[test]
    fn trackers_that_cannot_be_reached_are_forgotten_after_ten_seconds() {
        let folder = tempfile::tempdir().unwrap();
        let mut dispatcher = start(folder.path()).unwrap();
        let (route, outbox) = route(false);
        call_in(&mut dispatcher, &route);
        assert_eq!(dispatcher.contacts.len(), 1);
        drop(outbox);
        dispatcher.last_forgot -= Duration::from_secs(10);
        dispatcher.poll();
        assert_eq!(dispatcher.contacts.len(), 0);
    }

    #[test]
    fn beyond_131_072_trackers_only_one_with_a_command_is_remembered() {
        let folder = tempfile::tempdir().unwrap();
        let mut dispatcher = start(folder.path()).unwrap();
        let (route, _outbox) = route(false);
        let heard = Instant::now();
        let contact = || Contact { route: route.clone(), form: Form::Binary, preamble: false, heard };
        dispatcher.contacts.extend((1..=131_072).map(|tracker| (tracker, contact())));
        call_in(&mut dispatcher, &route);
        assert!(!dispatcher.contacts.contains_key(&0));
        queue_command(folder.path(), "status");
        dispatcher.poll();
        assert_eq!(call_in(&mut dispatcher, &route), ["status"]);
    }
}
