//! Help, completions and wrong usage.

use crate::live::Server;
use crate::support::{Scratch, gnss};

#[test]
fn the_help_of_every_command_has_examples() {
    for command in "decode encode stats explain messages track plot send replay serve completions".split(' ') {
        assert!(gnss([command, "--help"]).success().text().contains("Example"), "{command}");
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(gnss(["completions", shell]).success().text().contains("swap-bytes"), "{shell}");
    }
}

#[test]
fn wrong_usage_is_status_2_and_says_what_would_do() {
    gnss(["decode", "serial:/dev/ttyUSB0"]).failure(2, "serial:/dev/ttyUSB0@115200");
    gnss(["decode", "tcp://127.0.0.1"]).failure(2, "a host and a port");
    gnss(["decode", "ftp://127.0.0.1:1"]).failure(2, "tcp://HOST:PORT");
    gnss(["decode", "--protocol", "skytrack"]).failure(2, "skytraq");
    gnss(["replay", "--to", "-", "--speed", "0"]).failure(2, "above 0");
    gnss(["decod"]).failure(2, "decode");
}

#[test]
fn the_help_says_what_a_vendors_format_is_in_each_direction() {
    let help = gnss(["decode", "--help"]).success();
    assert!(help.text().contains("sbp2json: SBP frames") && help.text().contains("sbp2json: Lines from"));
}

#[test]
fn a_protocols_examples_join_those_of_their_command_and_line_up_with_them() {
    let help = gnss(["encode", "--help"]).success();
    let column = |purpose| help.text().lines().find_map(|line| line.find(purpose)).unwrap();
    assert_eq!(column("Navigil messages as text"), column("Edit a log"));
    assert!(help.text().contains("\n  gnss encode --encoding base64 reports.jsonl "));
    assert!(!help.text().contains("--swap-bytes"));
}

#[test]
fn an_argument_that_can_hold_no_password_is_quoted_whole() {
    let serial = format!("serial:{}@fast", Scratch::new().path("unplugged"));
    for link in [&serial, "tcp://", "ntrip:"] {
        gnss(["decode", link]).failure(2, &format!("'{link}'"));
    }
}

#[test]
fn help_goes_to_standard_output_though_it_has_the_words_of_a_login() {
    let run = gnss(["mountpoints", "--help", "USER:PASSWORD@caster.example/BASE"]).success();
    assert!(run.text().contains("Examples:") && run.stderr.is_empty(), "{run:?}");
}

#[test]
fn a_link_needs_each_of_its_parts() {
    let server = Server::new();
    let tcp = server.link();
    for link in ["serial:@9600", &format!("serial:{}@0", Scratch::new().path("unplugged"))] {
        gnss(["decode", link]).failure(2, "a path and a baud rate");
    }
    for link in [&tcp.replace("127.0.0.1", ""), "tcp-listen://127.0.0.1:65536", "udp://127.0.0.1:"] {
        gnss(["decode", link]).failure(2, "a host and a port");
    }
    gnss(["decode", &tcp.replace("//", "//me@")]).failure(2, "only ntrip:// and ntrips:// take a user");
}

#[test]
fn a_serial_link_is_named_with_its_word_unless_that_is_8n1() {
    let port = Scratch::new().path("unplugged");
    for (given, shown) in [(",8n1", ""), (",7e1", ",7E1"), (",5o2", ",5O2"), (",8N2", ",8N2")] {
        gnss(["decode", &format!("serial:{port}@9600{given}")]).failure(1, &format!("serial:{port}@9600{shown}: "));
    }
}

#[test]
fn a_path_with_a_colon_and_two_slashes_names_a_file() {
    gnss(["decode", &Scratch::new().path("logs://drive")]).failure(1, "cannot read");
}
