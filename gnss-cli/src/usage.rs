//! Keeping a password on the command line out of messages that quote it.

use std::ffi::OsString;

use gnss_ntrip::Url;

use crate::terminal::note;

/// Prints the parser's message and ends the program.
pub fn exit(error: &clap::Error, arguments: &[OsString]) -> ! {
    let message = error.render().to_string();
    let hidden = hide_logins(&message, arguments);
    if hidden == message || !error.use_stderr() {
        error.exit()
    }
    note(hidden.trim_end());
    std::process::exit(error.exit_code())
}

/// Shortens each quotation of an argument that may hold a password.
pub fn hide_logins(message: &str, arguments: &[OsString]) -> String {
    arguments.iter().skip(1).fold(message.to_owned(), |text, argument| hide_login(&text, &argument.to_string_lossy()))
}

/// A malformed address does not show where its password ends, so all that follows the scheme goes.
fn hide_login(message: &str, argument: &str) -> String {
    let value =
        argument.strip_prefix("--").and_then(|option| option.split_once('=')).map_or(argument, |(_, value)| value);
    let Some((scheme, rest)) = value.split_once(':') else { return message.to_owned() };
    let may_have_login = match value.parse::<Url>() {
        Ok(url) => url.has_user(),
        Err(_) if scheme.to_ascii_lowercase().starts_with("ntrip") => !rest.is_empty(),
        Err(_) => rest.contains('@') && scheme != "serial",
    };
    if !may_have_login {
        return message.to_owned();
    }
    // The parser leaves control codes out of what it quotes.
    let quoted = clap::builder::StyledStr::from(format!(":{rest}")).to_string();
    message.replace(&format!(":{rest}"), ":...").replace(&quoted, ":...")
}
