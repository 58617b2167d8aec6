//! Packets on their way out, and the way to a peer from another thread.

use std::net::SocketAddr;
use std::prelude::rust_2024::*;
use std::vec;

use tokio::sync::mpsc;

use crate::text::Encoding;
use crate::{Frame, Packet};

/// Packets beyond this many are dropped, to be sent again after their time-out.
const MAX_WAITING: usize = 1024;

/// How a packet is written.
#[derive(Clone, Copy)]
pub enum Form {
    Binary,
    Text { encoding: Encoding, synchronized: bool },
}

/// An encoded packet.
pub enum Outgoing {
    Binary(Vec<u8>),
    Text(Vec<u8>),
}

impl Outgoing {
    pub fn new(packet: &Packet, form: Form) -> Option<Self> {
        let frame = packet.encode_to_vec().ok()?;
        let Form::Text { encoding, synchronized } = form else { return Some(Self::Binary(frame)) };
        let mut text = vec![0; encoding.encoded_len(frame.len(), synchronized)];
        encoding.encode(&frame, synchronized, &mut text).ok()?;
        Some(Self::Text(text))
    }
}

/// What a connection or a UDP socket is to send unasked. Boxed, since a channel sets room aside for 32.
pub type Outbox = mpsc::Receiver<Box<(SocketAddr, Outgoing)>>;

/// The way back to a peer.
#[derive(Clone)]
pub struct Route {
    pub peer: SocketAddr,
    pub is_datagram: bool,
    outbox: mpsc::Sender<Box<(SocketAddr, Outgoing)>>,
}

impl Route {
    pub fn new(peer: SocketAddr, is_datagram: bool) -> (Self, Outbox) {
        let (outbox, receiver) = mpsc::channel(MAX_WAITING);
        (Self { peer, is_datagram, outbox }, receiver)
    }

    /// The way to another peer of the same socket.
    pub fn to(&self, peer: SocketAddr) -> Self {
        Self { peer, ..self.clone() }
    }

    pub fn is_open(&self) -> bool {
        !self.outbox.is_closed()
    }

    pub fn send(&self, packet: Outgoing) {
        let _ = self.outbox.try_send(Box::new((self.peer, packet)));
    }
}

impl PartialEq for Route {
    fn eq(&self, other: &Self) -> bool {
        self.peer == other.peer && self.outbox.same_channel(&other.outbox)
    }
}
