//! `gnss serve`.
//!
//! One thread runs the sockets, and turns what arrives into batches. Another owns the file: it writes all the batches
//! that are waiting, syncs once, and only then hands them back to be acknowledged. It also owns the console queue.

mod dispatcher;
mod history;
mod intake;
mod journal;
mod numbering;
mod outbox;
mod quota;
mod server;
mod store;
mod tally;
mod tcp;
mod udp;

use std::collections::HashSet;
use std::format;
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::{ArgGroup, value_parser};
use gnss_core::conversation::Patience;
use gnss_tools::task::terminal::note;
use gnss_tools::task::{Host, seconds};
use socket2::{Domain, Socket, Type};
use tokio::sync::watch;

use self::dispatcher::Dispatcher;
use self::intake::Gate;
use self::journal::Journal;
use self::numbering::SharedEndpoint;
use self::quota::Quota;
use self::server::Server;
use self::store::Store;
use self::tally::Tally;
use super::queue::Queue;

const EXAMPLES: &str = "\
Examples:
  gnss serve navigil --tcp 0.0.0.0:5025 --udp 0.0.0.0:5025 -o fleet.jsonl
  gnss serve navigil --tcp 127.0.0.1:0 -o test.jsonl --allow 133123,133124
  gnss navigil console fleet.jsonl add 133123 'status'    Queue a console command

The protocol has no authentication: whoever can reach the port can claim any sender id.";

/// How often a console command is sent again before its tracker has to be heard anew.
const RESENDS: u8 = 2;

/// How often the server asks whether to stop.
const CHECK_EVERY: Duration = Duration::from_millis(50);

/// How long the last acknowledgements get to go out, once the server is told to stop.
const GRACE: Duration = Duration::from_secs(2);

/// Receive, store and acknowledge tracker messages
///
/// Each message is appended to FILE as a record, and acknowledged only once it is on disk. A message that is sent again
/// is stored once, also across a restart. Ctrl-C stops the server and prints a summary.
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("addresses").required(true).multiple(true))]
pub struct Args {
    /// Accept connections at HOST:PORT; port 0 takes a free one. May be repeated
    #[arg(long, value_name = "ADDR", group = "addresses", value_parser = address)]
    tcp: Vec<SocketAddr>,

    /// Receive datagrams at HOST:PORT. May be repeated
    #[arg(long, value_name = "ADDR", group = "addresses", value_parser = address)]
    udp: Vec<SocketAddr>,

    /// Append records to this file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Ignore all senders but these
    #[arg(long, value_name = "ID,ID", value_delimiter = ',')]
    allow: Vec<u32>,

    /// The same from a file, with an id a line and comments after `#`
    #[arg(long, value_name = "FILE")]
    allow_file: Option<PathBuf>,

    /// Turn away connections beyond this many
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = value_parser!(u32).range(1..))]
    max_connections: u32,

    /// Turn away connections beyond this many from one IP address
    #[arg(long, value_name = "N", default_value_t = 8_000, value_parser = value_parser!(u32).range(1..))]
    max_per_address: u32,

    /// Close a connection that has brought no message for this long
    #[arg(long, value_name = "SECONDS", default_value_t = 3_600, value_parser = value_parser!(u32).range(1..))]
    idle_timeout: u32,

    /// Send a console command again after this long with no acknowledgement
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds::parse)]
    resend_after: Duration,
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let allowed = allowed_senders(&args)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let context = runtime.enter();
    let listeners = listen_at(&args.tcp, "tcp", tcp::listen)?;
    let sockets = listen_at(&args.udp, "udp", udp::listen)?;
    drop(context);

    let file_name = args.output.display();
    let (journal, history) = Journal::open(&args.output).with_context(|| format!("cannot append to {file_name}"))?;
    let endpoint = SharedEndpoint::new();
    let queue = Queue::beside(&args.output);
    let unusable = format!("cannot use {}", queue.path().display());
    let dispatcher =
        Dispatcher::start(queue, endpoint.clone(), Patience::new(args.resend_after, RESENDS)).context(unusable)?;
    // From here on, Ctrl-C is a request to stop.
    host.interrupted();
    let tally = Arc::<Tally>::default();
    let (store, writer) = Store::start(journal, history, dispatcher, tally.clone())?;
    let (stop, stopping) = watch::channel(false);
    let server = Arc::new(Server::new(Gate { allowed, tally: tally.clone() }, store, endpoint, stopping));

    let max_connections = if listeners.is_empty() { 0 } else { tcp::make_room_for(args.max_connections) };
    let connections = Quota::new(max_connections, args.max_per_address);
    let idle_timeout = Duration::from_secs(args.idle_timeout.into());
    for listener in listeners {
        note(format_args!("listening on tcp://{}", listener.local_addr()?));
        runtime.spawn(tcp::serve(listener, server.clone(), connections.clone(), idle_timeout));
    }
    for socket in sockets {
        note(format_args!("listening on udp://{}", socket.local_addr()?));
        runtime.spawn(udp::serve(socket, server.clone()));
    }
    drop(server);

    runtime.block_on(async {
        while !host.interrupted() && !writer.is_finished() {
            tokio::time::sleep(CHECK_EVERY).await;
        }
        stop.send_replace(true);
        // Every task holds the server, which holds the other end.
        let _ = tokio::time::timeout(GRACE, stop.closed()).await;
    });
    drop(runtime);
    let is_writable = writer.join().unwrap_or(false);
    note(&tally);
    ensure!(is_writable, "the last messages could not be written to {file_name}, and were not acknowledged");
    Ok(())
}

fn address(text: &str) -> Result<SocketAddr, String> {
    let advice = "write HOST:PORT, such as 0.0.0.0:5025 or [::]:5025";
    text.to_socket_addrs().map_err(|error| format!("{error}; {advice}"))?.next().ok_or_else(|| advice.into())
}

fn listen_at<T>(
    addresses: &[SocketAddr],
    scheme: &str,
    listen: fn(SocketAddr) -> std::io::Result<T>,
) -> anyhow::Result<Vec<T>> {
    addresses.iter().map(|&at| listen(at).with_context(|| format!("cannot listen on {scheme}://{at}"))).collect()
}

/// A socket that will take this address and no other: left alone, `[::]` takes IPv4 too.
fn socket_for(address: SocketAddr, kind: Type) -> std::io::Result<Socket> {
    let socket = Socket::new(Domain::for_address(address), kind, None)?;
    if address.is_ipv6() {
        socket.set_only_v6(true)?;
    }
    socket.set_nonblocking(true)?;
    Ok(socket)
}

/// `None` if all are allowed.
fn allowed_senders(args: &Args) -> anyhow::Result<Option<HashSet<u32>>> {
    let mut allowed: HashSet<u32> = args.allow.iter().copied().collect();
    if let Some(path) = &args.allow_file {
        allowed.extend(read_ids(path).with_context(|| format!("cannot use the senders in {}", path.display()))?);
    }
    Ok((!allowed.is_empty()).then_some(allowed))
}

fn read_ids(path: &Path) -> anyhow::Result<Vec<u32>> {
    let text = std::fs::read_to_string(path)?;
    let words = text.trim_start_matches('\u{feff}').lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    let ids = words.zip(1..).filter(|(word, _)| !word.is_empty()).map(|(word, line)| {
        word.parse().ok().with_context(|| format!("line {line}: `{word}` is not an id from 0 to {}", u32::MAX))
    });
    let ids: Vec<u32> = ids.collect::<anyhow::Result<_>>()?;
    ensure!(!ids.is_empty(), "it lists none");
    Ok(ids)
}
