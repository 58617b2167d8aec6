//! The counts, for people and as JSON.

use std::io::{self, Write};

use gnss_tools::ProtocolId;
use gnss_tools::message::Id;
use indicatif::HumanCount;
use serde_json::{Value, json};

use super::tally::{Counts, Message, Tally};
use crate::commands::messages::{id_label, write_columns};
use crate::terminal::count;

pub fn text(out: &mut impl Write, tally: &Tally) -> io::Result<()> {
    let number = |number: u64| HumanCount(number).to_string();
    let total = tally.total(None);
    let skipped = tally.skipped_bytes();
    let totals = [
        ("bytes", total.bytes + skipped),
        ("frames", total.frames),
        ("  with an unknown id", total.unknown),
        ("  with a payload that does not fit", total.misfits),
        ("damaged frames", tally.damaged()),
        ("bytes skipped", skipped),
        ("  in damaged frames", skipped - tally.noise_bytes),
        ("  as noise", tally.noise_bytes),
    ];
    write_columns(out, "<>", totals.map(|(name, value)| vec![name.to_owned(), number(value)]))?;

    let heading = |names: &str| names.split(',').map(str::to_owned).collect::<Vec<_>>();
    let mut rows = vec![heading("protocol,id,message,frames,bytes,")];
    for (protocol, total) in protocols(tally) {
        let row = |id: String, name: &str, counts: &Counts, remark: String| {
            vec![protocol.to_string(), id, name.to_owned(), number(counts.frames), number(counts.bytes), remark]
        };
        rows.push(row(String::new(), "(all)", &total, String::new()));
        rows.extend(messages(tally, protocol).map(|(message, counts)| {
            let id = match id(message.id) {
                Value::String(text) => text,
                Value::Null if tally.protocols.get(protocol).is_some_and(|protocol| protocol.messages().is_empty()) => {
                    String::new()
                }
                id => id.as_u64().map_or("others".to_owned(), id_label),
            };
            row(id, message.name.unwrap_or("(unknown id)"), counts, remark(counts))
        }));
    }
    if rows.len() > 1 {
        writeln!(out)?;
        write_columns(out, "<><>><", rows)?;
    }

    if !tally.damage.is_empty() {
        let rows = tally.damage.iter().map(|((protocol, cause), damage)| {
            let frames = number(damage.frames);
            let bytes = number(damage.bytes);
            let first = damage.first_offset.to_string();
            vec![protocol.to_string(), cause.names().1.to_owned(), frames, bytes, first]
        });
        writeln!(out)?;
        write_columns(out, "<<>>>", [heading("protocol,damage,frames,bytes,first at")].into_iter().chain(rows))?;
    }
    Ok(())
}

/// Written a message at a time, since a tree of them all would take megabytes.
pub fn json<W: Write>(out: &mut W, tally: &Tally) -> io::Result<()> {
    let damage = tally.damage.iter().map(|((protocol, cause), damage)| {
        json!({
            "protocol": protocol.name(),
            "cause": cause.names().0,
            "frames": damage.frames,
            "bytes": damage.bytes,
            "first_offset": damage.first_offset,
        })
    });
    let total = tally.total(None);
    let totals = json!({
        "bytes": total.bytes + tally.skipped_bytes(),
        "frames": total.frames,
        "unknown": total.unknown,
        "misfits": total.misfits,
        "damaged": tally.damaged(),
        "skipped_bytes": tally.skipped_bytes(),
        "noise_bytes": tally.noise_bytes,
        "damage": damage.collect::<Vec<_>>(),
    });
    object_with_list(out, &totals, "protocols", protocols(tally), |out, (protocol, total)| {
        let totals = json!({"protocol": protocol.name(), "frames": total.frames, "bytes": total.bytes});
        object_with_list(out, &totals, "messages", messages(tally, protocol), |out, (message, counts)| {
            write!(out, "{}", message_json(message, counts))
        })
    })?;
    writeln!(out)
}

fn message_json(message: &Message, counts: &Counts) -> Value {
    let first = counts.first_misfit.map(|(offset, error)| json!({"offset": offset, "error": error.to_string()}));
    json!({
        "id": id(message.id),
        "name": message.name,
        "frames": counts.frames,
        "bytes": counts.bytes,
        "with_extra": counts.with_extra,
        "misfits": counts.misfits,
        "first_misfit": first,
    })
}

/// Writes `object` with one more member, the array `key`.
fn object_with_list<W: Write, T>(
    out: &mut W,
    object: &Value,
    key: &str,
    items: impl Iterator<Item = T>,
    write_item: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    let mut unclosed = object.to_string();
    unclosed.pop();
    write!(out, "{unclosed},\"{key}\":[")?;
    for (index, item) in items.enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write_item(out, item)?;
    }
    out.write_all(b"]}")
}

fn protocols(tally: &Tally) -> impl Iterator<Item = (ProtocolId, Counts)> {
    tally
        .protocols
        .iter()
        .map(|protocol| (protocol.id(), tally.total(Some(protocol.id()))))
        .filter(|(_, total)| total.frames > 0)
}

fn messages(tally: &Tally, protocol: ProtocolId) -> impl Iterator<Item = (&Message, &Counts)> {
    let of_protocol = tally.messages().filter(move |(message, _)| message.protocol == protocol);
    let (with_id, others): (Vec<_>, Vec<_>) = of_protocol.partition(|(message, _)| message.id.is_some());
    with_id.into_iter().chain(others)
}

fn id(id: Option<Id>) -> Value {
    match id {
        Some(Id::Number(id)) => id.into(),
        Some(Id::Text(id)) => String::from_utf8_lossy(id.as_bytes()).into(),
        _ => Value::Null,
    }
}

fn remark(counts: &Counts) -> String {
    let extra = (counts.with_extra > 0).then(|| format!("{} with extra bytes", HumanCount(counts.with_extra)));
    let misfits = counts.first_misfit.map(|(offset, error)| {
        format!("{} not fitting, the first at offset {offset}: {error}", count(counts.misfits, "payload"))
    });
    extra.into_iter().chain(misfits).collect::<Vec<_>>().join("; ")
}

#[cfg(test)]
mod tests {
    use gnss_core::Frame;
    use gnss_tools::parallel::Batch;
    use gnss_tools::{Description, Protocols};

    use super::*;

    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Beacon {
        level: u8,
    }

    #[test]
    fn an_envelope_that_is_its_own_message_has_a_row_with_no_id() {
        let protocols = Protocols::new().with(Description::of::<Beacon>("beacon"));
        let mut tally = Tally::new(&protocols);
        assert!(protocols.scan(&[0xaa, 7]).all(|event| tally.add(event)));
        let mut report = Vec::new();
        text(&mut report, &tally).unwrap();
        let row = str::from_utf8(&report).unwrap().lines().last().unwrap();
        assert_eq!(row.split_whitespace().collect::<Vec<_>>(), ["beacon", "Beacon", "1", "2"]);
    }
}
