//! What a person at a terminal sees.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Command;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;

use rustix::termios::{LocalModes, Winsize, tcsetwinsize};

use crate::live::{Guard, PATIENCE, Running, Terminal};
use crate::samples::{SKYTRAQ, gga};
use crate::support::{command, gnss};

const COLUMNS: u16 = 80;

/// A program that writes to a pseudo-terminal.
pub struct Screen {
    _child: Guard,
    keyboard: File,
    pieces: Receiver<Vec<u8>>,
    shown: Vec<u8>,
}

impl Screen {
    pub fn of_stderr(mut command: Command) -> Self {
        command.env("TERM", "xterm").env_remove("NO_COLOR");
        Self::start(command, |command, terminal| _ = command.stderr(terminal))
    }

    fn of_both_outputs(command: Command) -> Self {
        Self::start(command, |command, terminal| _ = command.stdout(terminal.try_clone().unwrap()).stderr(terminal))
    }

    fn start(mut command: Command, attach: impl FnOnce(&mut Command, File)) -> Self {
        let Terminal { mut device, host, .. } = Terminal::new();
        tcsetwinsize(&host, Winsize { ws_row: 24, ws_col: COLUMNS, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
        attach(&mut command, host);
        let keyboard = device.try_clone().unwrap();
        let (sender, pieces) = mpsc::channel();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(len @ 1..) = device.read(&mut buffer) {
                let _ = sender.send(buffer[..len].to_vec());
            }
        });
        Self { _child: Guard(command.spawn().unwrap()), keyboard, pieces, shown: Vec::new() }
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.shown).replace("\r\n", "\n")
    }

    /// Waits for more to be shown, and says `false` once the program has ended.
    fn read(&mut self) -> bool {
        match self.pieces.recv_timeout(PATIENCE) {
            Ok(piece) => self.shown.extend(piece),
            Err(RecvTimeoutError::Disconnected) => return false,
            Err(RecvTimeoutError::Timeout) => panic!("nothing follows: {}", self.text()),
        }
        true
    }

    #[track_caller]
    pub fn wait_for(&mut self, words: &str) {
        while !self.text().contains(words) {
            assert!(self.read(), "no {words:?} in: {}", self.text());
        }
    }

    fn finish(mut self) -> String {
        while self.read() {}
        self.text()
    }
}

#[test]
fn an_explanation_has_colour_unless_the_environment_says_no() {
    for (term, no_colour, is_coloured) in [
        (Some("xterm"), None, true),
        (None, Some(""), true),
        (Some("xterm"), Some("1"), false),
        (Some("dumb"), None, false),
    ] {
        let mut explain = command(["explain", "--hex", SKYTRAQ[2]]);
        explain.env_remove("TERM").envs(term.map(|value| ("TERM", value)));
        explain.env_remove("NO_COLOR").envs(no_colour.map(|value| ("NO_COLOR", value)));
        assert_eq!(Screen::of_both_outputs(explain).finish().contains('\x1b'), is_coloured, "{term:?} {no_colour:?}");
    }
}

#[test]
fn an_explanation_is_shown_while_the_input_is_still_open() {
    let (input, mut pipe) = std::io::pipe().unwrap();
    let mut explain = command(["explain", "--color", "never"]);
    explain.stdin(input);
    let mut screen = Screen::of_both_outputs(explain);
    pipe.write_all(&gga(0)).unwrap();
    screen.wait_for("nmea GGA");
}

#[test]
fn only_a_person_is_told_what_to_do_with_the_catalogue() {
    assert!(Screen::of_both_outputs(command(["messages", "navigil"])).finish().ends_with("a record to fill in.\n"));
    assert_eq!(gnss(["messages", "navigil"]).success().stderr, "");
}

#[test]
fn the_terminal_that_shows_our_notes_is_read_as_it_is_until_ctrl_d() {
    let attach =
        |command: &mut Command, terminal: File| _ = command.stdin(terminal.try_clone().unwrap()).stderr(terminal);
    let mut screen = Screen::start(command(["decode"]), attach);
    screen.wait_for("reading from the terminal; end with Ctrl-D");
    screen.keyboard.write_all(format!("{}\n\x04", SKYTRAQ[2]).as_bytes()).unwrap();
    screen.wait_for("1 frame");
}

#[test]
fn the_controlling_terminal_is_left_as_it_is_though_it_shows_nothing() {
    let terminal = Terminal::new();
    let mut decode = Command::new("setsid");
    decode.args(["--ctty", env!("CARGO_BIN_EXE_gnss"), "decode"]).stdin(terminal.host.try_clone().unwrap());
    let running = Running::of(decode);
    assert!(running.note().starts_with("reading from the terminal"));
    assert!(terminal.settings().local_modes.contains(LocalModes::ICANON | LocalModes::ISIG));
}
