//! Asks a stand-in SkyTraq receiver for its update rate, over `tokio_util::codec`. It needs the `tokio` feature.

use std::io;

use futures_util::{SinkExt, StreamExt};
use gnss::skytraq::{Message, Packet, QueryPositionRate};
use gnss::stream::{Codec, Received};
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio_util::codec::Framed;

/// Waits for the query, then sends noise, the acknowledgement and the answer, a few bytes at a time.
async fn receiver(mut link: DuplexStream) -> io::Result<()> {
    let mut query = [0; 8];
    link.read_exact(&mut query).await?;
    assert_eq!(&query, b"\xa0\xa1\x00\x01\x10\x10\r\n");
    link.write_all(b"noise\xa0\xa1\x00\x02\x83\x10\x93\r\n\xa0\xa1\x00\x02\x86\x01\x87\r\n\xa0").await
}

async fn ask() -> io::Result<Vec<Received<Packet>>> {
    // A `TcpStream` or a serial port works the same way.
    let (ours, theirs) = tokio::io::duplex(4);
    tokio::spawn(receiver(theirs));
    let mut link = Framed::new(ours, Codec::<Packet>::new());
    link.send(Packet::new(QueryPositionRate)).await?;
    link.collect::<Vec<_>>().await.into_iter().collect()
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    for received in ask().await? {
        match received {
            Received::Packet(Packet { message: Message::PositionRate(answer), .. }) => println!("{answer:?}"),
            other => eprintln!("{other:?}"),
        }
    }
    Ok(())
}

#[tokio::test]
async fn noise_frames_and_a_torn_end_all_come_out() {
    use gnss::stream::Reason;

    let received = ask().await.unwrap();
    let [
        Received::Gap(noise, Reason::Noise),
        Received::Packet(ack),
        Received::Packet(answer),
        Received::Gap(_, Reason::Truncated),
    ] = &received[..]
    else {
        panic!("{received:?}")
    };
    assert_eq!((&noise[..], ack.message.id(), answer.message.id()), (&b"noise"[..], 0x83, 0x86));
}
