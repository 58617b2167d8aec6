//! Compares a protocol's schema with a table of what its specification says.
//!
//! A wrong scale or code is wrong in both directions, so no round trip sees it. `docs/facts.md` describes the tables.

mod declared;
mod quantity;
mod source;
mod table;

use std::collections::BTreeSet;
use std::path::Path;

use gnss_core::schema::{ByteOrder, Kind, Type};

use crate::declared::Found;
use crate::table::Table;

/// The declarations that a table is compared with.
pub struct Protocol<'a> {
    /// The envelope, and each type that it does not lead to.
    pub types: &'a [&'static Type],
    /// The byte order wherever the table names no other.
    pub order: ByteOrder,
}

impl Protocol<'_> {
    /// Fails with every disagreement between the declarations and `tests/facts.txt` of the crate in this folder.
    #[track_caller]
    pub fn assert_agrees_with_table_in(&self, crate_folder: &str) {
        let crate_folder = Path::new(crate_folder);
        let table = std::fs::read_to_string(crate_folder.join("tests/facts.txt")).unwrap();
        let mut faults = self.faults(&table);

        let found = declared::types_within(self.types);
        for name in source::derived_types(&crate_folder.join("src")) {
            if found.iter().all(|found| found.ty.name != name) {
                faults.push(format!("{name}: no message leads to it, so add it to the test's `types`"));
            }
        }
        assert!(faults.is_empty(), "the declarations disagree with tests/facts.txt:\n{}\n", faults.join("\n"));
    }

    /// Every disagreement with the table in this text, one a line.
    pub fn faults(&self, table: &str) -> Vec<String> {
        let table = match Table::parse(table) {
            Ok(table) => table,
            Err(error) => return vec![error],
        };
        let found = declared::types_within(self.types);
        // A type that several messages share is reported once.
        let mut faults: BTreeSet<_> = found.iter().flat_map(|found| self.faults_of(found, &table)).collect();
        for heading in table.headings() {
            if !found.iter().any(|found| found.headings().iter().any(|ours| ours == heading)) {
                faults.insert(format!("{heading}: the table has it, but no such type is declared"));
            }
        }
        faults.into_iter().collect()
    }

    fn faults_of(&self, found: &Found, table: &Table) -> Vec<String> {
        let declared = declared::rows(found.ty, self.order);
        let order_matters = matches!(found.ty.kind, Kind::Struct(_));

        let mut faults = Vec::new();
        let mut unmatched: Vec<_> = declared.iter().enumerate().collect();
        let mut last_index = 0;
        for row in table.rows(&found.headings()) {
            let mut report =
                |fault| faults.push(format!("{}.{}: {fault} (line {})", found.ty.name, row.name, row.line));
            let Some(position) = unmatched.iter().position(|(_, ours)| ours.name == row.name) else {
                report("the table has it, but it is not declared".into());
                continue;
            };
            let (index, ours) = unmatched.remove(position);
            if !row.agrees_with(ours) {
                report(format!("the table says `{row}`, the declaration `{ours}`"));
            }
            if order_matters && index < last_index {
                report(format!("the table has it after `{}`, the declaration before", declared[last_index].name));
            }
            last_index = index;
        }
        // The declared values are not shown, so that nobody is tempted to copy them into the table.
        let unlisted = |name| format!("{}.{name}: the table has no row for it", found.ty.name);
        faults.extend(unmatched.iter().map(|(_, ours)| unlisted(&ours.name)));
        faults
    }
}
