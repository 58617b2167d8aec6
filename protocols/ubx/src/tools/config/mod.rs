//! `gnss ubx config` and `gnss ubx keys`.

mod text;

use std::io::Write as _;
use std::prelude::rust_2024::*;
use std::{format, vec};

use anyhow::{anyhow, bail};
use gnss_core::conversation::{Driver, DriverError, Failure, Patience};
use gnss_tools::task::{Host, LinkArgs, Usage};

use self::text::Selection;
use crate::Session;
use crate::cfg::{Layer, Layers, Setting};
use crate::config::{Definition, Format, Key, Read, Reading, Write};

/// Read and write the configuration of a u-blox 9 or later
#[derive(clap::Args)]
#[command(after_help = "Examples:
  gnss ubx config serial:/dev/ttyACM0@38400 get CFG-RATE-MEAS 'CFG-UART1-*'
  gnss ubx config serial:/dev/ttyACM0@38400 set CFG-RATE-MEAS=100 CFG-NAVSPG-DYNMODEL=automotive
  gnss ubx config tcp://rover:4000 set 0x20910009=1 --layer ram,flash --force

`gnss ubx keys` lists the keys that have names.")]
pub(super) struct Args {
    #[command(flatten)]
    link: LinkArgs,

    /// What to do
    action: Action,

    /// For get and delete: names, numbers, or a name's start and `*`. For set: KEY=VALUE. With none, get reads all
    #[arg(value_name = "KEY[=VALUE]")]
    items: Vec<String>,

    /// The layer to read, or the layers to change [default: ram; for delete, bbr]
    #[arg(long, visible_alias = "layers", value_name = "LAYER,...", value_delimiter = ',', ignore_case = true)]
    layer: Vec<LayerName>,

