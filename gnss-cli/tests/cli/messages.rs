//! `gnss messages`.

use serde_json::json;

use crate::support::{bytes, gnss, gnss_with_input};

#[test]
fn a_newcomer_can_find_and_build_the_command_for_10_hz() {
    let found = gnss(["messages", "skytraq", "--search", "update rate"]).success();
    assert!(found.text().lines().take(4).any(|line| line.contains("ConfigurePositionRate")), "{}", found.text());

    let mut record = gnss(["messages", "skytraq", "ConfigurePositionRate", "--template"]).success().records().remove(0);
    record["fields"]["rate"] = 10.into();
    let encoded = gnss_with_input(["encode"], record.to_string()).success();
    assert_eq!(encoded.stdout, bytes("A0 A1 00 03 0E 0A 00 04 0D 0A"));
}

#[test]
fn a_message_goes_by_its_name_in_any_case_or_by_its_id() {
    let layout = gnss(["messages", "sbp", "PosLlh"]).success();
    assert!(layout.text().starts_with("sbp 522 (0x020A) PosLlh: 34 bytes, little-endian\n"), "{}", layout.text());
    for name in ["posllh", "POS_LLH", "MSG_POS_LLH", "522", "0x20a"] {
        assert_eq!(gnss(["messages", "SBP", name]).success().text(), layout.text());
    }
    assert!(gnss(["messages", "nmea", "gga"]).success().text().starts_with("nmea GGA "));
}

#[test]
fn a_near_miss_gets_a_suggestion() {
    gnss(["messages", "sbp", "Hartbeat"]).failure(2, "did you mean Heartbeat");
    gnss(["messages", "skytraq", "A8"]).failure(2, "did you mean 0xA8");
    gnss(["messages", "nmea", "GPGGA"]).failure(2, "did you mean GGA");
    gnss(["messages", "zodiac", "7"]).failure(2, "`gnss messages zodiac` lists them");
}

#[test]
fn the_catalogue_has_a_line_for_each_message() {
    // Three of the 242 ids have a second layout.
    let listed = gnss(["messages", "sbp", "--json"]).success().records().remove(0);
    assert_eq!(listed.as_array().unwrap().len(), 245);
    let all = gnss(["messages"]).success();
    assert_eq!(all.text().lines().filter(|line| line.starts_with("sbp ")).count(), 245);
    assert!(all.text().lines().any(|line| line.starts_with("navigil ")));
}

#[test]
fn a_layout_in_json_has_offsets_scales_and_values() {
    let message = gnss(["messages", "skytraq", "0xA8", "--json"]).success().records().remove(0);
    assert_eq!((&message["id"], &message["min_size"]), (&json!(168), &json!(58)));
    let fields = message["fields"].as_array().unwrap();
    let latitude = fields.iter().find(|field| field["name"] == "latitude").unwrap();
    assert_eq!([&latitude["offset"], &latitude["type"], &latitude["scale"]], [&json!(8), &json!("i32"), &json!(1e-7)]);
    assert_eq!(fields[0]["values"][0]["value"], 0);
}

#[test]
fn the_envelope_shows_its_sync_bytes() {
    assert!(gnss(["messages", "skytraq", "--envelope"]).success().text().contains("[A0, A1]"));
}

#[test]
fn a_template_needs_a_message_and_a_search_needs_a_match() {
    gnss(["messages", "skytraq", "--template"]).failure(2, "<MESSAGE>");
    gnss(["messages", "--search", "xyzzy"]).failure(1, "no message mentions");
}

#[test]
fn a_layout_shows_defaults_and_ranges() {
    let layout = gnss(["messages", "sbp", "FileioReadReq"]).success();
    assert!(layout.text().contains("Range: 1 to 255. Default: 251."), "{}", layout.text());
    let size = gnss(["messages", "sbp", "FileioReadReq", "--json"]).success().records()[0]["fields"][2].clone();
    assert_eq!((&size["default"], &size["range"]), (&json!(251), &json!([{"min": 1, "max": 255}])));
}

#[test]
fn a_layout_inside_a_message_has_a_template() {
    let record = gnss(["messages", "italk", "LogItemsRequest", "--template"]).success().records().remove(0);
    assert_eq!([&record["name"], &record["fields"]["control"]["operation"]], ["LogCommand", "Items"]);
    gnss(["messages", "italk", "LogCommand", "--template"]).success().says("LogClear");
}

#[test]
fn an_envelope_in_json_has_its_size_and_fields_and_no_id() {
    let envelope = gnss(["messages", "sbp", "--envelope", "--json"]).success().records().remove(0);
    // Six bytes of header, a payload and two of CRC.
    assert_eq!(
        [&envelope["protocol"], &envelope["id"], &envelope["min_size"]],
        [&json!("sbp"), &json!(null), &json!(8)]
    );
    let sender = envelope["fields"].as_array().unwrap().iter().find(|field| field["name"] == "sender").unwrap();
    assert_eq!([&sender["offset"], &sender["max_size"]], [3, 2]);
}

#[test]
fn an_id_with_several_layouts_shows_them_all_but_has_no_one_template_or_json() {
    // SkyTraq's id 0x62 has a layout for each sub-id.
    let layouts = gnss(["messages", "skytraq", "0x62"]).success();
    assert!(layouts.text().lines().filter(|line| line.starts_with("skytraq 98")).count() > 1, "{}", layouts.text());
    for option in ["--template", "--json"] {
        gnss(["messages", "skytraq", "0x62", option]).failure(2, "several layouts; name one of");
    }
}

#[test]
fn a_layout_inside_a_message_is_shown_with_the_message() {
    let holder = gnss(["messages", "italk", "LogCommand"]).success();
    assert_eq!(gnss(["messages", "italk", "LogItemsRequest"]).success().text(), holder.text());
}

#[test]
fn sentences_are_listed_by_their_ids_in_alphabetical_order() {
    let listed = gnss(["messages", "nmea", "--json"]).success().records().remove(0);
    let ids: Vec<_> = listed.as_array().unwrap().iter().map(|message| message["id"].as_str().unwrap()).collect();
    assert!(ids.is_sorted() && ids.contains(&"GGA"), "{ids:?}");
}

#[test]
fn a_sentence_goes_by_an_id_that_is_not_its_name() {
    assert!(gnss(["messages", "nmea", "prwizch"]).success().text().starts_with("nmea PRWIZCH ZodiacChannels"));
}

#[test]
fn an_id_of_one_letter_is_not_suggested_for_every_word_that_ends_with_it() {
    gnss(["messages", "nmea", "xxxxxxq"]).failure(2, "`gnss messages nmea` lists them");
}

#[test]
fn a_message_that_has_no_id_says_so() {
    assert!(gnss(["messages", "rtcm3", "KeepAlive"]).success().text().starts_with("rtcm3 (no id) KeepAlive: 0 bytes"));
}
