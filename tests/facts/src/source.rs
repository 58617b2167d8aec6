//! Finds the declarations in a crate's source, since a walk of the schema misses those that no message holds.

use std::path::Path;

/// The name of each public type that derives `Frame` in this folder's files.
pub fn derived_types(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            names.extend(derived_types(&path));
            continue;
        }
        let source = std::fs::read_to_string(path).unwrap();
        let mut derives_frame = false;
        for line in source.lines().map(str::trim) {
            derives_frame |= line.starts_with("#[derive(") && line.contains("Frame");
            let item = line.strip_prefix("pub struct ").or(line.strip_prefix("pub enum "));
            if let Some(item) = item.filter(|_| derives_frame) {
                derives_frame = false;
                names.push(item.chars().take_while(char::is_ascii_alphanumeric).collect());
            }
        }
    }
    // In a macro, the name is a `$variable`.
    names.retain(|name: &String| !name.is_empty());
    names
}
