//! Each side of the derive's rules. `tests/ui` has one case of each rule as a user sees it, at the cost of a compile.

use crate::{model, parse};

fn errors(declaration: &str) -> Vec<String> {
    let input = syn::parse_str(declaration).unwrap();
    let errors = parse::Errors::default();
    model::Item::new(&input, &errors);
    errors.into_result().err().into_iter().flatten().map(|error| error.to_string()).collect()
}

/// Each case is what takes the place of `@` in `declaration`, and part of its one error, or nothing if it has none.
#[track_caller]
fn check(declaration: &str, cases: &[(&str, &str)]) {
    for (part, expected) in cases {
        let errors = errors(&declaration.replace('@', part));
        assert_eq!(errors.len(), usize::from(!expected.is_empty()), "{part}: {errors:?}");
        assert!(errors.iter().all(|error| error.contains(expected)), "{part}: {errors:?}");
    }
}

#[test]
fn a_variant_is_refused_only_if_an_earlier_one_takes_all_that_it_would() {
    let hidden = "`A` already has this id";
    check(
        "#[frame(id = u8)] enum E { @ }",
        &[
            ("#[frame(id = 1..=5)] A { id: u8 }, #[frame(id = 5)] B", hidden),
            ("#[frame(id = 1..=5)] A { id: u8 }, #[frame(id = 5..=6)] B { id: u8 }", ""),
            ("#[frame(id = 1, len = 2)] A(u16), #[frame(id = 1, len = 2)] B(i16)", hidden),
            ("#[frame(id = 1, len = 2)] A(u16), #[frame(id = 1, len = 1)] B(u8)", ""),
            ("#[frame(id = 1, exact)] A(u16), #[frame(id = 1, exact)] B(u8)", ""),
            ("#[frame(id = 1, sub_id = 2)] A(u8), #[frame(id = 1, sub_id = 2)] B(u8)", hidden),
            ("#[frame(id = 1, sub_id = 2)] A(u8), #[frame(id = 1, sub_id = 3)] B(u8)", ""),
            ("A { id: u8, payload: u8 }, #[frame(id = 1)] B(u8)", "`A` is tried first and always fits"),
            ("A { id: u8, payload: u8 }, #[frame(id = none)] B", ""),
            ("A { id: u8, payload: u8 }, #[frame(unknown)] B { id: u8, payload: Bytes<4> }", ""),
        ],
    );
    check(
        "#[frame(id = Text<3>)] enum E { #[frame(id = \"GGA\")] A(u8), #[frame(id = @)] B(u8) }",
        &[("\"GGA\"", hidden), ("\"RMC\"", "")],
    );
}

#[test]
fn the_unknown_variant_and_the_one_with_no_id_take_no_condition() {
    let unknown = "the unknown variant takes whatever is left";
    let missing = "with no id there is no payload";
    check(
        "#[frame(id = u8)] enum E { #[frame(id = 1)] A(u8), @ }",
        &[
            ("#[frame(unknown, id = 2)] B { id: u8, payload: Bytes<4> }", unknown),
            ("#[frame(unknown, len = 2)] B { id: u8, payload: Bytes<4> }", unknown),
            ("#[frame(id = none)] B(u8)", missing),
            ("#[frame(id = none, len = 0)] B", missing),
        ],
    );
}

#[test]
fn a_field_has_to_hold_every_value_of_its_wire() {
    let narrow = "cannot hold every";
    check(
        "struct S { @ }",
        &[
            ("#[frame(wire = sm8)] a: i8", ""),
            ("#[frame(wire = sm8)] a: u8", narrow),
            ("#[frame(wire = i8)] a: u16", narrow),
            ("#[frame(wire = u8)] a: i8", narrow),
            ("#[frame(wire = bcd8)] a: i8", ""),
        ],
    );
}

#[test]
fn a_default_can_name_any_plain_field_but_only_an_earlier_derived_one() {
    check(
        "struct S { plain: u8, @ }",
        &[
            ("#[frame(default = plain)] a: u8, #[frame(default = a)] b: u8", ""),
            ("#[frame(default = b)] a: u8, b: u8", ""),
            ("#[frame(default = b)] a: u8, #[frame(default = plain)] b: u8", "is worked out later"),
        ],
    );
}

#[test]
fn the_data_may_choose_the_order_of_any_value_but_an_envelopes_message() {
    check(
        "#[frame(endian = big, sync = [1])] struct S { flag: bool, #[frame(endian = if flag { little } else { big })] @ }",
        &[("value: u16", ""), ("#[frame(message)] message: M", "the order of this field is fixed")],
    );
}

#[test]
fn words_of_deku_and_binrw_get_advice() {
    check(
        "struct S { #[frame(@ = 1)] a: u8 }",
        &[
            ("bytes", "`wire = u24`"),
            ("bit_order", "takes its bit order from `endian`"),
            ("id_pat", "give a range"),
            ("repr", "`wire = u8` on the enum"),
            ("pad_after", "#[frame(reserved)]"),
            ("align_before", "#[frame(align = 4)]"),
            ("calc", "a computed field is an `Auto<T>`"),
            ("map", "has to work both ways"),
            ("read_all", "already runs to the end"),
            ("skip", "use `when`"),
            ("parse_with", "implements `Wire`"),
            ("seek_before", "cannot seek"),
            ("big", "write `endian = big`"),
            ("magic", "did you mean `sync`?"),
            ("cond", "did you mean `when`?"),
            ("assert", "did you mean `valid`?"),
            ("assert_eq", "did you mean `constant`?"),
            ("crc", "did you mean `checksum`?"),
            ("bytes_read", "did you mean `len`?"),
            ("ctx", "did you mean `context`?"),
            ("id_type", "did you mean `id`?"),
            ("is_big", "did you mean `endian`?"),
        ],
    );
}
