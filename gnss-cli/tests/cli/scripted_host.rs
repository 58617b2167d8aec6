//! Running a protocol's task in this process, where a scripted device's waits take no time.

use std::io::{self, Read, Write};
use std::path::Path;

use gnss_core::conversation::Link;
use gnss_tools::Protocol;
use gnss_tools::task::{Host, LinkArgs, OutputFile};

#[derive(Default)]
pub struct ScriptedHost {
    link: Option<Box<dyn Link>>,
    input: Option<Box<dyn Read + Send>>,
    pub is_interrupted: bool,
    pub notes: Vec<String>,
    /// Each report of how much is done, and of how much.
    pub progress: Vec<(u64, u64)>,
}

impl ScriptedHost {
    pub fn new(link: impl Link + 'static, input: impl Read + Send + 'static) -> Self {
        Self { link: Some(Box::new(link)), input: Some(Box::new(input)), ..Self::default() }
    }

    /// `words` start with the name of the task.
    pub fn run(&mut self, protocol: impl Into<Protocol>, words: &[&'static str]) -> anyhow::Result<()> {
        let protocol = protocol.into();
        let task = protocol.tasks().iter().find(|task| task.name() == words[0]).unwrap();
        task.run(&task.augment(clap::Command::new(words[0])).try_get_matches_from(words)?, self)
    }
}

impl Host for ScriptedHost {
    fn connect(&mut self, _: &LinkArgs) -> anyhow::Result<Box<dyn Link>> {
        Ok(self.link.take().unwrap())
    }

    fn open(&mut self, _: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        Ok(self.input.take().unwrap())
    }

    fn open_frames(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        self.open(input)
    }

    fn create(&mut self, _: Option<&Path>, _: &[&Path]) -> anyhow::Result<Box<dyn OutputFile>> {
        Ok(Box::new(Discard))
    }

    fn progress(&mut self, done: u64, total: u64) {
        self.progress.push((done, total));
    }

    fn note(&mut self, line: &str) {
        self.notes.push(line.into());
    }

    fn interrupted(&mut self) -> bool {
        self.is_interrupted
    }
}

struct Discard;

impl Write for Discard {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl OutputFile for Discard {
    fn finish(self: Box<Self>) -> anyhow::Result<()> {
        Ok(())
    }
}
