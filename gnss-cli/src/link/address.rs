//! Links as the command line spells them.

use std::fmt;
use std::str::FromStr;

use gnss_core::conversation::{Parity, SerialSettings};

use super::Link;

const FORMS: &str = "serial:PATH@BAUD, tcp://HOST:PORT, tcp-listen://HOST:PORT, udp://HOST:PORT or \
                     ntrip://USER:PASSWORD@HOST:PORT/MOUNT";

impl Link {
    /// Whether `text` is meant as a link, well-formed or not.
    pub fn is_meant(text: &str) -> bool {
        let scheme = |(scheme, _): (&str, &str)| scheme.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-');
        text.starts_with("serial:") || is_caster(text) || text.split_once("://").is_some_and(scheme)
    }
}

/// A mistyped one counts too, since a file's name would be printed with the password in it.
fn is_caster(text: &str) -> bool {
    let scheme = text.split_once(':').unwrap_or_default().0;
    scheme.eq_ignore_ascii_case("ntrip") || scheme.eq_ignore_ascii_case("ntrips")
}

impl FromStr for Link {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(port) = text.strip_prefix("serial:") {
            return parse_serial(port).map_err(str::to_owned);
        }
        if is_caster(text) {
            return text.parse().map(|caster| Self::Ntrip(Box::new(caster)));
        }
        let (scheme, address) = text.split_once("://").unwrap_or_default();
        let link = match scheme {
            "tcp" => Self::Tcp,
            "tcp-listen" => Self::TcpListen,
            "udp" => Self::Udp,
            _ => return Err(format!("a link is {FORMS}")),
        };
        let address = address.trim_end_matches('/');
        match address.rsplit_once(':') {
            _ if address.contains('@') => Err("only ntrip:// and ntrips:// take a user and a password".into()),
            Some((host, port)) if !host.is_empty() && port.parse::<u16>().is_ok() => Ok(link(address.into())),
            _ => Err(format!("it needs a host and a port, as in {scheme}://127.0.0.1:55555")),
        }
    }
}

fn parse_serial(text: &str) -> Result<Link, &'static str> {
    let (path, settings) = text.rsplit_once('@').unwrap_or((text, ""));
    let (baud, word) = settings.split_once(',').unwrap_or((settings, "8N1"));
    let baud = baud.parse().ok().filter(|&baud| baud > 0 && !path.is_empty());
    let baud = baud.ok_or("a serial link needs a path and a baud rate, as in serial:/dev/ttyUSB0@115200")?;
    let settings = with_word(SerialSettings::new(baud), word).ok_or(
        "after the baud rate come 5 to 8 data bits, the parity N, E or O, and 1 or 2 stop bits, \
         as in serial:/dev/ttyUSB0@9600,7E1",
    )?;
    Ok(Link::Serial { path: path.into(), settings })
}

fn with_word(mut settings: SerialSettings, word: &str) -> Option<SerialSettings> {
    let &[data_bits @ b'5'..=b'8', parity, stop_bits @ (b'1' | b'2')] = word.as_bytes() else { return None };
    settings.data_bits = data_bits - b'0';
    settings.stop_bits = stop_bits - b'0';
    settings.parity = match parity.to_ascii_uppercase() {
        b'N' => Parity::None,
        b'E' => Parity::Even,
        b'O' => Parity::Odd,
        _ => return None,
    };
    Some(settings)
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Serial { path, settings } if *settings == SerialSettings::new(settings.baud) => {
                write!(f, "serial:{path}@{}", settings.baud)
            }
            Self::Serial { path, settings } => write!(f, "serial:{path}@{}", settings.to_string().replace(' ', ",")),
            Self::Tcp(address) => write!(f, "tcp://{address}"),
            Self::TcpListen(address) => write!(f, "tcp-listen://{address}"),
            Self::Udp(address) => write!(f, "udp://{address}"),
            Self::Ntrip(caster) => caster.fmt(f),
        }
    }
}
