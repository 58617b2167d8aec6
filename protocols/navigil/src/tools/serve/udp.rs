//! Datagrams. They cannot be held back, so those beyond the quota are dropped unacknowledged, to be sent again.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::vec;

use socket2::Type;
use tokio::net::UdpSocket;

use super::intake::{Batch, Intake};
use super::outbox::{Outgoing, Route};
use super::quota::Quota;
use super::server::Server;

/// How many messages may wait for the disk, on each socket.
const MAX_WAITING: u32 = 32_768;
/// How many of them may be from one address and port: more than the largest datagram holds.
const MAX_WAITING_PER_PEER: u32 = 4_096;
const RECEIVE_BUFFER_LEN: usize = 4 << 20;

pub fn listen(address: SocketAddr) -> io::Result<UdpSocket> {
    let socket = super::socket_for(address, Type::DGRAM)?;
    // It only helps with bursts, so the system is free to grant less.
    let _ = socket.set_recv_buffer_size(RECEIVE_BUFFER_LEN);
    socket.bind(&address.into())?;
    UdpSocket::from_std(socket.into())
}

pub async fn serve(socket: UdpSocket, server: Arc<Server>) {
    let socket = Arc::new(socket);
    let quota = Quota::new(MAX_WAITING, MAX_WAITING_PER_PEER);
    let mut intake = Intake::default();
    let mut datagram = vec![0; u16::MAX.into()];
    let Ok(address) = socket.local_addr() else { return };
    let (route, mut outbox) = Route::new(address, true);
    loop {
        let received = tokio::select! {
            () = server.stopping() => return,
            Some(command) = outbox.recv() => {
                let (peer, Outgoing::Binary(bytes) | Outgoing::Text(bytes)) = *command;
                let _ = socket.send_to(&bytes, peer).await;
                continue;
            }
            received = socket.recv_from(&mut datagram) => received,
        };
        // An error here is about an earlier answer that could not be delivered.
        let Ok((len, peer)) = received else { continue };
        let mut batch = Batch::new(route.to(peer));
        intake.feed(&datagram[..len], &mut batch, &server.gate);
        intake.finish(&mut batch, &server.gate);
        if len > crate::MAX_PACKET_LEN {
            tokio::task::yield_now().await;
        }
        if batch.items.is_empty() {
            continue;
        }
        let Some(share) = quota.take(peer, batch.items.len()) else {
            server.gate.tally.shed.add(1);
            continue;
        };
        let socket = socket.clone();
        let server = server.clone();
        tokio::spawn(async move {
            for Outgoing::Binary(answer) | Outgoing::Text(answer) in server.deliver(batch).await {
                let _ = socket.send_to(&answer, peer).await;
            }
            drop(share);
        });
    }
}

#[cfg(test)]
mod tests {
    use socket2::SockRef;

    use super::*;

    #[tokio::test]
    async fn a_socket_has_as_much_of_4_mib_for_bursts_as_the_system_grants() {
        let address = ([127, 0, 0, 1], 0).into();
        let granted = super::super::socket_for(address, Type::DGRAM).unwrap();
        let _ = granted.set_recv_buffer_size(4 * 1024 * 1024);
        let socket = listen(address).unwrap();
        assert_eq!(SockRef::from(&socket).recv_buffer_size().unwrap(), granted.recv_buffer_size().unwrap());
    }
}
