//! The formats with a line for each frame.

use std::io::{self, Write};
use std::mem;

use gnss_tools::explain::Explainer;
use gnss_tools::form::{JsonForm, JsonWriter};
use gnss_tools::parallel::Batch;
use gnss_tools::record::json::Output as Text;
use gnss_tools::stream::{Event, Gap, RawFrame};
use gnss_tools::{Protocol, Protocols, record};

use crate::input::{Divisible, Sink};
use crate::output::{BUFFER_LEN, Output};
use crate::terminal::{count, note};

#[allow(clippy::large_enum_variant, reason = "there are only a few")]
pub enum Style {
    Json {
        writer: record::Writer,
        raw: bool,
    },
    Text(Explainer),
    /// Another program's JSON, for the frames of one protocol.
    Foreign {
        protocol: Protocol,
        form: &'static dyn JsonForm,
        writer: Box<dyn JsonWriter>,
    },
}

impl Style {
    pub fn json(raw: bool) -> Self {
        Self::Json { writer: record::Writer::new().raw(raw), raw }
    }

    pub fn text(protocols: &Protocols, raw: bool) -> Self {
        Self::Text(Explainer::new(protocols).raw(raw))
    }

    pub fn foreign(protocol: &Protocol, form: &'static dyn JsonForm) -> Self {
        Self::Foreign { protocol: protocol.clone(), form, writer: form.writer() }
    }

    /// The same style, with a writer of its own.
    fn another(&self) -> Self {
        match self {
            Self::Json { raw, .. } => Self::json(*raw),
            Self::Text(explainer) => Self::Text(explainer.clone()),
            Self::Foreign { protocol, form, .. } => Self::foreign(protocol, *form),
        }
    }
}

/// Lines that have not been written out yet.
pub struct Lines {
    style: Style,
    gaps: bool,
    text: Text,
    /// Records of payloads that do not fit their layouts.
    misfits: u64,
    /// Frames that another program's format has no line for.
    too_short: u64,
    /// Frames of a protocol that the format has no place for.
    foreign: u64,
}

impl Lines {
    fn new(style: Style, gaps: bool) -> Self {
        Self { style, gaps, text: Text::default(), misfits: 0, too_short: 0, foreign: 0 }
    }

    #[inline(always)]
    fn add_frame(&mut self, frame: RawFrame<'_>) {
        match &mut self.style {
            Style::Json { writer, .. } => self.misfits += u64::from(!writer.append_frame(frame, &mut self.text)),
            Style::Text(explainer) => explain(explainer, Event::Frame(frame), &mut self.text),
            Style::Foreign { protocol, writer, .. } => {
                let is_own = frame.protocol().id().position() == protocol.id().position();
                match is_own && writer.frame(frame.bytes(), &mut self.text) {
                    true => {}
                    false if self.gaps => writer.other(frame.bytes(), &mut self.text),
                    false if is_own => self.too_short += 1,
                    false => self.foreign += 1,
                }
            }
        }
    }

    fn add_gap(&mut self, gap: Gap<'_>) {
        match &mut self.style {
            Style::Json { writer, .. } => self.text.put(writer.gap(gap.bytes(), gap.offset())),
            Style::Text(explainer) => explain(explainer, Event::Gap(gap), &mut self.text),
            Style::Foreign { writer, .. } => writer.other(gap.bytes(), &mut self.text),
        }
    }

    fn write_to(&mut self, output: &mut Output) -> io::Result<()> {
        output.write_all(self.text.as_bytes())?;
        self.text.truncate(0);
        Ok(())
    }
}

fn explain(explainer: &Explainer, event: Event<'_>, text: &mut Text) {
    // Writing to memory cannot fail.
    let _ = explainer.line(text, event);
}

impl Batch for Lines {
    #[inline(always)]
    fn add(&mut self, event: Event<'_>) -> bool {
        match event {
            Event::Frame(frame) => self.add_frame(frame),
            Event::Gap(gap) if self.gaps => self.add_gap(gap),
            Event::Gap(_) => {}
        }
        true
    }

