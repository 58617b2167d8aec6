//! Loads `gnss serve navigil` with a fleet of trackers on loopback, and reports its rate, delay and memory.
//!
//! It starts the server itself, on a free port and with a file that it removes afterwards. `docs/server.md` has the
//! command and the figures.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use clap::{Parser, value_parser};
use gnss::Frame;
use gnss::navigil::*;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep_until, timeout};

const ACKNOWLEDGEMENT_LEN: usize = 24;
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Parser)]
struct Args {
    /// The `gnss` binary
    gnss: PathBuf,
    /// How many trackers, each with a connection of its own
    #[arg(long, default_value_t = 5_000, value_parser = value_parser!(u32).range(1..=8_000))]
    connections: u32,
    /// How long to send
    #[arg(long, default_value_t = 10, value_parser = value_parser!(u32).range(1..=120))]
    seconds: u32,
    /// Messages a second from the whole fleet. Without it, each tracker sends as soon as it has its answer
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    rate: Option<u32>,
    /// Where to put the server's file. It should be on a real disk
    #[arg(long, default_value = ".")]
    folder: PathBuf,
}

struct Server(Child);

impl Server {
    fn start(gnss: &Path, file: &Path) -> anyhow::Result<(Self, SocketAddr)> {
        let mut command = Command::new(gnss);
        command.args(["serve", "navigil", "--tcp", "127.0.0.1:0", "-o"]).arg(file).stderr(Stdio::piped());
        let mut server = Self(command.spawn().with_context(|| format!("cannot start {}", gnss.display()))?);
        for line in BufReader::new(server.0.stderr.take().context("no standard error")?).lines() {
            let line = line?;
            match line.strip_prefix("listening on tcp://") {
                Some(address) => return Ok((server, address.parse()?)),
                None => eprintln!("{line}"),
            }
        }
        bail!("the server did not start")
    }

    /// Only Linux tells.
    fn peak_megabytes(&self) -> Option<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.0.id())).ok()?;
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
        Some(peak.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1024.0 / 1e6)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[derive(Clone, Copy)]
struct Schedule {
    first: Instant,
    interval: Option<Duration>,
    end: Instant,
}

/// Sends reports one at a time, and gives the wait for each one's acknowledgement.
async fn track(stream: &mut TcpStream, id: u32, schedule: Schedule) -> anyhow::Result<Vec<Duration>> {
    let mut tracker = Endpoint::new(id);
    let mut waits = Vec::new();
    let mut due = schedule.first;
    while due < schedule.end && Instant::now() < schedule.end {
        if schedule.interval.is_some() {
            sleep_until(due).await;
        }
        let reference = tracker.sequence;
        let distance = waits.len() as u32;
        let report = PositionReport2 {
            latitude: 60.169_857_3,
            longitude: 24.938_379_1,
            trigger: ReportTrigger::Timer,
            speed: 50,
            flags: PositionFlags { valid: true, current_fix: true, reserved: 0 },
            satellites_in_fix: 9,
            distance,
        };
        let frame = tracker.packet(report, 1_700_000_000 + distance).encode_to_vec()?;
        stream.write_all(&frame).await?;
        let mut answer = [0; ACKNOWLEDGEMENT_LEN];
        timeout(PATIENCE, stream.read_exact(&mut answer)).await??;
        let expected = Acknowledgement { reference, code: AcknowledgementCode::Ok };
        ensure!(Packet::decode(&answer)?.message == expected.into(), "tracker {id} got a wrong answer");
        // From when it was due, so that a stall counts against every message that it holds up.
        waits.push(due.elapsed());
        due = schedule.interval.map_or_else(Instant::now, |interval| due + interval);
    }
    Ok(waits)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> anyhow::Result<()> {
    let args = Args::parse();
    rlimit::increase_nofile_limit(u64::from(args.connections) + 64)?;
    let folder = tempfile::tempdir_in(&args.folder)?;
    let file = folder.path().join("load.jsonl");
    let (server, address) = Server::start(&args.gnss, &file)?;

    let mut streams = Vec::new();
    for _ in 0..args.connections {
        streams.push(timeout(PATIENCE, TcpStream::connect(address)).await??);
    }
    let start = Instant::now();
    let mut fleet = JoinSet::new();
    let end = start + Duration::from_secs(args.seconds.into());
    let gap = args.rate.map(|rate| Duration::from_secs(1) / rate);
    for (mut stream, id) in streams.into_iter().zip(0..) {
        let first = start + gap.unwrap_or_default() * id;
        let interval = gap.map(|gap| gap * args.connections);
        // The stream comes back so that every connection stays open to the end.
        fleet.spawn(async move { (track(&mut stream, id, Schedule { first, interval, end }).await, stream) });
    }
    let results = fleet.join_all().await;
    let elapsed = start.elapsed().as_secs_f64();
    let peak = server.peak_megabytes();
    drop(server);

    let mut waits = results.into_iter().map(|(waits, _)| waits).collect::<anyhow::Result<Vec<_>>>()?.concat();
    waits.sort_unstable();
    let records = BufReader::new(File::open(&file)?).lines().count();
    ensure!(records == waits.len() && records > 0, "{} acknowledged, but {records} records", waits.len());

    let wait_ms = |percent: usize| waits[(waits.len() - 1) * percent / 100].as_secs_f64() * 1e3;
    println!("{} connections, {records} messages acknowledged and in the file, {elapsed:.1} s", args.connections);
    println!("{:.0} messages a second", records as f64 / elapsed);
    println!("wait: median {:.1} ms, 99% {:.1} ms, longest {:.1} ms", wait_ms(50), wait_ms(99), wait_ms(100));
    peak.inspect(|peak| println!("server's peak memory: {peak:.0} MB"));
    Ok(())
}
