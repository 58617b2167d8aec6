//! The declarations against `facts.txt`.

use gnss_core::schema::ByteOrder;
use gnss_facts::Protocol;
use gnss_sbp::Packet;
use gnss_sbp::solution_meta::{GnssInputType, ImuInputType, OdoInputType};

#[test]
fn every_field_id_and_code_is_as_the_table_says() {
    // A sensor's details are a plain byte in their message, and are read as one of these on demand.
    let types = &[Packet::SCHEMA, GnssInputType::SCHEMA, ImuInputType::SCHEMA, OdoInputType::SCHEMA];
    let protocol = Protocol { types, order: ByteOrder::Little };
    protocol.assert_agrees_with_table_in(env!("CARGO_MANIFEST_DIR"));
}
