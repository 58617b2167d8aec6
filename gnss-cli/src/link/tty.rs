//! A terminal device that is named as a file, or is standard input.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::path::Path;

use super::Reader;
use crate::terminal::note;

/// Opens a file, which may be a terminal device.
pub fn open(path: &Path) -> io::Result<Reader> {
    let file = system::open(path)?;
    if !file.is_terminal() {
        return Ok(Box::new(file));
    }
    system::make_raw(&file)?;
    Ok(Box::new(UntilHangUp(file)))
}

pub fn stdin() -> io::Result<Reader> {
    if !io::stdin().is_terminal() {
        return Ok(Box::new(io::stdin()));
    }
    if !system::make_raw(io::stdin())? {
        note("reading from the terminal; end with Ctrl-D, or name a file");
    }
    Ok(Box::new(UntilHangUp(io::stdin())))
}

pub use system::is_device;

/// Whether a terminal's error says that its device is gone.
pub(super) fn is_hang_up(error: &io::Error) -> bool {
    error.kind() == ErrorKind::BrokenPipe || system::is_input_output_error(error)
}

struct UntilHangUp<R>(R);

impl<R: Read> Read for UntilHangUp<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).or_else(|error| if is_hang_up(&error) { Ok(0) } else { Err(error) })
    }
}

#[cfg(unix)]
mod system {
    use std::fs;
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::{FileTypeExt, MetadataExt};

    use rustix::fs::{Mode, OFlags};
    use rustix::io::Errno;
    use rustix::termios::{self, ControlModes, InputModes, OptionalActions};

    use super::{File, Path, io};
    use crate::exit;

    /// Whether it is a character device that may be a receiver.
    pub fn is_device(path: &Path) -> bool {
        let number =
            |path| fs::metadata(path).ok().filter(|file| file.file_type().is_char_device()).map(|file| file.rdev());
        number(path).is_some_and(|device| Some(device) != number(Path::new("/dev/null")))
    }

    pub fn open(path: &Path) -> io::Result<File> {
        if !is_device(path) {
            return File::open(path);
        }
        // A plain open waits for a modem's carrier, and can make the device our controlling terminal.
        let flags = OFlags::RDONLY | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let device = rustix::fs::open(path, flags, Mode::empty())?;
        rustix::fs::fcntl_setfl(&device, OFlags::empty())?;
        Ok(device.into())
    }

    /// Turns off echo and line editing until the program ends, and says so. The speed, word length and parity stay.
    /// The user's own terminal is left alone, since Ctrl-C and Ctrl-D have to work there.
    pub fn make_raw(device: impl AsFd) -> io::Result<bool> {
        if is_the_users(device.as_fd()) {
            return Ok(false);
        }
        let before = termios::tcgetattr(&device)?;
        let mut raw = before.clone();
        raw.make_raw();
        raw.input_modes -= InputModes::IXOFF;
        raw.control_modes = before.control_modes | ControlModes::CLOCAL | ControlModes::CREAD;
        termios::tcsetattr(&device, OptionalActions::Now, &raw)?;
        let device = device.as_fd().try_clone_to_owned()?;
        exit::at_end(move || _ = termios::tcsetattr(device, OptionalActions::Now, &before));
        Ok(true)
    }

    fn is_the_users(device: BorrowedFd<'_>) -> bool {
        let number = |file: BorrowedFd<'_>| rustix::fs::fstat(file).ok().map(|status| status.st_rdev);
        let shows_our_output = [number(io::stdout().as_fd()), number(io::stderr().as_fd())].contains(&number(device));
        // Only a controlling terminal tells its session.
        shows_our_output || termios::tcgetsid(device).is_ok()
    }

    /// `serialport` gives only the text of this one.
    pub fn is_input_output_error(error: &io::Error) -> bool {
        Errno::from_io_error(error) == Some(Errno::IO) || error.to_string() == "I/O error"
    }
}

#[cfg(not(unix))]
mod system {
    use super::{File, Path, io};

    pub fn is_device(_: &Path) -> bool {
        false
    }

    pub fn open(path: &Path) -> io::Result<File> {
        File::open(path)
    }

    pub fn make_raw<T>(_: T) -> io::Result<bool> {
        Ok(false)
    }

    pub fn is_input_output_error(_: &io::Error) -> bool {
        false
    }
}

#[cfg(all(test, unix))]
mod tests {
    use rustix::io::Errno;

    use super::*;

    struct Failing(Option<io::Error>);

    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(self.0.take().unwrap())
        }
    }

    #[test]
    fn only_a_device_that_is_gone_reads_as_the_end() {
        for (error, read) in [
            (Errno::IO.into(), Some(0)),
            (io::Error::other("I/O error"), Some(0)),
            (ErrorKind::BrokenPipe.into(), Some(0)),
            (Errno::ACCESS.into(), None),
        ] {
            assert_eq!(UntilHangUp(Failing(Some(error))).read(&mut [0]).ok(), read);
        }
    }

    #[test]
    fn the_null_device_is_no_receiver() {
        assert_eq!(["/dev/null", "/dev/zero", "/"].map(|path| is_device(Path::new(path))), [false, true, false]);
    }
}
