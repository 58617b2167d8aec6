//! Connections. Each has one batch under way at a time, so a busy one cannot crowd out the others.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;
use std::vec;
use std::vec::Vec;

use gnss_core::Envelope;
use gnss_tools::task::terminal::note;
use socket2::Type;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{Instant, sleep, sleep_until, timeout_at};

use super::intake::{Batch, Gate, Intake};
use super::outbox::{Outgoing, Route};
use super::quota::Quota;
use super::server::Server;
use crate::Packet;

/// A whole fleet may connect at once when its network comes back.
const BACKLOG: i32 = 8192;
/// Files that the server needs besides its connections.
const OTHER_FILES: u64 = 64;
/// After this much silence, the bytes in hand are taken to be all that was sent.
const PAUSE: Duration = Duration::from_millis(200);

pub fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = super::socket_for(address, Type::STREAM)?;
    // A restart must not wait for old connections to expire. On Windows the option would let others take the port.
    socket.set_reuse_address(cfg!(unix))?;
    socket.bind(&address.into())?;
    socket.listen(BACKLOG)?;
    TcpListener::from_std(socket.into())
}

/// Raises the limit on open files as far as needed or allowed, and says how many connections then fit.
pub fn make_room_for(connections: u32) -> u32 {
    let wanted = u64::from(connections) + OTHER_FILES;
    let files = rlimit::increase_nofile_limit(wanted).unwrap_or(wanted);
    if files >= wanted {
        return connections;
    }
    let fit = files.saturating_sub(OTHER_FILES).max(1) as u32;
    note(format_args!("warning: the limit of {files} open files leaves room for {fit} connections; see `ulimit -Hn`"));
    fit
}

pub async fn serve(listener: TcpListener, server: Arc<Server>, quota: Quota<IpAddr>, idle_timeout: Duration) {
    loop {
        let accepted = tokio::select! {
            () = server.stopping() => return,
            accepted = listener.accept() => accepted,
        };
        let Ok((stream, peer)) = accepted else {
            // The system is short of files or memory, and asking again at once would spin.
            sleep(Duration::from_millis(10)).await;
            continue;
        };
        let Some(share) = quota.take(peer.ip(), 1) else {
            if server.gate.tally.turned_away.get() == 0 {
                note(format_args!("warning: turning away {peer}; see --max-connections and --max-per-address"));
            }
            server.gate.tally.turned_away.add(1);
            continue;
        };
        server.gate.tally.connections.add(1);
        let server = server.clone();
        tokio::spawn(async move {
            let mut stream = stream;
            if converse(&mut stream, peer, &server, idle_timeout)
                .await
                .is_err_and(|e| e.kind() == io::ErrorKind::TimedOut)
            {
                server.gate.tally.timed_out.add(1);
            }
            // Before the peer sees the connection close, so that it can come straight back.
            drop(share);
        });
    }
}

async fn converse(stream: &mut TcpStream, peer: SocketAddr, server: &Server, idle_timeout: Duration) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let (route, mut outbox) = Route::new(peer, false);
    let mut intake = Intake::default();
    let mut deadline = Instant::now() + idle_timeout;
    let mut is_open = true;
    let mut is_settled = true;
    while is_open {
        let has_paused = tokio::select! {
            biased;
            () = server.stopping() => { is_open = false; true }
            () = sleep_until(deadline) => return Err(io::ErrorKind::TimedOut.into()),
            Some(command) = outbox.recv() => {
                timeout_at(deadline, stream.write_all(&join(vec![command.1]))).await??;
                continue;
            }
            ready = stream.readable() => ready.map(|()| false)?,
            () = sleep(PAUSE), if !is_settled => true,
        };
        let mut batch = Batch::new(route.clone());
        if has_paused {
            intake.settle(&mut batch, &server.gate);
        } else {
            is_open = read(stream, &mut intake, &mut batch, &server.gate);
        }
        is_settled = has_paused || !intake.holds_bytes();

        // Noise does not keep a connection alive.
        if batch.has_message() {
            deadline = Instant::now() + idle_timeout;
        }
        if batch.items.is_empty() {
            tokio::task::yield_now().await;
            continue;
        }
        let answers = join(server.deliver(batch).await);
        timeout_at(deadline, stream.write_all(&answers)).await??;
    }
    Ok(())
}

/// Takes one read's worth, and says whether more may come.
fn read(stream: &TcpStream, intake: &mut Intake, batch: &mut Batch, gate: &Gate) -> bool {
    let mut buffer = [0; Packet::BUFFER_LEN];
    match stream.try_read(&mut buffer) {
        Ok(len @ 1..) => intake.feed(&buffer[..len], batch, gate),
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
        Ok(0) | Err(_) => {
            intake.finish(batch, gate);
            return false;
        }
    }
    true
}

fn join(answers: Vec<Outgoing>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for answer in answers {
        match answer {
            Outgoing::Binary(packet) => bytes.extend(packet),
            Outgoing::Text(line) => bytes.extend(line.iter().chain(b"\n")),
        }
    }
    bytes
}
