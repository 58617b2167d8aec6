//! NTRIP with no socket.

mod replies;
mod requests;
