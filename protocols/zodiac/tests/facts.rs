//! The declarations against `facts.txt`.

use gnss_core::schema::ByteOrder;
use gnss_facts::Protocol;
use gnss_zodiac::Packet;

#[test]
fn every_field_id_and_code_is_as_the_table_says() {
    let protocol = Protocol { types: &[Packet::SCHEMA], order: ByteOrder::Little };
    protocol.assert_agrees_with_table_in(env!("CARGO_MANIFEST_DIR"));
}
