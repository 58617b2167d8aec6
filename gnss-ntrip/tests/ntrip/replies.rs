//! Replies as casters send them.

use gnss_ntrip::{Error, MAX_HEAD_LEN, MAX_TABLE_LEN, Mountpoint, Reply, Status};

/// RTCM's empty frame, then bytes that look like line ends and a last chunk.
const DATA: &[u8] = b"\xd3\x00\x00\x47\xea\x4b\r\n0\r\n\r\n\xd3";
const TABLE: &[u8] = b"CAS;caster.example;2101;Example;;0;NLD;52.0;5.0\r\n\
    STR;ZURI;Z\xfcrich;RTCM 3.2;1005(10),1077(1);2;GPS+GLO;Net;CHE;47.38;8.54;0;0;Maker;none;N;N;9600;\r\n\
    STR;VRS;\x1b[2JAnywhere;RTCM 3.1;;2;GPS;Net;USA;0.00;0.00;1;1;Maker;none;B;Y;9600;\r\n\
    STR;WEST;;;;;;;;40.0;255.0\r\nENDSOURCETABLE\r\n";

type Outcome = (Result<Status, Error>, Vec<u8>, Vec<Mountpoint>);

/// Reads it whole and in pieces, which must agree. The connection stays open.
fn read(parts: &[&[u8]]) -> Outcome {
    let bytes = parts.concat();
    let in_pieces = |len: usize| {
        let mut reply = Reply::new();
        let mut data = Vec::new();
        let pushed = bytes.chunks(len).try_for_each(|piece| reply.push(piece, &mut data));
        (pushed.map(|()| reply.status()), data, reply.mountpoints())
    };
    let whole = in_pieces(usize::MAX);
    for len in [1, 2, 7] {
        assert_eq!(in_pieces(len), whole, "in pieces of {len}");
    }
    whole
}

#[track_caller]
fn assert_streams(parts: &[&[u8]], data: &[u8]) {
    assert_eq!(read(parts), (Ok(Status::Streaming), data.to_vec(), vec![]));
}

#[test]
fn version_1_data_may_follow_with_or_without_headers_or_a_blank_line() {
    let rtcm2 = b"fABYcdeKLMnopQRSTuvwxyzABCDEFGHIJKLMNOPQRSTUVWxyz";
    for head in ["", "\r\n", "\n", "\r\n\r\n", "\r\nServer: A\r\n", "\r\nServer: A\r\nDate: 12:00\r\n\r\n"] {
        for data in [DATA, rtcm2, b"$GPGGA,1\r\n", b"U\x02\x01", b""] {
            assert_streams(&[b"ICY 200 OK", head.as_bytes(), data], data);
        }
    }
}

#[test]
fn version_2_need_not_be_chunked_nor_name_its_content() {
    for kind in ["Content-Type: gnss/data\r\n", "Content-Type: text/plain\r\n", "Content-Length: 0\r\n", ""] {
        assert_streams(&[b"HTTP/1.1 200 OK\r\n", kind.as_bytes(), b"\r\n", DATA], DATA);
    }
}

#[test]
fn what_is_announced_as_data_is_data_though_it_looks_like_a_table() {
    assert_streams(&[b"HTTP/1.1 200 OK\r\nContent-Type: GNSS/data; x=1\r\n\r\n", TABLE], TABLE);
}

#[test]
fn chunks_cut_frames_and_may_have_extensions() {
    let head = b"HTTP/1.1 200 OK\r\ntransfer-encoding:  Chunked\r\n\r\n";
    let chunks = [b"2;name=\"a;b\"\r\n", &DATA[..2], b"\r\n000C \r\n", &DATA[2..], b"\r\n"].concat();
    assert_streams(&[head, &chunks], DATA);
    assert_eq!(read(&[head, &chunks, b"0\r\nTrailer: 1\r\n\r\n"]), (Ok(Status::Ended), DATA.to_vec(), vec![]));
    for bad in [&b"xyz\r\n"[..], b"-1\r\n", b"10000000000000000\r\n", &[b'0'; MAX_HEAD_LEN + 1]] {
        assert_eq!(read(&[head, &chunks, bad]), (Err(Error::BadChunk), DATA.to_vec(), vec![]));
    }
}

#[test]
fn a_table_is_known_however_it_is_announced() {
    let chunked = format!("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n{:x}\r\n", TABLE.len());
    for head in [
        "SOURCETABLE 200 OK\r\nContent-Type: text/plain\r\n\r\n",
        "SOURCETABLE 200 OK\r\nServer: A\r\n",
        "SOURCETABLE 200 OK\r\n",
        "HTTP/1.1 200 OK\r\nContent-Type: gnss/sourcetable; charset=latin1\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n",
        &chunked,
    ] {
        let (status, data, table) = read(&[head.as_bytes(), TABLE]);
        assert_eq!((status, data, table.len()), (Ok(Status::Listed), vec![], 3), "{head}");
    }
    let counted = b"SOURCETABLE 200 OK\r\nContent-Length: 7\r\n\r\nSTR;A\r\n";
    assert_eq!(read(&[counted]).0, Ok(Status::Listed));
}

