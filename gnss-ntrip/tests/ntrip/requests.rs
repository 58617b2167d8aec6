//! What the client sends, and when.

use std::time::{Duration, UNIX_EPOCH};

use base64::prelude::{BASE64_STANDARD, Engine};
use gnss_ntrip::{Backoff, Position, Url, Version};

fn request(url: &str, version: Version) -> String {
    String::from_utf8(url.parse::<Url>().unwrap().request(version, None)).unwrap()
}

#[test]
fn each_version_has_its_request() {
    // The credentials are RFC 7617's example.
    let url = "ntrip://Aladdin:open sesame@caster.example/BASE";
    let common = format!("Host: caster.example:2101\r\nUser-Agent: NTRIP gnss/{}\r\n", env!("CARGO_PKG_VERSION"));
    let login = "Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n";
    assert_eq!(request(url, Version::One), format!("GET /BASE HTTP/1.0\r\n{common}{login}\r\n"));
    assert_eq!(
        request(url, Version::Two),
        format!("GET /BASE HTTP/1.1\r\n{common}Ntrip-Version: Ntrip/2.0\r\nConnection: close\r\n{login}\r\n")
    );
    assert!(!request("ntrip://caster.example", Version::Two).contains("Authorization"));
}

#[test]
fn a_password_may_hold_anything_and_is_never_shown() {
    for (written, meant) in [("a#b^c!d@e", "a#b^c!d@e"), ("a/b:c?d", "a/b:c?d"), ("%40%25", "@%"), ("100%", "100%")] {
        let text = format!("ntrips://me@mail.example:{written}@[::1]/BASE");
        let credentials = BASE64_STANDARD.encode(format!("me@mail.example:{meant}"));
        assert!(request(&text, Version::Two).contains(&format!("Basic {credentials}\r\n")), "{written}");

        let url: Url = text.parse().unwrap();
        assert_eq!(format!("{url} {url:?}"), "ntrips://[::1]:443/BASE ntrips://[::1]:443/BASE");
        assert_eq!(url.hide_password(&format!("no {meant} or {credentials}")), "no *** or ***");
    }
}

#[test]
fn nothing_in_a_url_adds_a_header() {
    let lines = |url| request(url, Version::Two).split(['\r', '\n']).count();
    assert_eq!(lines("ntrip://u%0d%0aA: 1:p%0d%0aB: 2@host/M%0d%0aC: 3"), lines("ntrip://u:p@host/M"));
    assert!(request("ntrip://host/A B%0a", Version::Two).starts_with("GET /A%20B%0A HTTP/1.1\r\n"));
    for bad in ["ntrip://host/M\r\nA: 1", "ntrip://host%0d%0aA/M", "ntrip://a b/M", "ntrip:///M", "ntrip://u:secret/M"]
    {
        assert!(!bad.parse::<Url>().unwrap_err().to_string().contains("secret"));
    }
}

#[test]
fn a_position_has_the_talker_gp_and_some_satellites() {
    let noon = UNIX_EPOCH + Duration::from_secs(20_000 * 86_400 + 12 * 3600 + 35 * 60 + 19);
    let mut position = Position::new(-48.1173, -11.999_999_999_9).unwrap();
    position.satellites = Some(0);
    position.altitude = 545.4;
    assert_eq!(position.gga(noon), "$GPGGA,123519.00,4807.03800,S,01200.00000,W,1,12,1.0,545.40,M,0.00,M,,*5F\r\n");
    assert_eq!([Position::new(91.0, 0.0), Position::new(0.0, f64::NAN)], [None, None]);
}

#[test]
fn pauses_double_until_a_connection_has_worked_for_a_minute() {
    let mut backoff = Backoff::new(Backoff::POLITE);
    let pauses = [0, 0, 1, 59, 0, 0, 0, 60, 0].map(|streamed| backoff.pause(Duration::from_secs(streamed)).as_secs());
    assert_eq!(pauses, [10, 20, 40, 80, 160, 320, 320, 10, 20]);
}

#[test]
fn a_url_gives_its_parts() {
    let plain: Url = "ntrip://caster.example".parse().unwrap();
    assert_eq!((plain.is_tls(), plain.host(), plain.port(), plain.mountpoint()), (false, "caster.example", 2101, None));
    assert_eq!((plain.has_user(), plain.has_password()), (false, false));

    let full: Url = "ntrips://me:secret@[::1]:2102/BASE".parse().unwrap();
    assert_eq!((full.is_tls(), full.host(), full.port(), full.mountpoint()), (true, "::1", 2102, Some("BASE".into())));
    assert_eq!((full.has_user(), full.has_password()), (true, true));
    assert_eq!(full.without_mountpoint().to_string(), "ntrips://[::1]:2102");
}

#[test]
fn brackets_hold_only_an_ipv6_address() {
    for bad in ["ntrip://[caster.example]/BASE", "ntrip://[]/BASE", "ntrip://[a b]:2101"] {
        assert!(bad.parse::<Url>().unwrap_err().to_string().starts_with("it needs a host"), "{bad}");
    }
}

#[test]
fn a_password_may_be_set_apart_from_the_url() {
    let mut url: Url = "ntrip://Aladdin@caster.example/BASE".parse().unwrap();
    assert_eq!((url.has_user(), url.has_password()), (true, false));
    url.set_password("open sesame");
    assert!(url.request(Version::One, None).ends_with(b"Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n\r\n"));
}

#[test]
fn a_distance_is_the_arc_of_a_great_circle() {
    let metres_per_degree = 6_371_000.0 * std::f64::consts::PI / 180.0;
    for (from, to, degrees) in [
        ((0.0, 10.0), (0.0, 40.0), 30.0),
        ((-30.0, 5.0), (60.0, 5.0), 90.0),
        // Over the pole.
        ((60.0, 10.0), (50.0, -170.0), 70.0),
        // A quarter turn apart, the arc's cosine is sin 45° × sin 45°.
        ((45.0, 20.0), (45.0, 110.0), 60.0),
    ] {
        let found = Position::new(from.0, from.1).unwrap().distance_to(&Position::new(to.0, to.1).unwrap());
        assert!((found - degrees * metres_per_degree).abs() < 0.001, "{from:?} to {to:?}: {found}");
    }
}
