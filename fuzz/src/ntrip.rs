//! NTRIP. The input serves as a caster's reply, as the stream inside one, and as a URL.

use gnss_ntrip::{Error, Mountpoint, Reply, Status, Url, Version};

const CHUNKED: &[u8] = b"HTTP/1.1 200 OK\r\nContent-Type: gnss/data\r\nTransfer-Encoding: chunked\r\n\r\n";

#[derive(Debug, PartialEq)]
struct Outcome {
    status: Result<Status, Error>,
    data: Vec<u8>,
    table: Vec<Mountpoint>,
}

/// Checks the input in all three roles.
pub fn check(input: &[u8]) {
    let piece_len = 1 + input.len() % 13;
    check_reply(input, piece_len);
    check_stream(input, piece_len);
    if let Ok(url) = String::from_utf8_lossy(input).parse() {
        check_request(&url);
    }
}

fn read(bytes: &[u8], piece_len: usize) -> Outcome {
    let mut reply = Reply::new();
    let mut data = Vec::new();
    let pushed = bytes.chunks(piece_len).try_for_each(|piece| reply.push(piece, &mut data));
    let status = pushed.and_then(|()| reply.finish(&mut data)).map(|()| reply.status());
    Outcome { status, data, table: reply.mountpoints() }
}

fn check_reply(bytes: &[u8], piece_len: usize) {
    let whole = read(bytes, usize::MAX);
    assert_eq!(read(bytes, piece_len), whole, "reads make a difference");
    match &whole.status {
        Ok(Status::Listed) => assert!(whole.data.is_empty(), "a table is taken for data"),
        Ok(status) => assert_eq!(*status, Status::Ended, "a reply outlives its connection"),
        Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    }
    for Mountpoint { name, place, format, messages, systems, country, .. } in &whole.table {
        assert!([name, place, format, messages, systems, country].iter().all(|text| !text.contains(char::is_control)));
    }
}

fn check_stream(data: &[u8], chunk_len: usize) {
    let chunk = |chunk: &[u8]| [format!("{:x};n\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat();
    let chunks: Vec<u8> = data.chunks(chunk_len).flat_map(chunk).collect();
    for reply in [[CHUNKED, &chunks].concat(), [b"ICY 200 OK\r\n\r\n", data].concat()] {
        assert_eq!(read(&reply, 7).data, data, "the stream does not come back");
    }
}

fn check_request(url: &Url) {
    let request = url.request(Version::One, None);
    let lines = 4 + usize::from(url.has_user());
    assert_eq!(request.iter().filter(|byte| byte.is_ascii_control()).count(), 2 * lines, "the URL adds a line");
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let table = b"CAS;a\r\nSTR;BASE;Town;RTCM 3;1005(10);2;GPS;Net;NLD;52.0;5.1;1;0;;none;B;N;0;\r\nENDSOURCETABLE\r\n";
    vec![
        b"ICY 200 OK\r\nServer: a\r\n\xd3\x00\x00\x47\xea\x4b".to_vec(),
        [CHUNKED, b"2;a=b\r\n\xd3\x00\r\n1\r\n\x00\r\n0\r\n\r\n"].concat(),
        [&b"SOURCETABLE 200 OK\r\nContent-Length: 90\r\n"[..], table].concat(),
        [&b"HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n"[..], table].concat(),
        [&b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n5c\r\n"[..], table].concat(),
        b"HTTP/1.0 401 Unauthorized\r\n".to_vec(),
        b"HTTP/1.1 404 Not Found\r\n".to_vec(),
        b"ERROR - Bad Password\r\n".to_vec(),
        b"ntrip://user:p%0a@ss@caster.example:2101/BASE%0d".to_vec(),
        b"ntrips://[::1]/".to_vec(),
    ]
}
