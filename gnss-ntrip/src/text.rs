//! The caster's text.

/// Reads UTF-8, or else Latin-1. Control codes become spaces, so that the text is safe to show on a terminal.
pub fn printable(bytes: &[u8]) -> String {
    let text = str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned);
    text.replace(char::is_control, " ").trim().to_owned()
}
