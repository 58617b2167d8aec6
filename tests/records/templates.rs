//! The template of every command.

use gnss::conversation::Purpose;
use gnss::record::template_of;
use gnss::schema::{Kind, Type, Variant, VariantId};
use gnss::table::Table;
use gnss::{Auto, Bytes, Frame};
use serde_json::{Value, json};

use crate::support::encode;

/// The messages, and the layouts inside them.
pub fn layouts(ty: &'static Type) -> Vec<&'static Variant> {
    match ty.kind {
        Kind::Struct(fields) => fields.iter().flat_map(|field| layouts(field.ty)).collect(),
        Kind::Choice { variants, .. } => {
            let known = variants.iter().filter(|variant| variant.id != VariantId::Unknown);
            known.flat_map(|variant| [vec![variant], layouts(variant.payload.ty)].concat()).collect()
        }
        _ => Vec::new(),
    }
}

fn template(protocol: &str, name: &str) -> Value {
    let protocols = gnss::built_in();
    let protocol = protocols.named(protocol).unwrap();
    let layout = layouts(protocol.schema()).into_iter().find(|layout| layout.payload.name == name).unwrap();
    protocol.template(layout).unwrap().parse().unwrap()
}

#[test]
fn every_commands_template_encodes_keeps_its_ranges_and_leaves_out_what_is_filled_in() {
    let mut faults = Vec::new();
    for protocol in gnss::built_in().iter() {
        let mut commands = 0;
        for layout in layouts(protocol.schema()) {
            let name = format!("{protocol} {}", layout.payload.name);
            let Some(template) = protocol.template(layout) else {
                faults.push(format!("{name} has no template"));
                continue;
            };
            assert!(template.contains(&format!(r#""name":"{}""#, layout.payload.name)), "{name}: {template}");
            let frame = encode(&template).unwrap_or_else(|error| panic!("{error} in {template}"));
            let review = protocol.review(&frame, None).map(Result::unwrap);
            let Some(review) = review.filter(|review| review.purpose == Purpose::Command) else { continue };
            commands += 1;
            faults.extend(review.violations.iter().map(|violation| format!("{name}: {violation}")));
            let record: Value = template.parse().unwrap();
            let kept = review
                .filled_in
                .iter()
                .filter(|path| record.pointer(&format!("/{}", path.replace('.', "/"))).is_some());
            faults.extend(kept.map(|path| format!("{name} has {path}")));
        }
        assert!(commands > 0 || protocol.talk().is_none(), "{protocol}");
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn sbp_templates_have_the_vendors_defaults() {
    let read = template("sbp", "FileioReadReq");
    assert_eq!(read["header"], json!({"sender": 0x42}));
    assert_eq!(read["fields"], json!({"offset": 0, "chunk_size": 251, "filename": ""}));
    assert_eq!(template("sbp", "FileioReadDirReq")["fields"], json!({"offset": 0, "dirname": "."}));
    assert_eq!(template("sbp", "Reset")["fields"]["flags"]["default_settings"], false);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Configure(Configure),
}

#[derive(Frame)]
struct Configure {
    #[frame(default = 9600)]
    baud: u16,
    #[frame(range = [-90..=-20, 5..=10])]
    offset: i8,
    #[frame(wire = u8, scale = 0.25, range = 0.3..=30.0)]
    mask: f64,
    #[frame(range = 1.5..)]
    gain: f32,
    #[frame(range = 2..=3)]
    mode: Mode,
    port: Port,
    #[frame(default = data.len() as u8)]
    used: u8,
    #[frame(count = u8)]
    data: Bytes<4>,
    #[frame(default = Some(7))]
    later: Option<u8>,
}

#[derive(Clone, Copy, Frame)]
#[repr(u8)]
enum Mode {
    Off = 0,
    Slow = 1,
    Fast = 2,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Port {
    #[frame(bit = 0, default = true)]
    enabled: bool,
    #[frame(bits = 1..=4, range = 5..=8)]
    data_bits: u8,
    #[frame(reserved)]
    reserved: u8,
}

#[test]
fn a_users_template_has_defaults_values_in_range_and_no_derived_field() {
    let template: Value = template_of::<Packet>("own", layouts(Packet::SCHEMA)[0]).unwrap().parse().unwrap();
    let port = json!({"enabled": true, "data_bits": 5, "reserved": 0});
    let fields = json!({"baud": 9600, "offset": 5, "mask": 0.5, "gain": 1.5, "mode": "Fast", "port": port, "data_count": 0, "data": "", "later": 7});
    assert_eq!(template["fields"], fields);
}

#[derive(Frame)]
#[frame(endian = big)]
struct Ports {
    #[frame(default = Port { enabled: false, data_bits: 7, reserved: 0 })]
    first: Port,
    #[frame(default = Rates { limits: [1, 2] })]
    rates: Rates,
}

#[derive(Frame)]
struct Rates {
    limits: [u8; 2],
}

#[test]
fn a_default_with_parts_is_shown_as_a_record_gives_it() {
    let table = format!("{:200}", Table::of(Ports::SCHEMA));
    assert!(table.contains(r#"{"enabled":false, "data_bits":7, "reserved":0}"#), "{table}");
    assert!(table.contains(r#"{"limits":[1,2]}"#), "{table}");
}
