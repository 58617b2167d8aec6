//! What the command does for a protocol's own tasks.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, anyhow};
use gnss_core::conversation::{self, SerialSettings};
use gnss_tools::Protocols;
use gnss_tools::task::{Host, LinkArgs, OutputFile};

use crate::device::Device;
use crate::input::{self, Location};
use crate::link::{Link, SETTLE};
use crate::output::{self, Output};
use crate::terminal::{self, Progress};
use crate::{Usage, interrupt};

pub struct CommandHost<'a> {
    protocols: &'a Protocols,
    /// The recordings of the links that are open, which no output may overwrite.
    recordings: Vec<Location>,
    /// The files that the task reads and writes, which no recording may overwrite.
    files: Vec<Location>,
    progress: Option<Progress>,
    /// The devices that the task is done with.
    returned: Rc<RefCell<Vec<Device>>>,
}

impl<'a> CommandHost<'a> {
    pub fn new(protocols: &'a Protocols) -> Self {
        Self { protocols, recordings: Vec::new(), files: Vec::new(), progress: None, returned: Rc::default() }
    }

    /// Closes the task's links. If it failed with no frame heard, the error says what the link did bring.
    pub fn finish(self, result: anyhow::Result<()>) -> anyhow::Result<()> {
        let devices = self.returned.take();
        match (result, devices.last().and_then(Device::hint)) {
            (Ok(()), _) => devices.into_iter().try_for_each(Device::close),
            (Err(error), Some(hint)) if format!("{error:#}").contains("timed out") => Err(anyhow!("{error:#}; {hint}")),
            (Err(error), _) => Err(error),
        }
    }

    fn show_progress(&mut self, done: u64, total: u64, start: impl FnOnce() -> Option<Progress>) {
        if self.progress.as_ref().is_none_or(|progress| progress.total() != total) {
            self.progress = start();
        }
        if let Some(progress) = &self.progress {
            progress.show(done);
        }
    }

    fn note_input(&mut self, input: &Path) -> anyhow::Result<Location> {
        let location = Location::parse(input.into()).map_err(|why| Usage(format!("{}: {why}", input.display())))?;
        self.files.push(location.clone());
        Ok(location)
    }
}

impl Host for CommandHost<'_> {
    fn connect(&mut self, args: &LinkArgs) -> anyhow::Result<Box<dyn conversation::Link>> {
        let link: Link = args.link.parse().map_err(|why| Usage(format!("{}: {why}", args.link)))?;
        let check_record =
            || args.record.iter().try_for_each(|record| output::refuse_to_overwrite(record, &self.files));
        check_record()?;
        let mut device = Device::open(&link, args.record.as_deref(), self.protocols)?;
        // A file that is yet to appear can be recognised only now that the recording has made it.
        check_record()?;
        self.recordings.extend(args.record.clone().map(Location::File));
        device.let_pass(SETTLE)?;
        Ok(Box::new(LentDevice { device: Some(device), returned: Rc::clone(&self.returned) }))
    }

    fn open(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        let location = self.note_input(input)?;
        location.check().and_then(|()| location.open()).with_context(|| format!("cannot read {location}"))
    }

    fn open_text(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        Ok(Box::new(input::open_text(&self.note_input(input)?)?))
    }

    fn open_frames(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        let name = Location::parse(input.into()).unwrap_or_default().to_string();
        input::records_or_capture(self.open(input)?, &name, self.protocols)
            .with_context(|| format!("cannot read {name}"))
    }

    fn create(&mut self, path: Option<&Path>, inputs: &[&Path]) -> anyhow::Result<Box<dyn OutputFile>> {
        let inputs = inputs.iter().map(|input| Location::File(input.to_path_buf()));
        let in_use: Vec<_> = inputs.chain(self.recordings.iter().cloned()).collect();
        self.files.extend(path.map(|path| Location::File(path.into())));
        Ok(Box::new(Output::open(path, &in_use)?))
    }

    fn progress(&mut self, done: u64, total: u64) {
        self.show_progress(done, total, || Progress::of_steps(total));
    }

    fn progress_in_bytes(&mut self, done: u64, total: Option<u64>) {
        self.show_progress(done, total.unwrap_or(u64::MAX), || total.map_or_else(Progress::with_no_end, Progress::new));
    }

    fn note(&mut self, line: &str) {
        terminal::note(line);
    }

    fn interrupted(&mut self) -> bool {
        interrupt::catch();
        interrupt::requested()
    }
}

impl OutputFile for Output {
    fn finish(self: Box<Self>) -> anyhow::Result<()> {
        Output::finish(*self)
    }
}

/// A device that goes back to the host when the task drops it, since closing a link can fail.
struct LentDevice {
    device: Option<Device>,
    returned: Rc<RefCell<Vec<Device>>>,
}

impl LentDevice {
    fn device(&mut self) -> io::Result<&mut Device> {
        self.device.as_mut().ok_or(io::ErrorKind::NotConnected.into())
    }
}

impl Drop for LentDevice {
    fn drop(&mut self) {
        self.returned.borrow_mut().extend(self.device.take());
    }
}

impl conversation::Link for LentDevice {
    fn now(&self) -> Duration {
        self.device.as_ref().map_or(Duration::ZERO, Device::now)
    }

    fn send(&mut self, frame: &[u8]) -> io::Result<()> {
        self.device()?.send(frame)
    }

    fn receive(&mut self, deadline: Duration) -> io::Result<Option<&[u8]>> {
        self.device()?.receive(deadline)
    }

    fn mark_answer(&mut self) {
        self.device.iter_mut().for_each(Device::mark_answer);
    }

    fn reconfigure(&mut self, settings: SerialSettings) -> io::Result<()> {
        self.device()?.reconfigure(settings)
    }
}
