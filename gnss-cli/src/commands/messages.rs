//! `gnss messages`.

mod json;
pub(super) mod lookup;

use std::cmp::Reverse;
use std::io::{self, Write};

use anyhow::Context;
use gnss_core::schema::{ByteOrder, Type, Variant, VariantId};
use gnss_tools::Protocol;
use gnss_tools::Protocols;
use gnss_tools::table::{Table, bounds, plain};

use self::lookup::Entry;
use crate::Usage;
use crate::input::protocol_parser;
use crate::output::{Output, OutputArgs};
use crate::terminal::note;

const EXAMPLES: &str = "\
Examples:
  gnss messages PROTOCOL                List a protocol's messages
  gnss messages --search 'update rate'  Find a message by its names, meanings and units
  gnss messages PROTOCOL MESSAGE        Show a layout
  gnss messages PROTOCOL --envelope     Show the framing around every message

To build a command, print its template, edit the values, and encode or send it:
  gnss messages PROTOCOL MESSAGE --template > command.json
  gnss encode --hex command.json
  gnss send serial:/dev/ttyUSB0@9600 command.json";

/// The width of a table that does not go to a terminal.
const DEFAULT_WIDTH: usize = 120;

/// List the messages, show one's layout, or print a record to fill in
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Only this protocol's messages
    #[arg(ignore_case = true, value_parser = protocol_parser(&Protocols::new()))]
    protocol: Option<Protocol>,

    /// A name in any case, or an id such as 168, 0xA8 or GGA
    message: Option<String>,

    /// List the messages that mention these words, the best match first
    #[arg(long, short, value_name = "WORDS", conflicts_with = "message")]
    search: Option<String>,

    /// Show the layout of the protocol's envelope
    #[arg(long, requires = "protocol", conflicts_with_all = ["message", "search"])]
    envelope: bool,

    /// Print a record to fill in, which `gnss encode` and `gnss send` accept
    #[arg(long, requires = "message", conflicts_with = "json")]
    template: bool,

    /// Print JSON: an array of messages, or one message with its fields
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let mut out = args.output.open(&[])?;
    match (&args.protocol, &args.message) {
        (Some(protocol), Some(wanted)) => match lookup::find(protocol, wanted) {
            Ok(entries) => show(&mut out, &args, entries)?,
            Err(unknown) => match lookup::find_inner(protocol, wanted).ok_or(unknown)? {
                (_, layout) if args.template => template(&mut out, protocol, layout)?,
                (holder, _) => show(&mut out, &args, vec![holder])?,
            },
        },
        (Some(protocol), None) if args.envelope && args.json => writeln!(out, "{}", json::envelope(protocol))?,
        (Some(protocol), None) if args.envelope => {
            let envelope = protocol.schema();
            let stuffing = envelope.stuffing().map(|stuffing| format!(" Its content has `{stuffing:?}` stuffing."));
            let doc = format!("{}{}", envelope.doc, stuffing.unwrap_or_default());
            layout(&mut out, &format!("{protocol} envelope"), &doc, envelope, Table::of(envelope), protocol)?;
        }
        _ => list(&mut out, &args, protocols)?,
    }
    out.finish()
}

fn list(out: &mut Output, args: &Args, protocols: &Protocols) -> anyhow::Result<()> {
    let protocols = args.protocol.as_ref().map_or(protocols.iter().as_slice(), std::slice::from_ref);
    let mut entries: Vec<_> = protocols.iter().flat_map(lookup::catalogue).collect();
    if let Some(words) = &args.search {
        entries.retain(|entry| entry.relevance(words).is_some());
        entries.sort_by_cached_key(|entry| Reverse(entry.relevance(words)));
        anyhow::ensure!(!entries.is_empty(), "no message mentions {words:?}; try other or fewer words");
    }
    if args.json {
        return Ok(writeln!(out, "{}", entries.iter().map(json::summary).collect::<serde_json::Value>())?);
    }
    let heading = ["protocol", "id", "message", "bytes", "meaning"].map(str::to_owned).to_vec();
    let rows = entries.iter().map(|Entry { protocol, variant }| {
        let Variant { payload, .. } = variant;
        let doc = plain(payload.doc);
        let first_sentence = doc.split_inclusive(". ").next().unwrap_or_default().to_owned();
        vec![protocol.to_string(), ids(variant), payload.name.to_owned(), bounds(payload.ty.size), first_sentence]
    });
    write_columns(out, "<><><", [heading].into_iter().chain(rows))?;
    for protocol in protocols.iter().filter(|protocol| protocol.messages().is_empty()) {
        out.flush()?;
        note(format_args!(
            "{protocol} has no message enum; `gnss messages {protocol} --envelope` shows its one layout"
        ));
    }
    if out.is_terminal() {
        out.flush()?;
        note("\n`gnss messages PROTOCOL MESSAGE` shows a layout, and with --template a record to fill in.");
    }
    Ok(())
}

