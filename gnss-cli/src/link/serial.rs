//! Serial ports.
//!
//! Dropping any handle of a port ends its exclusive use, so none is made that is not kept.

use std::io::{self, ErrorKind, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;

use gnss_core::conversation::{Parity, SerialSettings};
use serialport::{ClearBuffer, DataBits, SerialPort, StopBits};

use super::stall::{self, Stall};
use super::tty;
use crate::{exit, interrupt};

/// The most that one write hands to the system. Even at 50 baud it goes out well within the limit on a stall.
const PIECE_LEN: usize = 64;

type Port = Box<dyn SerialPort>;

pub struct Reader {
    port: Port,
    /// Dropped when the program ends, though a thread is still reading: a port can stay exclusive after that.
    _release: Arc<Mutex<Option<Port>>>,
}

pub fn open(path: &str, settings: SerialSettings) -> io::Result<Reader> {
    let mut port = serialport::new(path, settings.baud).timeout(stall::LIMIT).open()?;
    if settings != SerialSettings::new(settings.baud) {
        configure(&mut port, settings)?;
    }
    let release = Arc::new(Mutex::new(Some(port.try_clone()?)));
    let while_open = Arc::downgrade(&release);
    exit::at_end(move || drop(while_open.upgrade().and_then(|port| port.lock().ok()?.take())));
    Ok(Reader { port, _release: release })
}

fn configure(port: &mut Port, settings: SerialSettings) -> io::Result<()> {
    let unsupported = || io::Error::new(ErrorKind::InvalidInput, "no serial port has such settings");
    let data_bits = DataBits::try_from(settings.data_bits).map_err(|()| unsupported())?;
    let stop_bits = StopBits::try_from(settings.stop_bits).map_err(|()| unsupported())?;
    let parity = match settings.parity {
        Parity::None => serialport::Parity::None,
        Parity::Odd => serialport::Parity::Odd,
        Parity::Even => serialport::Parity::Even,
        _ => return Err(unsupported()),
    };
    port.set_baud_rate(settings.baud)?;
    port.set_data_bits(data_bits)?;
    port.set_parity(parity)?;
    Ok(port.set_stop_bits(stop_bits)?)
}

impl Reader {
    pub fn writer(&self, settings: SerialSettings) -> io::Result<Writer> {
        let (jobs, queue) = mpsc::channel();
        let (report, outcomes) = mpsc::channel();
        let mut port = self.port.try_clone()?;
        thread::spawn(move || {
            queue.iter().try_for_each(|job| match job {
                Job::Write(bytes) => report.send(port.write_all(&bytes)),
                Job::Drain => report.send(port.flush()),
            })
        });
        Ok(Writer { control: self.port.try_clone()?, settings, jobs, outcomes, is_busy: false })
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.port.read(buffer) {
                Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
                Err(error) if tty::is_hang_up(&error) => return Ok(0),
                result => return result,
            }
        }
    }
}

/// Writes on a thread of its own, because a write to a port that has stopped can block past any time-out.
pub struct Writer {
    control: Port,
    settings: SerialSettings,
    jobs: mpsc::Sender<Job>,
    outcomes: Receiver<io::Result<()>>,
    /// Whether the thread is still at a job that we stopped waiting for.
    is_busy: bool,
}

enum Job {
    Write(Vec<u8>),
    Drain,
}

impl Writer {
    pub fn settings(&self) -> SerialSettings {
        self.settings
    }

    pub fn configure(&mut self, settings: SerialSettings) -> io::Result<()> {
        configure(&mut self.control, settings)?;
        self.settings = settings;
        Ok(())
    }

    fn run(&mut self, job: Job) -> io::Result<()> {
        if self.is_busy {
            self.wait()?;
        }
        self.jobs.send(job).map_err(|_| ErrorKind::BrokenPipe)?;
        self.is_busy = true;
        self.wait()
    }

    fn wait(&mut self) -> io::Result<()> {
        let mut stall = Stall::start();
        let mut unsent = None;
        loop {
            match self.outcomes.recv_timeout(interrupt::CHECK_EVERY) {
                Ok(outcome) => {
                    self.is_busy = false;
                    return outcome;
                }
                Err(RecvTimeoutError::Disconnected) => return Err(ErrorKind::BrokenPipe.into()),
                Err(RecvTimeoutError::Timeout) => stall.check()?,
            }
            // A slow port takes long to empty its buffer, but is not stalled.
            let now_unsent = self.control.bytes_to_write().ok();
            if std::mem::replace(&mut unsent, now_unsent) != now_unsent {
                stall = Stall::start();
            }
        }
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(PIECE_LEN)];
        self.run(Job::Write(piece.to_vec())).map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.run(Job::Drain)
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        // Closing would wait for the stalled bytes once more.
        if self.is_busy {
            let _ = self.control.clear(ClearBuffer::Output);
        }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::time::Duration;

    use serialport::TTYPort;

    use super::*;
    use crate::link::{Link, Outlet, Sender};

    /// The device's end of a pseudo-terminal, and ours.
    fn pair() -> (TTYPort, Reader) {
        let (mut device, host) = TTYPort::pair().unwrap();
        device.set_timeout(Duration::from_secs(60)).unwrap();
        (device, open(&host.name().unwrap(), SerialSettings::new(9600)).unwrap())
    }

    #[test]
    fn a_port_that_is_silent_past_its_time_out_is_read_on() {
        let (mut device, mut reader) = pair();
        reader.port.set_timeout(Duration::from_millis(1)).unwrap();
        let reading = thread::spawn(move || reader.read(&mut [0]));
        thread::sleep(Duration::from_millis(50));
        device.write_all(b"?").unwrap();
        assert_eq!(reading.join().unwrap().unwrap(), 1);
    }

    #[test]
    fn flushing_waits_for_the_port_to_drain_and_fails_if_it_cannot() {
        let (device, reader) = pair();
        let settings = SerialSettings::new(9600);
        let link = Link::Serial { path: String::new(), settings };
        let mut sender = Sender { link, outlet: Outlet::Serial(reader.writer(settings).unwrap()) };
        sender.flush().unwrap();
        drop(device);
        // The hang-up has arrived once a read ends.
        assert_eq!({ reader }.read(&mut [0]).unwrap(), 0);
        assert!(sender.flush().is_err());
    }

    #[test]
    fn what_a_stalled_port_has_yet_to_send_is_dropped_with_it() {
        // The far end of a pseudo-terminal holds 4 KiB, and the rest waits on our side.
        let sent = [0; 6000];
        let (device, mut reader) = pair();
        let mut writer = reader.writer(SerialSettings::new(9600)).unwrap();
        writer.write_all(&sent).unwrap();
        writer.is_busy = true;
        drop(writer);
        reader.port.write_all(b"!").unwrap();
        let arrived = io::BufRead::skip_until(&mut io::BufReader::new(device), b'!').unwrap();
        assert!(arrived < sent.len(), "{arrived}");
    }
}
