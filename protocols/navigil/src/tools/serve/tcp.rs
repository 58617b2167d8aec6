//! Connections. Each has one batch under way at a time, so a busy one cannot crowd out the others.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;
use std::vec::Vec;

use crate::Packet;
use gnss_core::Envelope;
use socket2::Type;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{Instant, sleep, sleep_until, timeout_at};

use super::intake::{Batch, Intake};
use super::quota::Quota;
use super::server::{Answer, Server};
use gnss_tools::task::terminal::note;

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
            if server.tally.turned_away.get() == 0 {
                note(format_args!("warning: turning away {peer}; see --max-connections and --max-per-address"));
            }
            server.tally.turned_away.add(1);
            continue;
        };
        server.tally.connections.add(1);
        let server = server.clone();
        tokio::spawn(async move {
            let mut stream = stream;
            if converse(&mut stream, peer, &server, idle_timeout)
                .await
                .is_err_and(|e| e.kind() == io::ErrorKind::TimedOut)
            {
                server.tally.timed_out.add(1);
            }
            // Before the peer sees the connection close, so that it can come straight back.
            drop(share);
        });
    }
}

async fn converse(stream: &mut TcpStream, peer: SocketAddr, server: &Server, idle_timeout: Duration) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let (mut intake, mut deadline) = (Intake::default(), Instant::now() + idle_timeout);
    let (mut is_open, mut is_settled) = (true, true);
    while is_open {
        let has_paused = tokio::select! {
            biased;
            () = server.stopping() => { is_open = false; true }
            () = sleep_until(deadline) => return Err(io::ErrorKind::TimedOut.into()),
            ready = stream.readable() => ready.map(|()| false)?,
            () = sleep(PAUSE), if !is_settled => true,
        };
        let mut batch = Batch::new(peer);
        if has_paused {
            intake.settle(&mut batch, server);
        } else {
            is_open = read(stream, &mut intake, &mut batch, server);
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
fn read(stream: &TcpStream, intake: &mut Intake, batch: &mut Batch, server: &Server) -> bool {
    let mut buffer = [0; Packet::BUFFER_LEN];
    match stream.try_read(&mut buffer) {
        Ok(len @ 1..) => intake.feed(&buffer[..len], batch, server),
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
        Ok(0) | Err(_) => {
            intake.finish(batch, server);
            return false;
        }
    }
    true
}

fn join(answers: Vec<Answer>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for answer in answers {
        match answer {
            Answer::Binary(packet) => bytes.extend(packet),
            Answer::Text(line) => bytes.extend(line.iter().chain(b"\n")),
        }
    }
    bytes
}
