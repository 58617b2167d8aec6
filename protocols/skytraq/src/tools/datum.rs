//! `gnss skytraq datum` and `gnss skytraq datums`.

use std::format;
use std::io::Write;
use std::prelude::rust_2024::*;

use anyhow::Context;
use gnss_core::conversation::{Conversation, Driver};
use gnss_tools::task::{Host, LinkArgs, Usage};

use crate::{Datum, SelectDatum, Session, Storage, VENUS8_DATUMS};

/// Make a receiver use the datum with this index, and check that it does
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  gnss skytraq datum serial:/dev/ttyUSB0@9600 207")]
pub struct SelectArgs {
    #[command(flatten)]
    link: LinkArgs,

    /// From 0 (WGS 84) to 220, as `gnss skytraq datums` lists them
    index: u16,

    /// Keep it in flash too, so that it outlasts a loss of power
    #[arg(long)]
    flash: bool,
}

/// List the datums by index
#[derive(clap::Args, Debug)]
pub struct ListArgs {}

/// The index, name and region of each datum.
fn datums() -> impl Iterator<Item = (u16, &'static str, &'static str)> {
    let later = VENUS8_DATUMS.map(|(index, name)| (index, name, "Venus 8 only"));
    Datum::all().iter().map(|datum| (datum.index, datum.name, datum.region)).chain(later)
}

pub fn select(args: SelectArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let storage = if args.flash { Storage::SramAndFlash } else { Storage::Sram };
    let listed = datums().find(|&(index, ..)| index == args.index);
    let Some((rules, (index, name, region))) = SelectDatum::new(args.index, storage).zip(listed) else {
        return Err(Usage::new(format!("there is no datum {}; `gnss skytraq datums` lists them", args.index)).into());
    };
    let datum = format!("datum {index}, {name} ({region})");
    let mut connection = host.connect(&args.link)?;
    let mut conversation = Conversation::new(rules, args.link.patience());
    let result = Driver::new(&mut *connection, &mut Session::default()).run(&mut conversation);
    result.with_context(|| format!("cannot choose {datum}"))?;
    host.note(&format!("the receiver now uses {datum}"));
    Ok(())
}

pub fn list(_: ListArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut output = host.create(None, &[])?;
    let width = datums().map(|(_, name, _)| name.len()).max().unwrap_or_default();
    for (index, name, region) in datums() {
        writeln!(output, "{index:>3}  {name:width$}  {region}")?;
    }
    output.finish()
}
