//! The connection to a caster: TCP, with or without TLS.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::sync::Arc;
use std::time::{Duration, Instant};

use gnss_ntrip::Url;
use rustls::pki_types::ServerName;
use rustls::{ClientConfig, ClientConnection, RootCertStore, StreamOwned};

use crate::link::{is_pause, stall, tcp};

/// How long a read waits, after which the caller looks at its clock.
const TICK: Duration = Duration::from_millis(100);

pub trait Transport: Read + Write + Send {}

impl<T: Read + Write + Send> Transport for T {}

/// Connects. With TLS, the caster has proved who it is by the time that this returns.
pub fn open(url: &Url, patience: Duration) -> io::Result<Box<dyn Transport>> {
    let socket = tcp::connect((url.host(), url.port()))?;
    socket.set_nodelay(true)?;
    socket.set_read_timeout(Some(TICK))?;
    socket.set_write_timeout(Some(stall::LIMIT))?;
    Ok(if url.is_tls() { Box::new(shake_hands(socket, url.host(), patience)?) } else { Box::new(socket) })
}

/// The TLS error behind a failure, if there is one.
pub fn tls_error(error: &io::Error) -> Option<&rustls::Error> {
    error.get_ref()?.downcast_ref()
}

fn shake_hands(mut socket: TcpStream, host: &str, patience: Duration) -> io::Result<impl Transport + use<>> {
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but its build is small")]
    let provider = rustls::crypto::ring::default_provider();
    let config = ClientConfig::builder_with_provider(Arc::new(provider));
    let config = config.with_safe_default_protocol_versions().map_err(io::Error::other)?;
    let config = config.with_root_certificates(trusted_roots()?).with_no_client_auth();
    let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
    let mut tls = ClientConnection::new(Arc::new(config), name).map_err(io::Error::other)?;
    let started = Instant::now();
    while tls.is_handshaking() {
        match tls.complete_io(&mut socket) {
            Err(error) if !is_pause(&error) => return Err(error),
            Err(_) if started.elapsed() > patience => {
                return Err(io::Error::other(format!("no answer to the TLS handshake within {patience:?}")));
            }
            _ => {}
        }
    }
    Ok(StreamOwned::new(tls, socket))
}

/// The system's, or those that `SSL_CERT_FILE` and `SSL_CERT_DIR` name.
fn trusted_roots() -> io::Result<RootCertStore> {
    let found = rustls_native_certs::load_native_certs();
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(found.certs);
    match found.errors.first() {
        _ if !roots.is_empty() => Ok(roots),
        Some(error) => Err(io::Error::other(format!("no trusted certificates: {error}"))),
        None => Err(io::Error::other("no trusted certificates: install the system's, or name a file in SSL_CERT_FILE")),
    }
}
