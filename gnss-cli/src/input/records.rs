//! Input that may be records or a capture.

use std::io::{self, Cursor, Read};
use std::sync::Arc;

use gnss_tools::Protocols;

use super::form::{self, BadLines, Form, Stream};

/// Enough to see past the white space that may come before a first record.
const HEAD_LEN: u64 = 64;

/// The bytes that `input` stands for.
pub fn records_or_capture(input: Stream, name: &str, protocols: &Protocols) -> io::Result<Stream> {
    let mut input = form::open_text(input, false, name);
    let mut head = Vec::new();
    input.by_ref().take(HEAD_LEN).read_to_end(&mut head)?;
    let is_records =
        head.trim_ascii_start().strip_prefix(b"{").is_some_and(|rest| rest.trim_ascii_start().starts_with(b"\""));
    let form = if is_records { Form::Json } else { Form::Auto };
    let bad_lines = Arc::new(BadLines::new(name.into()));
    Ok(form::open_bytes(Box::new(Cursor::new(head).chain(input)), form, false, bad_lines, protocols).stream)
}
