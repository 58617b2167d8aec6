//! NTRIP casters. `gnss-ntrip` has the protocol; here are the socket, the clock and what the user is told.

mod call;
mod listing;
mod options;
mod stream;
mod transport;

use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, fmt, io};

use gnss_ntrip::{Position, Url};

pub use options::{Options, parse_position};

const PASSWORD_VARIABLE: &str = "NTRIP_PASSWORD";

/// A caster's address, and how to treat it.
#[derive(Clone, Debug, PartialEq)]
pub struct Caster {
    url: Url,
    pub options: Options,
}

impl Caster {
    pub fn with(&self, options: &Options) -> Self {
        Self { url: self.url.clone(), options: options.clone() }
    }

    /// The mountpoint's data. It connects at the first read, and again whenever it has to.
    pub fn stream(&self, rover: Rover) -> impl io::Read + Send + use<> {
        stream::Stream::new(self.clone(), rover)
    }

    /// The caster's streams as a table to print, with the nearest first if there is a position.
    pub fn list(&self) -> io::Result<String> {
        match call::fetch_table(self) {
            Ok(streams) => Ok(listing::text(self, streams)),
            Err(fault) => Err(io::Error::other(fault.explain(self))),
        }
    }
}

impl FromStr for Caster {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut url = text.parse::<Url>().map_err(|error| error.to_string())?;
        if let Some(password) = env::var_os(PASSWORD_VARIABLE).filter(|_| !url.has_password()) {
            url.set_password(password.into_encoded_bytes());
        }
        Ok(Self { url, options: Options::default() })
    }
}

impl fmt::Display for Caster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.url.fmt(f)
    }
}

/// The receiver's latest position, shared between the thread that finds it and the one that uploads it.
#[derive(Clone, Default)]
pub struct Rover(Arc<Mutex<Option<Position>>>);

impl Rover {
    pub fn move_to(&self, position: Position) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(position);
    }

    fn position(&self) -> Option<Position> {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
