//! The source that a template is built from.

use gnss_core::ErrorKind;
use gnss_core::schema::{Field, Kind, Role, Rule, Type, VariantId};
use gnss_core::wire::{Failed, Source};

use super::simplest;

/// The values tried for each field: enough for every bit of a 64-bit word.
pub(super) const PICKS: usize = 66;

/// A source of plain values. Each place that it steps into has a pick: 0, unless `changes` has another.
pub(super) struct Plain<'a> {
    /// The variants that are yet to be picked.
    route: &'a [(&'static str, usize)],
    changes: &'a [(usize, usize)],
    /// How many places it has stepped into.
    pub places: usize,
    /// The names of the fields that it was asked for whose default depends on other fields.
    pub derived: Vec<&'static str>,
    path: Vec<(Option<&'static Field>, usize)>,
    len: Option<usize>,
    first_id: Option<u64>,
    bytes: Vec<u8>,
}

impl<'a> Plain<'a> {
    pub fn new(route: &'a [(&'static str, usize)], changes: &'a [(usize, usize)]) -> Self {
        Self {
            route,
            changes,
            places: 0,
            derived: Vec::new(),
            path: Vec::new(),
            len: None,
            first_id: None,
            bytes: Vec::new(),
        }
    }

    fn next_pick(&mut self) -> usize {
        let place = self.places;
        self.places += 1;
        self.changes.iter().rfind(|change| change.0 == place).map_or(0, |change| change.1)
    }

    fn step(&mut self, field: Option<&'static Field>) {
        let pick = self.next_pick();
        self.path.push((field, pick));
    }

    fn field_here(&self) -> Option<&'static Field> {
        self.path.iter().rev().find_map(|(field, _)| *field)
    }

    fn pick(&self) -> usize {
        self.path.last().map_or(0, |(_, pick)| *pick)
    }
}

impl Source for Plain<'_> {
    fn begin(&mut self, _: &'static Type) -> Result<(), Failed> {
        self.len = None;
        Ok(())
    }

    fn field(&mut self, field: &'static Field, optional: bool) -> Result<bool, Failed> {
        let pick = self.next_pick();
        // Whatever has a default keeps it, and any other optional field is shown.
        if field.rules().iter().any(|rule| matches!(rule, Rule::Derived(_))) {
            self.derived.push(field.name);
        }
        let is_declared = field.rules().iter().any(|rule| matches!(rule, Rule::Default(_) | Rule::Derived(_)));
        let has_default = field.has_default || is_declared || matches!(field.role, Role::Reserved | Role::Extra);
        let is_given = !optional || if has_default { pick > 0 } else { pick != PICKS - 1 };
        if is_given {
            self.path.push((Some(field), pick));
        }
        Ok(is_given)
    }

    fn count(&mut self, min: usize, max: usize) -> Result<usize, Failed> {
        let item_len = self.field_here().and_then(|field| match field.ty.kind {
            Kind::List { item, .. } => item.size.fixed_len(),
            _ => None,
        });
        let filling = self.len.take().zip(item_len).and_then(|(len, item_len)| len.checked_div(item_len));
        // One item shows what an item looks like.
        Ok(filling.unwrap_or(if self.pick() < 2 { 1 - self.pick() } else { self.pick() }).min(max).max(min))
    }

    fn item(&mut self, _: usize) -> Result<(), Failed> {
        self.step(None);
        Ok(())
    }

    fn variant(&mut self, ty: &'static Type) -> Result<usize, Failed> {
        let variants = ty.variants();
        let index = match self.route {
            [(name, index), rest @ ..] if *name == ty.name => {
                self.route = rest;
                *index
            }
            _ => self.pick(),
        };
        let variant = variants.get(index).ok_or(Failed)?;
        self.step(Some(&variant.payload));
        // A layout for any id is shown with a real one.
        let first_id = variants.iter().find_map(|variant| match variant.id {
            VariantId::Number(id) => Some(id),
            _ => None,
        });
        self.first_id = match variant.id {
            VariantId::Any => first_id,
            VariantId::Range(first, _) => Some(first),
            _ => None,
        };
        Ok(index)
    }

    fn id(&mut self) -> Result<(), Failed> {
        self.step(None);
        Ok(())
    }

    fn leave(&mut self) {
        self.path.pop();
        self.len = None;
        self.first_id = None;
    }

    fn integer(&mut self, ty: &'static Type) -> Result<i128, Failed> {
        let is_id = matches!(self.path.last(), Some((None, _)));
        let (min, max) = ty.range();
        let simplest = simplest::integer(self.field_here(), ty);
        let value = match (self.pick(), ty.kind) {
            (0, _) => self.first_id.filter(|_| is_id).map_or(simplest, i128::from),
            (pick @ PICKS.., Kind::Bits(_)) => (pick - PICKS) as i128,
            (PICKS.., _) => return Err(Failed),
            (pick, Kind::Enum { labels, .. }) => labels.get(pick - 1).ok_or(Failed)?.value.into(),
            (pick, Kind::Bits(_) | Kind::Bitmap { .. }) => simplest ^ 1 << (pick - 1),
            (pick @ ..=32, _) => pick as i128,
            (33, _) => max,
            (pick, _) => 1 << (pick - 28),
        };
        if (min..=max).contains(&value) { Ok(value) } else { Err(Failed) }
    }

    fn float(&mut self, _: &'static Type, min: f64, max: f64) -> Result<f64, Failed> {
        Ok((simplest::float(self.field_here()) + self.pick() as f64).min(max).max(min))
    }

    fn bytes(&mut self, ty: &'static Type) -> Result<&[u8], Failed> {
        let len = self.len.take();
        let pick = self.pick();
        self.bytes = match ty.kind {
            Kind::Bytes => vec![0; len.or(ty.size.fixed_len()).unwrap_or(pick)],
            Kind::TextParts => vec![0; self.field_here().map_or(0, |field| field.parts.len()).max(1)],
            _ => vec![if pick % 2 == 1 { b'A' } else { b'0' }; len.unwrap_or(pick.div_ceil(2))],
        };
        Ok(&self.bytes)
    }

    fn is_empty(&mut self) -> bool {
        self.pick() == PICKS - 2
    }

    fn expect_len(&mut self, len: usize) {
        self.len = Some(len).filter(|len| *len <= usize::from(u16::MAX));
    }

    fn prefers_defaults(&self) -> bool {
        true
    }

    fn refuse(&mut self, _: ErrorKind) -> Failed {
        Failed
    }
}
