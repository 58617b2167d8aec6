//! A caster's address, and the request that goes there.

use std::fmt;
use std::net::Ipv6Addr;
use std::str::FromStr;
use std::time::SystemTime;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};

use crate::Position;

/// What would end a request's path, or change its meaning.
const NOT_IN_PATH: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'%').add(b'?').add(b'@');

/// `ntrip://USER:PASSWORD@HOST:PORT/MOUNT`, or `ntrips://` for TLS. Only the host is required.
///
/// The last `@` ends the password, so no character in it needs escaping but `%`. Neither `Display` nor `Debug` shows
/// the user or the password.
#[derive(Clone, PartialEq, Eq)]
pub struct Url {
    tls: bool,
    user: Option<Vec<u8>>,
    password: Option<Vec<u8>>,
    host: String,
    port: u16,
    mountpoint: Vec<u8>,
}

/// The version of NTRIP that a request asks for. A caster of version 1 answers either in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Version {
    /// After HTTP/1.0.
    One,
    /// HTTP/1.1.
    Two,
}

/// What is wrong with a URL. It quotes none of it, since any part may be a misplaced password.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}, as in ntrip://USER:PASSWORD@HOST:2101/MOUNT")]
pub struct UrlError(&'static str);

impl Url {
    /// Whether it is `ntrips://`.
    pub fn is_tls(&self) -> bool {
        self.tls
    }

    /// The caster's name or address, without brackets.
    pub fn host(&self) -> &str {
        &self.host
    }

    /// If none is given, 2101, or 443 with TLS.
    pub fn port(&self) -> u16 {
        self.port
    }

    /// The mountpoint, as the request spells it.
    pub fn mountpoint(&self) -> Option<String> {
        (!self.mountpoint.is_empty()).then(|| percent_encode(&self.mountpoint, NOT_IN_PATH).to_string())
    }

    /// The same caster with no mountpoint, which asks for its source table.
    #[must_use]
    pub fn without_mountpoint(&self) -> Self {
        Self { mountpoint: Vec::new(), ..self.clone() }
    }

    /// Whether it names a user.
    pub fn has_user(&self) -> bool {
        self.user.is_some()
    }

    /// Whether it has a password.
    pub fn has_password(&self) -> bool {
        self.password.is_some()
    }

    /// Sets the password, which is taken as it is. It is sent only if the URL names a user.
    pub fn set_password(&mut self, password: impl Into<Vec<u8>>) {
        self.password = Some(password.into());
    }

    /// The bytes to send once connected. Version 2 has a header for the rover's position.
    pub fn request(&self, version: Version, position: Option<(&Position, SystemTime)>) -> Vec<u8> {
        let http = if version == Version::One { "1.0" } else { "1.1" };
        let mut lines = vec![
            format!("GET /{} HTTP/{http}", self.mountpoint().unwrap_or_default()),
            format!("Host: {}", self.authority()),
            format!("User-Agent: NTRIP gnss/{}", env!("CARGO_PKG_VERSION")),
        ];
        if version == Version::Two {
            lines.push("Ntrip-Version: Ntrip/2.0".into());
            lines.extend(position.map(|(position, now)| format!("Ntrip-GGA: {}", position.gga(now).trim_end())));
            lines.push("Connection: close".into());
        }
        lines.extend(self.credentials().map(|credentials| format!("Authorization: Basic {credentials}")));
        (lines.join("\r\n") + "\r\n\r\n").into_bytes()
    }

    /// Takes the password out of a caster's text, which may quote the request.
    pub fn hide_password(&self, text: &str) -> String {
        let password = self.password.as_deref().map(crate::text::printable);
        let secrets = self.credentials().into_iter().chain(password).filter(|secret| !secret.is_empty());
        secrets.fold(text.to_owned(), |text, secret| text.replace(&secret, "***"))
    }

    fn credentials(&self) -> Option<String> {
        let password = self.password.as_deref().unwrap_or_default();
        Some(BASE64_STANDARD.encode([self.user.as_deref()?, password].join(&b':')))
    }

    fn authority(&self) -> String {
        let Self { host, port, .. } = self;
        if host.contains(':') { format!("[{host}]:{port}") } else { format!("{host}:{port}") }
    }
}

impl FromStr for Url {
    type Err = UrlError;

    fn from_str(text: &str) -> Result<Self, UrlError> {
        let (scheme, rest) = text.split_once("://").unwrap_or_default();
        let tls = match scheme.to_ascii_lowercase().as_str() {
            "ntrip" => false,
            "ntrips" => true,
            _ => return Err(UrlError("a caster's address starts with ntrip:// or ntrips://")),
        };
        if text.contains(char::is_control) {
            return Err(UrlError("a caster's address is one line with no control codes"));
        }
        let (login, place) = rest.rsplit_once('@').map_or((None, rest), |(login, place)| (Some(login), place));
        let (user, password) = match login.and_then(|login| login.split_once(':')) {
            Some((user, password)) => (Some(user), Some(password)),
            None => (login, None),
        };
        let (authority, mountpoint) = place.split_once('/').unwrap_or((place, ""));
        let (host, port) = split_authority(authority)?;
        let unescaped = |text: &str| percent_decode_str(text).collect::<Vec<u8>>();
        Ok(Self {
            tls,
            user: user.map(unescaped),
            password: password.map(unescaped),
            host: host.to_owned(),
            port: port.unwrap_or(if tls { 443 } else { 2101 }),
            mountpoint: unescaped(mountpoint.trim_matches('/')),
        })
    }
}

fn split_authority(authority: &str) -> Result<(&str, Option<u16>), UrlError> {
    let (host, port) = match authority.rsplit_once(':').filter(|_| !authority.ends_with(']')) {
        Some((host, port)) => match port.parse() {
            Ok(port @ 1..) => (host, Some(port)),
            _ => return Err(UrlError("the port is a number from 1 to 65535")),
        },
        None => (authority, None),
    };
    let is_name = !host.is_empty() && host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte));
    match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(address) if address.parse::<Ipv6Addr>().is_ok() => Ok((address, port)),
        None if is_name => Ok((host, port)),
        _ => Err(UrlError("it needs a host's name or address")),
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}", if self.tls { "ntrips" } else { "ntrip" }, self.authority())?;
        self.mountpoint().map_or(Ok(()), |mountpoint| write!(f, "/{mountpoint}"))
    }
}

impl fmt::Debug for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