#[test]
fn a_stream_of_the_table_has_its_fields() {
    let table = read(&[b"SOURCETABLE 200 OK\r\n\r\n", TABLE]).2;
    let [zurich, anywhere, west] = &table[..] else { panic!("{table:?}") };
    assert_eq!(
        [&zurich.name, &zurich.place, &zurich.format, &zurich.messages, &zurich.systems, &zurich.country],
        ["ZURI", "Zürich", "RTCM 3.2", "1005(10),1077(1)", "GPS+GLO", "CHE"]
    );
    assert_eq!(anywhere.place, "[2JAnywhere");
    let place = |stream: &Mountpoint| stream.position.map(|position| (position.latitude, position.longitude));
    assert_eq!([zurich, anywhere, west].map(place), [Some((47.38, 8.54)), None, Some((40.0, -105.0))]);
    let needs = |stream: &Mountpoint| (stream.needs_position, stream.needs_password);
    assert_eq!([zurich, anywhere].map(needs), [(false, false), (true, true)]);
}

#[test]
fn headers_need_not_be_utf8() {
    assert_streams(&[b"HTTP/1.1 200 OK\r\nServer: Z\xfcrich\r\n\r\n", DATA], DATA);
    assert_streams(&[b"ICY 200 OK\r\nServer: Z\xfcrich\r\n\r\n", DATA], DATA);
    assert_eq!(read(&[b"HTTP/1.1 401 Non autoris\xe9\r\nRealm: \xff\r\n\r\n"]).0, Err(Error::Unauthorized));
}

#[test]
fn what_is_no_stream_is_named() {
    for (reply, error) in [
        (&b"HTTP/1.0 401 Unauthorized\r\n"[..], Error::Unauthorized),
        (b"ERROR - Bad Password\r\n", Error::Unauthorized),
        (b"HTTP/1.1 404 Not Found\r\n", Error::Status { code: 404, reason: "Not Found".into() }),
        (b"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n", Error::WebPage),
        (b"\x15\x03\x01\x00\x02\x02\x46", Error::Tls),
        (b"SSH-2.0-Example\r\n", Error::NotNtrip("SSH-2.0-Example".into())),
    ] {
        assert_eq!(read(&[reply]).0, Err(error));
    }
}

#[test]
fn a_hang_up_ends_a_stream_or_a_table_and_fails_the_rest() {
    for (bytes, outcome) in [
        (&b""[..], Err(Error::NoAnswer)),
        (b"HTTP/1.1 200 OK\r\nServer: A", Err(Error::NoAnswer)),
        (b"HTTP/1.0 401 Unauthorized", Err(Error::Unauthorized)),
        (b"ICY 200 OK\r\n", Ok(Status::Ended)),
        (b"SOURCETABLE 200 OK\r\nSTR;A", Ok(Status::Listed)),
    ] {
        let mut reply = Reply::new();
        reply.push(bytes, &mut Vec::new()).unwrap();
        assert_eq!(reply.finish(&mut Vec::new()).map(|()| reply.status()), outcome);
    }
}

#[test]
fn a_reply_waits_until_its_head_is_whole() {
    for start in ["", "ICY 200", "HTTP/1.1 200 OK\r\nServer: A\r\n"] {
        assert_eq!(read(&[start.as_bytes()]).0, Ok(Status::Waiting), "{start}");
    }
}

#[test]
fn at_a_hang_up_what_might_have_been_a_header_is_data_but_half_a_line_end_is_not() {
    for (bytes, expected) in [("ICY 200 OK\r\nfABY", "fABY"), ("ICY 200 OK\r", "")] {
        let mut reply = Reply::new();
        let mut data = Vec::new();
        reply.push(bytes.as_bytes(), &mut data).unwrap();
        reply.finish(&mut data).unwrap();
        assert_eq!(data, expected.as_bytes());
    }
}

#[test]
fn a_head_has_a_limit() {
    let head = |len| [&b"HTTP/1.1 200 OK\r\nA: "[..], &vec![b'a'; len - 24], b"\r\n\r\n"].concat();
    assert_eq!(read(&[&head(MAX_HEAD_LEN)]).0, Ok(Status::Streaming));
    assert_eq!(read(&[&head(MAX_HEAD_LEN + 1)]).0, Err(Error::HeadTooLong));
}

#[test]
fn a_table_has_a_limit() {
    let mut reply = Reply::new();
    reply.push(b"SOURCETABLE 200 OK\r\n\r\n", &mut Vec::new()).unwrap();
    reply.push(&vec![b'a'; MAX_TABLE_LEN], &mut Vec::new()).unwrap();
    assert_eq!(reply.push(b"a", &mut Vec::new()), Err(Error::TableTooLong));
}

#[test]
fn a_content_type_counts_only_where_the_status_line_does_not_say_what_follows() {
    for (start, kind, status) in [
        ("HTTP/1.1", "gnss/sourcetable", Status::Listing),
        ("SOURCETABLE", "text/html", Status::Listing),
        ("ICY", "gnss/sourcetable", Status::Streaming),
    ] {
        assert_eq!(read(&[format!("{start} 200 OK\r\nContent-Type: {kind}\r\n\r\n").as_bytes()]).0, Ok(status));
    }
}

#[test]
fn after_icy_a_name_of_over_40_letters_is_data() {
    let line = |len| format!("{}: 1\r\n", "A".repeat(len)).into_bytes();
    assert_streams(&[b"ICY 200 OK\r\n", &line(40)], b"");
    assert_streams(&[b"ICY 200 OK\r\n", &line(41)], &line(41));
}

#[test]
fn a_longitude_turns_west_only_beyond_180() {
    let table = read(&[b"SOURCETABLE 200 OK\r\n\r\nSTR;A;;;;;;;;1;180\r\nSTR;B;;;;;;;;1;181\r\n"]).2;
    assert_eq!(table.iter().map(|stream| stream.position.unwrap().longitude).collect::<Vec<_>>(), [180.0, -179.0]);
}
