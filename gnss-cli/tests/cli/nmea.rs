//! NMEA's records through the command.

use serde_json::json;

use crate::support::gnss_with_input;

/// The first release stored such a date as `null`, beside its characters.
#[test]
fn a_null_date_is_restored_from_its_characters_only_if_they_have_a_century() {
    let mut record = gnss_with_input(["decode"], "$GPRMC,185203,A,,,,,,,,,\r\n").success().records().remove(0);
    for (characters, date) in [("16041996", "16041996"), ("160496", "")] {
        record["exact"] = json!({"fields.date": hex::encode(characters)});
        let encoded = gnss_with_input(["encode"], record.to_string()).success();
        assert_eq!(encoded.text(), format!("$GPRMC,185203,A,,,,,,,{date},,\r\n"));
    }
}
