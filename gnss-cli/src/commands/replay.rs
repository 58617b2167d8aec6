//! `gnss replay`.

use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use gnss_tools::Protocols;
use gnss_tools::fix::Stopwatch;
use gnss_tools::stream::{Event, RawFrame};

use crate::input::{InputArgs, Sink};
use crate::link::{Connection, Link, Sender};
use crate::output::Output;
use crate::terminal::note;
use crate::{interrupt, seconds};

/// UDP has no flow control, so a burst would overrun the receiver.
const DATAGRAM_SPACING: Duration = Duration::from_micros(200);

const EXAMPLES: &str = "\
Examples:
  gnss replay drive.log --to serial:/dev/ttyUSB1@115200
  gnss replay drive.log --to udp://127.0.0.1:5000 --speed 10
  gnss replay drive.log --to tcp-listen://127.0.0.1:5000    Then: gpsd -N -n tcp://127.0.0.1:5000
  gnss replay drive.log --to - | gnss track";

/// Play a recording to other software, byte for byte and at its own pace
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("inputs", |inputs| inputs.value_name("FILE").help("Recordings, or `-` for standard input (the default)")))]
pub struct Args {
    /// serial:PATH@BAUD, tcp://HOST:PORT, udp://HOST:PORT, tcp-listen://HOST:PORT to wait for software to connect, or
    /// `-` for standard output
    #[arg(long, value_name = "LINK", value_parser = parse_destination)]
    to: Destination,

    /// How many times faster than it was recorded, or `max` for no pauses
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = parse_speed)]
    speed: f64,

    /// Cut any pause down to this
    #[arg(long, value_name = "SECONDS", value_parser = seconds::parse)]
    max_pause: Option<Duration>,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Debug)]
enum Destination {
    Stdout,
    Link(Link),
}

fn parse_destination(text: &str) -> Result<Destination, String> {
    if text == "-" { Ok(Destination::Stdout) } else { text.parse().map(Destination::Link) }
}

fn parse_speed(text: &str) -> Result<f64, &'static str> {
    let speed = if text == "max" { Some(f64::INFINITY) } else { text.parse().ok() };
    speed.filter(|&speed| speed > 0.0).ok_or("expected a number above 0, such as 10 or 0.5, or `max`")
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let mut player = Player { args: &args, audience: None, stopwatch: Stopwatch::new(), due: Duration::ZERO };
    args.input.scan(protocols, &mut player)?;
    if player.stopwatch.elapsed().is_zero() && args.speed.is_finite() {
        note("warning: no time passes in the recording's messages, so it was sent without pauses");
    }
    player.audience.map_or(Ok(()), Audience::close)
}

struct Player<'a> {
    args: &'a Args,
    /// Opened at the first byte, so that a recording that cannot be read troubles nobody.
    audience: Option<Audience>,
    stopwatch: Stopwatch,
    /// When the latest frame is to go out, from the opening. Counting from there keeps delays from adding up.
    due: Duration,
}

impl Player<'_> {
    /// Moves `due` on by the time that passed before this frame.
    fn schedule(&mut self, frame: RawFrame<'_>) {
        let before = self.stopwatch.elapsed();
        let passed = self.stopwatch.advance(frame).unwrap_or(before).saturating_sub(before);
        let pause = Duration::try_from_secs_f64(passed.as_secs_f64() / self.args.speed).unwrap_or(Duration::MAX);
        self.due = self.due.saturating_add(pause.min(self.args.max_pause.unwrap_or(pause)));
    }
}

impl Sink for Player<'_> {
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        if let Some(frame) = event.frame() {
            self.schedule(frame);
        }
        let audience = match &mut self.audience {
            Some(audience) => audience,
            None => self.audience.insert(Audience::open(self.args)?),
        };
        interrupt::sleep(self.due.saturating_sub(audience.opened.elapsed()))?;
        audience.send(event.bytes())
    }
}

struct Audience {
    channel: Channel,
    opened: Instant,
}

enum Channel {
    Stdout(Output),
    Link { link: Link, writer: Sender },
}

impl Audience {
    fn open(args: &Args) -> anyhow::Result<Self> {
        let channel = match &args.to {
            Destination::Stdout => Channel::Stdout(Output::open(None, &args.input.locations())?),
            Destination::Link(link) => {
                let Connection { mut reader, writer } = link.connect()?;
                // Software talks to what it takes for a receiver, and would stall if nobody listened.
                thread::spawn(move || io::copy(&mut reader, &mut io::sink()));
                Channel::Link { link: link.clone(), writer }
            }
        };
        Ok(Self { channel, opened: Instant::now() })
    }

    fn send(&mut self, bytes: &[u8]) -> anyhow::Result<()> {
        match &mut self.channel {
            Channel::Stdout(output) => Ok(output.write_all(bytes).and_then(|()| output.flush())?),
            Channel::Link { link, writer } => {
                if matches!(link, Link::Udp(_)) {
                    thread::sleep(DATAGRAM_SPACING);
                }
                writer.write_all(bytes).map_err(|error| link.write_error(&error))
            }
        }
    }

    fn close(self) -> anyhow::Result<()> {
        if let Channel::Link { writer, .. } = self.channel { writer.close() } else { Ok(()) }
    }
}
