//! Talking to the binary while it runs. Every wait is bounded, and long enough for a loaded machine.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::support::{Run, command};

pub const PATIENCE: Duration = Duration::from_secs(60);

/// A child process that does not outlive its test.
pub struct Guard(pub Child);

impl Drop for Guard {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Running {
    child: Guard,
    stdout: Receiver<String>,
    stderr: Receiver<String>,
}

impl Running {
    pub fn start<'a>(args: impl IntoIterator<Item = &'a str>) -> Self {
        Self::of(command(args))
    }

    pub fn of(mut command: Command) -> Self {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let stdout = lines(child.stdout.take().unwrap());
        let stderr = lines(child.stderr.take().unwrap());
        Self { child: Guard(child), stdout, stderr }
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.child.0.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn close_input(&mut self) {
        self.child.0.stdin = None;
    }

    /// The next line of standard output.
    pub fn record(&self) -> Value {
        serde_json::from_str(&self.stdout.recv_timeout(PATIENCE).expect("no record came")).unwrap()
    }

    /// The same, if it comes soon.
    pub fn try_record(&self) -> Option<Value> {
        self.stdout.recv_timeout(Duration::from_millis(100)).ok().map(|line| serde_json::from_str(&line).unwrap())
    }

    /// The next line of standard error.
    pub fn note(&self) -> String {
        self.stderr.recv_timeout(PATIENCE).expect("no note came")
    }

    /// The `HOST:PORT` that it says it listens on.
    pub fn address(&self) -> String {
        let note = self.note();
        note.split_once("://").unwrap_or_else(|| panic!("{note}")).1.to_owned()
    }

    /// Ctrl-C.
    pub fn interrupt(&self) {
        self.signal("INT");
    }

    pub fn signal(&self, name: &str) {
        signal(&self.child.0, name);
    }

    /// Stops it until the signal `CONT`, and waits until every thread has stopped.
    #[cfg(target_os = "linux")]
    pub fn stop(&self) {
        use rustix::process::{Pid, WaitOptions, waitpid};
        self.signal("STOP");
        waitpid(Some(Pid::from_child(&self.child.0)), WaitOptions::UNTRACED).unwrap();
    }

    /// Waits for its end, and gives the output that has not been taken yet.
    pub fn finish(mut self) -> Run {
        let status = eventually(|| self.child.0.try_wait().unwrap());
        let rest = |lines: &Receiver<String>| lines.iter().map(|line| line + "\n").collect::<String>().into_bytes();
        std::process::Output { status, stdout: rest(&self.stdout), stderr: rest(&self.stderr) }.into()
    }
}

/// Sends a signal, such as `INT`.
pub fn signal(child: &Child, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success());
}

pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

/// RTKLIB's relay from its standard input to a server, once that listens on `port`.
pub fn str2str(server: &str, port: u16) -> Guard {
    let mut str2str = Command::new("str2str");
    str2str.args(["-out", server]).stdin(Stdio::piped()).stderr(Stdio::null());
    let mut str2str = Guard(str2str.spawn().expect("str2str is not installed"));
    eventually(|| TcpStream::connect(("127.0.0.1", port)).ok());
    assert_eq!(str2str.0.try_wait().unwrap(), None);
    str2str
}

fn lines(pipe: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || BufReader::new(pipe).lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    receiver
}

#[track_caller]
pub fn eventually<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(started.elapsed() < PATIENCE, "it never happened");
        thread::sleep(Duration::from_millis(5));
    }
}

/// A TCP port on loopback, for the binary to call.
pub struct Server(TcpListener);

impl Server {
    pub fn new() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        listener.set_nonblocking(true).unwrap();
        Self(listener)
    }

    pub fn link(&self) -> String {
        format!("tcp://{}", self.0.local_addr().unwrap())
    }

    pub fn was_called(&self) -> bool {
        self.0.accept().is_ok()
    }

    pub fn accept(&self) -> TcpStream {
        let (stream, _) = eventually(|| self.0.accept().ok());
        stream.set_nonblocking(false).unwrap();
        stream.set_nodelay(true).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
    }

    /// Hangs up once something has been sent, without reading it. That resets the connection.
    pub fn accept_and_leave_unread(&self) {
        self.accept().peek(&mut [0]).unwrap();
    }
}

/// A pseudo-terminal, for the binary to open as a serial port.
#[cfg(target_os = "linux")]
pub struct Port {
    pub device: serialport::TTYPort,
    /// Held open, or the device would see a hang-up before the binary comes.
    host: serialport::TTYPort,
}

#[cfg(target_os = "linux")]
impl Port {
    pub fn new() -> Self {
        let (mut device, host) = serialport::TTYPort::pair().unwrap();
        serialport::SerialPort::set_timeout(&mut device, PATIENCE).unwrap();
        Self { device, host }
    }

    pub fn link(&self) -> String {
        format!("serial:{}@115200", serialport::SerialPort::name(&self.host).unwrap())
    }
}

/// A pseudo-terminal as the system makes it: it echoes, and edits lines.
#[cfg(target_os = "linux")]
pub struct Terminal {
    pub device: std::fs::File,
    pub host: std::fs::File,
    pub path: String,
}

#[cfg(target_os = "linux")]
impl Terminal {
    pub fn new() -> Self {
        use rustix::fs::{Mode, OFlags};
        let open = |path: &str| {
            let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
            std::fs::File::from(rustix::fs::open(path, flags, Mode::empty()).unwrap())
        };
        let device = open("/dev/ptmx");
        rustix::pty::unlockpt(&device).unwrap();
        let path = rustix::pty::ptsname(&device, Vec::new()).unwrap().into_string().unwrap();
        Self { device, host: open(&path), path }
    }

    pub fn settings(&self) -> rustix::termios::Termios {
        rustix::termios::tcgetattr(&self.host).unwrap()
    }

    pub fn wait_until_raw(&self) {
        eventually(|| (!self.settings().local_modes.contains(rustix::termios::LocalModes::ICANON)).then_some(()));
    }
}

pub fn receive(link: &mut impl Read, len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    link.read_exact(&mut bytes).unwrap();
    bytes
}
