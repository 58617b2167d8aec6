//! What is said about a wrong command line.

use std::ffi::OsString;

use crate::terminal::note;

/// Prints the parser's message and ends the program. The message quotes arguments, which may hold a password.
pub fn exit(error: &clap::Error, arguments: impl IntoIterator<Item = OsString>) -> ! {
    let message = error.render().to_string();
    let hidden =
        arguments.into_iter().fold(message.clone(), |text, argument| hide_login(&text, &argument.to_string_lossy()));
    if hidden == message || !error.use_stderr() {
        error.exit()
    }
    note(hidden.trim_end());
    std::process::exit(error.exit_code())
}

/// A malformed address does not show where its password ends, so all that follows the scheme goes.
pub fn hide_login(message: &str, argument: &str) -> String {
    let Some((scheme, rest)) = argument.split_once(':') else { return message.to_owned() };
    let may_have_login =
        scheme.to_ascii_lowercase().contains("ntrip") || rest.contains('@') && !scheme.ends_with("serial");
    if !may_have_login || rest.is_empty() {
        return message.to_owned();
    }
    // The parser leaves control codes out of what it quotes.
    let quoted = clap::builder::StyledStr::from(format!(":{rest}")).to_string();
    message.replace(&format!(":{rest}"), ":...").replace(&quoted, ":...")
}
