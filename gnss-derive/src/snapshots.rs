//! Compares the expansion of each declaration in `snapshots/NAME.rs` with `snapshots/NAME.expanded.rs`.
//!
//! After changing the generated code on purpose, run this and review the diff:
//!
//! ```sh
//! UPDATE_SNAPSHOTS=1 cargo test -p gnss-derive
//! ```

use std::path::Path;
use std::{env, fs};

fn check(name: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    let declaration = fs::read_to_string(folder.join(format!("{name}.rs"))).unwrap();
    let tokens = crate::expand(&syn::parse_str(&declaration).unwrap());
    let expanded = prettyplease::unparse(&syn::parse2(tokens).unwrap());

    let path = folder.join(format!("{name}.expanded.rs"));
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, &expanded).unwrap();
    }
    let snapshot = fs::read_to_string(&path).unwrap_or_default();
    // By lines, since git may check the snapshot out with CR LF.
    let same_lines = snapshot.lines().zip(expanded.lines()).take_while(|(old, new)| old == new).count();
    assert_eq!(
        expanded.lines().nth(same_lines),
        snapshot.lines().nth(same_lines),
        "the expansion differs from {}:{}; if that is meant, run `UPDATE_SNAPSHOTS=1 cargo test -p gnss-derive`",
        path.display(),
        same_lines + 1,
    );
}

#[test]
fn neighbouring_numbers_share_one_length_check() {
    check("numbers");
}

#[test]
fn an_enum_of_codes_is_one_integer() {
    check("codes");
}

#[test]
fn bit_fields_are_shifts_and_masks() {
    check("bit_fields");
}

#[test]
fn a_bit_layout_is_read_in_bits() {
    check("bit_layout");
}

#[test]
fn an_inline_count_comes_before_its_list() {
    check("list");
}

#[test]
fn a_message_enum_is_a_match_on_its_id() {
    check("messages");
}

#[test]
fn an_envelope_has_a_probe_and_a_decoder() {
    check("envelope");
}

#[test]
fn a_mistake_gives_one_error_and_a_stub() {
    check("mistake");
}
