//! Running the command against a scripted device on loopback.

use std::net::{TcpListener, TcpStream};
use std::thread;

use gnss_core::Envelope;
use gnss_core::conversation::script::{Device, Script};

use crate::support::{Run, gnss_with_input};

/// Runs `gnss` with these words, where `LINK` stands for the device.
pub fn run_against<P: Envelope, D: Device<P>>(
    script: &mut Script<P, D>,
    words: &[&str],
    input: impl AsRef<[u8]>,
) -> Run {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let link = format!("tcp://{address}");
    let input = input.as_ref();
    thread::scope(|scope| {
        let command = scope.spawn(|| {
            let run = gnss_with_input(words.iter().map(|&word| if word == "LINK" { &link } else { word }), input);
            // The command may have ended without calling.
            let _ = TcpStream::connect(address);
            run
        });
        script.serve(listener.accept().unwrap().0).unwrap();
        command.join().unwrap()
    })
}