/// `entries` are the layouts of one id, or the one with a name.
fn show(out: &mut Output, args: &Args, entries: Vec<Entry<'_>>) -> anyhow::Result<()> {
    if entries.len() > 1 && (args.template || args.json) {
        let names: Vec<_> = entries.iter().map(|entry| entry.variant.payload.name).collect();
        return Err(Usage(format!("that id has several layouts; name one of {}", names.join(", "))).into());
    }
    for (index, entry @ &Entry { protocol, variant }) in entries.iter().enumerate() {
        let Variant { payload, condition, .. } = variant;
        if args.template {
            template(out, protocol, variant)?;
        } else if args.json {
            writeln!(out, "{}", json::message(entry))?;
        } else {
            let title = format!("{}{protocol} {} {}", if index > 0 { "\n" } else { "" }, ids(variant), payload.name);
            let chosen = if condition.is_empty() { String::new() } else { format!(" Chosen if `{condition}`.") };
            layout(out, &title, &format!("{}{chosen}", payload.doc), payload.ty, Table::of_message(variant), protocol)?;
        }
    }
    Ok(())
}

fn template(out: &mut Output, protocol: &Protocol, variant: &Variant) -> anyhow::Result<()> {
    let name = variant.payload.name;
    let record =
        protocol.template(variant).with_context(|| format!("no simple values make a valid {name}; see its layout"))?;
    writeln!(out, "{}", record.trim_end())?;
    let layouts: Vec<_> = lookup::inner_layouts(variant.payload.ty).iter().map(|layout| layout.payload.name).collect();
    if layouts.len() > 1 {
        note(format_args!("each layout of {name} has a template under its own name: {}", layouts.join(", ")));
    }
    Ok(())
}

fn layout(out: &mut Output, title: &str, doc: &str, ty: &Type, table: Table, protocol: &Protocol) -> io::Result<()> {
    let size = bounds(ty.size);
    let order = protocol.schema().order.map(|own| match ty.order.unwrap_or(own) {
        ByteOrder::Little => ", little-endian",
        ByteOrder::Big => ", big-endian",
        ByteOrder::BigLowWordFirst => ", big-endian words, low word first",
        ByteOrder::LittleHighWordFirst => ", little-endian words, high word first",
    });
    writeln!(out, "{title}: {size} byte{}{}", if size == "1" { "" } else { "s" }, order.unwrap_or_default())?;
    let columns = console::Term::stdout().size_checked().filter(|_| out.is_terminal());
    let width = columns.map_or(DEFAULT_WIDTH, |(_, columns)| usize::from(columns));
    write!(out, "{}\n\n{:width$}", plain(doc), table)
}

fn ids(variant: &Variant) -> String {
    match variant.id {
        VariantId::Number(id) => match variant.sub_id() {
            Some(sub_id) => format!("{} / {}", id_label(id), id_label(sub_id.into())),
            None => id_label(id),
        },
        VariantId::Range(first, last) => format!("{first}-{last}"),
        VariantId::None => "(no id)".to_owned(),
        VariantId::Text(id) => id.to_owned(),
        _ => "(any id)".to_owned(),
    }
}

/// Records give ids in decimal, and several specifications in hex.
pub(super) fn id_label(id: u64) -> String {
    format!("{id} (0x{id:0width$X})", width = if id > 0xff { 4 } else { 2 })
}

/// Writes rows in columns, each to the left or the right as its `<` or `>` in `sides` says.
pub(super) fn write_columns(
    out: &mut impl Write,
    sides: &str,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> io::Result<()> {
    let rows: Vec<_> = rows.into_iter().collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let columns: Vec<_> = sides.chars().enumerate().map(|(column, side)| (side, width(column))).collect();
    rows.iter().try_for_each(|row| {
        let cells = row.iter().zip(&columns).map(|(cell, &(side, width))| match side {
            '>' => format!("{cell:>width$}  "),
            _ => format!("{cell:width$}  "),
        });
        writeln!(out, "{}", cells.collect::<String>().trim_end())
    })
}