    /// Allow a change to flash, which outlasts a power cycle
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Action {
    /// Print KEY=VALUE for each key
    Get,
    /// Change all of the keys, or none if the receiver refuses one
    Set,
    /// Remove keys from bbr or flash, so that their defaults apply after a restart
    Delete,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum LayerName {
    /// The configuration in force
    Ram,
    /// Battery-backed RAM
    Bbr,
    /// Flash
    Flash,
    /// The firmware's defaults, which can only be read
    Default,
}

pub(super) fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    match args.action {
        Action::Get => get(&args, host),
        Action::Set => set(&args, host),
        Action::Delete => delete(&args, host),
    }
}

fn get(args: &Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let layer = match args.layer[..] {
        [] | [LayerName::Ram] => Layer::Ram,
        [LayerName::Bbr] => Layer::BatteryBackedRam,
        [LayerName::Flash] => Layer::Flash,
        [LayerName::Default] => Layer::Default,
        _ => bail!(Usage::new("get reads one layer at a time")),
    };
    let selection = Selection::parse(if args.items.is_empty() { vec!["*".into()] } else { args.items.clone() })?;
    let mut link = host.connect(&args.link)?;
    let mut output = host.create(None, &[])?;
    let mut session = Session;
    let mut driver = Driver::new(&mut *link, &mut session);

    let mut read = Read::new(&selection.keys, layer, args.link.patience());
    let mut missing = Vec::new();
    let mut found_any = false;
    while let Some(reading) = driver.next(&mut read)? {
        match reading {
            Reading::Found(setting) => {
                found_any = true;
                writeln!(output, "{}", text::setting(setting))?;
            }
            Reading::Missing(key) if selection.exact.contains(&key) => missing.push(key),
            Reading::Missing(_) => {}
        }
    }
    output.finish()?;

    // Only what has been stored is in these two, so they may well be empty.
    let is_storage = matches!(layer, Layer::BatteryBackedRam | Layer::Flash);
    match (&missing[..], is_storage) {
        ([], _) if found_any => {}
        ([], true) => host.note("nothing that was asked for is stored in that layer"),
        ([], false) => bail!("the receiver has none of those keys; before u-blox 9 there are no keys at all"),
        (keys, true) => bail!("not stored in that layer, or not known to the receiver: {}", text::list(keys)),
        (keys, false) => bail!("the receiver does not know {}", text::list(keys)),
    }
    Ok(())
}

fn set(args: &Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let settings = text::parse_settings(&args.items)?;
    let layers = layers(args, LayerName::Ram)?;
    let patience = args.link.patience();
    let mut link = host.connect(&args.link)?;
    let mut session = Session;
    let mut driver = Driver::new(&mut *link, &mut session);

    let mut write = Write::set(&settings, layers, patience);
    match driver.run(&mut write) {
        Err(DriverError::Failed(Failure::Refused(refusal))) => {
            let cause = why_refused(&mut driver, &settings, patience);
            bail!("refused by the receiver ({refusal}), so nothing was changed{cause}")
        }
        result => result?,
    }
    match write.unconfirmed() {
        Some(reason) => host.note(&format!("sent, but not confirmed: {reason}")),
        None => host.note(&format!("set {}", text::count(settings.len()))),
    }
    Ok(())
}

/// A NAK does not say which key it is about. Every key that the receiver knows has a default, so that tells them apart.
fn why_refused(driver: &mut Driver<'_, Session>, settings: &[Setting], patience: Patience) -> String {
    let keys: Vec<Key> = settings.iter().map(|setting| setting.key).collect();
    let mut read = Read::new(&keys, Layer::Default, Patience::new(patience.timeout, 0));
    let mut unknown = Vec::new();
    loop {
        match driver.next(&mut read) {
            Ok(Some(Reading::Missing(key))) => unknown.push(key),
            Ok(Some(Reading::Found(_))) => {}
            Ok(None) if unknown.is_empty() => {
                return ": it knows the keys, so a value or a layer is not allowed".into();
            }
            Ok(None) => return format!(": it does not know {}", text::list(&unknown)),
            Err(_) => return String::new(),
        }
    }
}

fn delete(args: &Args, host: &mut dyn Host) -> anyhow::Result<()> {
    if args.items.is_empty() {
        bail!(Usage::new("delete needs a key, or '*' for all"));
    }
    let selection = Selection::parse(args.items.clone())?;
    let layers = layers(args, LayerName::Bbr)?;
    if layers.ram {
        bail!(Usage::new("nothing can be deleted from ram; choose bbr or flash"));
    }
    let mut link = host.connect(&args.link)?;
    Driver::new(&mut *link, &mut Session).run(&mut Write::delete(&selection.keys, layers, args.link.patience()))?;
    host.note("deleted; the defaults apply from the next restart");
    Ok(())
}

fn layers(args: &Args, usual: LayerName) -> anyhow::Result<Layers> {
    let has = |name| args.layer.contains(&name) || (args.layer.is_empty() && name == usual);
    if has(LayerName::Default) {
        bail!(Usage::new("the default layer cannot be changed; choose ram, bbr or flash"));
    }
    if has(LayerName::Flash) && !args.force {
        return Err(anyhow!("this writes to the receiver's flash, so nothing was sent; add --force if you mean it"));
    }
    Ok(Layers {
        ram: has(LayerName::Ram),
        battery_backed_ram: has(LayerName::Bbr),
        flash: has(LayerName::Flash),
        reserved: 0,
    })
}

/// List the configuration keys that have names
#[derive(clap::Args)]
pub(super) struct ListArgs {
    /// Only those with this in their name or description
    word: Option<String>,
}

pub(super) fn list_keys(args: ListArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let word = text::letters(args.word.as_deref().unwrap_or_default());
    let mut output = host.create(None, &[])?;
    for definition in Definition::all() {
        let name = definition.to_string();
        if !text::letters(&name).contains(&word) && !text::letters(definition.doc).contains(&word) {
            continue;
        }
        write!(output, "{name:<38} {:#010x}  {}", definition.key.0, definition.doc)?;
        if let Format::Code(codes) = definition.format {
            write!(output, " {}.", text::codes(codes))?;
        }
        writeln!(output)?;
    }
    output.finish()
}