    #[inline]
    fn memory(&self) -> usize {
        self.text.len()
    }
}

pub struct Printer {
    lines: Lines,
    output: Output,
}

impl Printer {
    /// With `gaps`, the bytes outside frames have lines too.
    pub fn new(style: Style, gaps: bool, output: Output) -> Self {
        Self { lines: Lines::new(style, gaps), output }
    }

    pub fn finish(self) -> anyhow::Result<()> {
        self.output.finish()
    }
}

impl Sink for Printer {
    #[inline(always)]
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        self.lines.add(event);
        // So much passes the output's own buffer by, and is not copied.
        if self.lines.text.len() >= BUFFER_LEN {
            self.lines.write_to(&mut self.output)?;
        }
        Ok(())
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        self.lines.write_to(&mut self.output)?;
        Ok(self.output.flush()?)
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.flush()?;
        let Lines { style, misfits, too_short, foreign, .. } = &self.lines;
        if *misfits > 0 {
            let misfits = count(*misfits, "frame");
            note(format_args!("warning: the payload does not fit its layout in {misfits}; see `error` there"));
        }
        let Style::Foreign { protocol, form, .. } = style else { return Ok(()) };
        if *too_short > 0 {
            let frames = count(*too_short, "frame");
            note(format_args!(
                "warning: left out {frames} that {} takes for too short; --gaps keeps them",
                form.name()
            ));
        }
        if *foreign > 0 {
            let frames = count(*foreign, "frame");
            note(format_args!("warning: left out {frames} of protocols other than {}", protocol.title()));
        }
        Ok(())
    }
}

impl Divisible for Printer {
    type Batch = Lines;

    fn batch(&self) -> Lines {
        Lines::new(self.lines.style.another(), self.lines.gaps)
    }

    fn absorb(&mut self, batch: &mut Lines) -> anyhow::Result<()> {
        self.lines.misfits += mem::take(&mut batch.misfits);
        self.lines.too_short += mem::take(&mut batch.too_short);
        self.lines.foreign += mem::take(&mut batch.foreign);
        self.lines.write_to(&mut self.output)?;
        Ok(batch.write_to(&mut self.output)?)
    }
}

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use gnss_core::{Auto, Bytes, Frame};
    use gnss_tools::Description;

    use super::super::only::{Chooser, Only};
    use super::*;

    const SENTENCES: &[u8] = b"$GPHDT,274.07,T*03\r\n$GPTXT,hello*01\r\n";

    #[test]
    fn a_batch_goes_on_past_unwanted_frames_and_its_memory_is_its_lines() {
        let protocols = gnss::built_in();
        let only = Only::parse(&["TXT".into()], &protocols).unwrap();
        let mut batch = Chooser::new(only, Lines::new(Style::json(false), false));
        assert!(protocols.scan(SENTENCES).all(|event| batch.add(event)));
        let line = record::Writer::new().frame(protocols.frames(SENTENCES).last().unwrap()).to_vec();
        assert_eq!(batch.inner.text.as_bytes(), line);
        assert_eq!(batch.memory(), line.len());
    }

    /// Its gaps are as long as its frames can be.
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Long {
        #[frame(length_of = data)]
        length: Auto<u16>,
        data: Bytes<40_000>,
    }

    #[test]
    fn a_printer_holds_back_less_than_a_buffer_however_long_a_line_is() {
        let folder = tempfile::tempdir().unwrap();
        let output = Output::open(Some(&folder.path().join("records")), &[]).unwrap();
        let mut printer = Printer::new(Style::json(false), true, output);
        for event in Protocols::new().with(Description::of::<Long>("long")).scan(&vec![0; BUFFER_LEN]) {
            printer.event(event).unwrap();
            assert!(printer.lines.text.len() < BUFFER_LEN);
        }
    }
}
