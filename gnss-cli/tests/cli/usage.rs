//! Help, completions and wrong usage.

use crate::support::gnss;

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
