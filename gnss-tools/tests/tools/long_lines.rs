//! How long a line of a dump may be.

use gnss_tools::input::parse_hex;

#[test]
fn the_hex_is_found_at_the_end_of_a_log_entry_of_64_kib() {
    let entry = |note: &str| format!("2024-06-15 12:00:00 DEBUG: [{note}] HEX: a0a100028601870d0a (sent)\n");
    let line = entry(&"x".repeat(64 * 1024 - entry("").len()));
    assert_eq!(parse_hex(line).unwrap(), b"\xa0\xa1\x00\x02\x86\x01\x87\r\n");
}
