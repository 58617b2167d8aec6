//! Compares a protocol's schema with a table of what its specification says.
//!
//! A wrong scale or code is wrong in both directions, so no round trip sees it. Each protocol's tests include this
//! module by its path. `docs/facts.md` describes the tables.

mod declared;
mod quantity;
mod table;

use std::collections::BTreeSet;
use std::path::Path;

use gnss_core::schema::{ByteOrder, Kind, Type};

use self::table::{Row, Table};

/// What a table is to be compared with.
pub struct Protocol<'a> {
    /// The envelope, and each type that it does not lead to.
    pub types: &'a [&'static Type],
    /// The byte order of every type whose section names no other.
    pub order: ByteOrder,
    /// Whether another test compares each field's place, width and sign with another implementation. If so, a row may
    /// leave out the wire type, and a field with no unit, scale or code needs no row.
    pub has_differential_test: bool,
}

impl Protocol<'_> {
    /// Fails with every disagreement between the declarations and the table at this path in the crate.
    #[track_caller]
    pub fn assert_agrees_with(&self, table_path: &str) {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let table = std::fs::read_to_string(root.join(table_path)).unwrap();
        let mut faults = self.faults(&table);

        let walked: Vec<_> = declared::types_within(self.types).iter().map(|ty| ty.name).collect();
        let missed = declared::names_in_source(&root.join("src")).into_iter().filter(|name| !walked.contains(&&**name));
        faults.extend(missed.map(|name| format!("{name}: no message leads to it, so add it to the test's `types`")));
        assert!(faults.is_empty(), "{} faults against {table_path}:\n{}\n", faults.len(), faults.join("\n"));
    }

    /// Every disagreement with the table in this text, one a line.
    pub fn faults(&self, table: &str) -> Vec<String> {
        let table = match Table::parse(table) {
            Ok(table) => table,
            Err(error) => return vec![error],
        };
        let types = declared::types_within(self.types);
        let mut faults: BTreeSet<_> = types.iter().flat_map(|ty| self.faults_of(ty, &table)).collect();
        for name in table.type_names().filter(|name| types.iter().all(|ty| ty.name != *name)) {
            faults.insert(format!("{name}: the table has it, but no such type is declared"));
        }
        faults.into_iter().collect()
    }

    fn faults_of(&self, ty: &Type, table: &Table) -> Vec<String> {
        let declared = declared::rows(ty, self.order);
        let expected = table.rows(ty.name);
        let is_struct = matches!(ty.kind, Kind::Struct(_));
        let is_partial = is_struct && self.has_differential_test;

        let mut faults = Vec::new();
        let mut unmatched: Vec<_> = declared.iter().enumerate().collect();
        let mut last_place = 0;
        for row in expected {
            let mut report = |fault: String| faults.push(format!("{}.{}: {fault} (line {})", ty.name, row.name, row.line));
            let Some(index) = unmatched.iter().position(|(_, ours)| ours.name == row.name) else {
                report("the table has it, but it is not declared".into());
                continue;
            };
            let (place, ours) = unmatched.remove(index);
            if !agree(row, ours, is_partial) {
                report(format!("the table says `{row}`, the declaration `{ours}`"));
            }
            if is_struct && place < last_place {
                report(format!("the table has it after `{}`, the declaration before", declared[last_place].name));
            }
            last_place = place;
        }
        let unlisted = unmatched.iter().filter(|(_, ours)| !(is_partial && ours.is_plain));
        // The declared values are not shown, so that nobody is tempted to copy them into the table.
        faults.extend(unlisted.map(|(_, ours)| format!("{}.{}: the table has no row for it", ty.name, ours.name)));
        faults
    }
}

fn agree(expected: &Row, declared: &Row, wire_is_optional: bool) -> bool {
    let wire_agrees = expected.wire == declared.wire || (wire_is_optional && expected.wire.is_none());
    wire_agrees && expected.words == declared.words && expected.quantity.is_same_as(&declared.quantity)
}
