use std::time::Duration;

use gnss_nmea::gnss_core::conversation::{Conversation, Outcome, Patience, Step};
use gnss_nmea::{Exchange, Packet, Query, ZodiacProtocol, ZodiacTest};

use crate::{decode, line};

/// Runs an exchange in which `script[n]` arrives after try `n`. Gives the tries, the sentences taken and the outcome.
fn run<'a>(request: Packet, script: &[&[&'a str]]) -> (usize, Vec<&'a str>, Outcome) {
    let mut conversation = Conversation::new(Exchange::new(request), Patience::default());
    let mut now = Duration::ZERO;
    let mut tries = 0;
    let mut taken = Vec::new();
    loop {
        match conversation.poll(now) {
            Step::Finished(outcome) => return (tries, taken, outcome),
            Step::WaitUntil(deadline) => now = deadline,
            Step::Send(_) => {
                let arrivals = script.get(tries).copied().unwrap_or_default();
                taken.extend(arrivals.iter().filter(|body| conversation.receive(&decode(&line(body)), now)));
                tries += 1;
            }
        }
    }
}

fn query(sentence: &str) -> Packet {
    Packet::new(Query::new(sentence).unwrap())
}

#[test]
fn a_query_waits_for_its_sentence_from_any_talker() {
    let script = ["GPGPQ,DPT", "GPGLL,,,,", "GNDPT,1"];
    assert_eq!(run(query("DPT"), &[&script]), (1, vec!["GNDPT,1"], Outcome::Done));
}

#[test]
fn a_zodiac_sentence_is_asked_for_without_its_prefix() {
    assert_eq!(run(query("RID"), &[&["PRWIRID,12,00.90,12/25/95,0003,"]]).2, Outcome::Done);
}

#[test]
fn silence_brings_two_more_tries_and_a_late_answer_counts() {
    assert_eq!(run(query("GLL"), &[&["GPDPT,1"]]), (3, vec![], Outcome::TimedOut));
    assert_eq!(run(query("GLL"), &[&[], &["GPGLL,,,,"]]), (2, vec!["GPGLL,,,,"], Outcome::Done));
}

#[test]
fn satellites_in_view_are_taken_as_a_whole_group() {
    let [first, second, third] = ["GPGSV,3,1,09", "GPGSV,3,2,09", "GPGSV,3,3,09"];
    let joined_midway = [second, third, first, second, third];
    assert_eq!(run(query("GSV"), &[&joined_midway]), (1, vec![first, second, third], Outcome::Done));
    assert_eq!(run(query("GSV"), &[&[first, first, third], &[second]]), (3, vec![first], Outcome::TimedOut));
}

#[test]
fn the_built_in_test_waits_for_its_results_and_is_not_run_twice() {
    let test = Packet::new(ZodiacTest::default());
    let results = "PRWIBIT,0001,0000,0000,0000,0000,0000,0,0,15,640,01.02";
    assert_eq!(run(test.clone(), &[&["GPGLL,,,,", results]]), (1, vec![results], Outcome::Done));
    assert_eq!(run(test, &[]), (1, vec![], Outcome::TimedOut));
}

#[test]
fn a_command_waits_for_nothing() {
    assert_eq!(run(Packet::new(ZodiacProtocol::binary()), &[]), (1, vec![], Outcome::Done));
}

#[test]
fn a_group_of_one_sentence_is_whole_though_another_has_begun() {
    let script = ["GPGSV,3,1,09", "GLGSV,1,1,02"];
    assert_eq!(run(query("GSV"), &[&script]), (1, script.to_vec(), Outcome::Done));
}
