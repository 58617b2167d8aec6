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

#[test]
fn only_a_near_word_is_suggested() {
    assert!(errors("struct S { #[frame(scael = 1)] a: u8 }")[0].ends_with("did you mean `scale`?"));
    assert!(!errors("struct S { #[frame(zzzzzz = 1)] a: u8 }")[0].contains("did you mean"));
}

#[test]
fn a_variant_keeps_its_id_only_where_the_id_varies() {
    check(
        "#[frame(id = u8)] enum E { @ }",
        &[
            ("#[frame(id = 1)] A { id: u8, payload: u8 }", "has one id, so it need not keep it"),
            ("#[frame(id = 1)] A { id: u8, count: u8 }", ""),
            ("#[frame(id = 1..4)] A { id: u8 }, #[frame(id = 3)] B", "`A` already has this id"),
            ("#[frame(id = 1..4)] A { id: u8 }, #[frame(id = 4)] B", ""),
        ],
    );
    check("enum E { #[frame(len = 1)] @ }", &[("A { id: u8, payload: u8 }", "the enum has no ids to keep")]);
}

#[test]
fn there_is_one_unknown_variant_and_it_keeps_the_bytes_as_they_are() {
    let keeps = "the unknown variant keeps its bytes";
    check(
        "#[frame(context = u8)] enum E { #[frame(len = 1)] A(u8), #[frame(unknown)] @ }",
        &[
            ("B(Bytes<4>)", ""),
            ("B", keeps),
            ("B(u8, Bytes<4>)", keeps),
            ("B(#[frame(len = context)] Bytes<4>)", keeps),
            ("B(Bytes<4>), #[frame(unknown)] C(Bytes<8>)", "`B` already takes whatever is left"),
        ],
    );
    let keeps = "the unknown variant keeps the code; write `B(u8)`";
    check(
        "#[frame(wire = u8)] enum E { A, #[frame(unknown)] @ }",
        &[("B(u8)", ""), ("B(u16)", keeps), ("B { code: u8 }", keeps)],
    );
}

#[test]
fn exact_and_sub_id_need_one_id_in_a_layout_of_bytes() {
    let exact = "`exact` goes on a variant that holds one type";
    let sub_id = "a `sub_id` goes beside one numeric `id`";
    check(
        "#[frame(id = u8)] enum E { @ }",
        &[
            ("#[frame(id = 1, sub_id = 2, exact)] A(u8)", exact),
            ("#[frame(id = 1..=2, sub_id = 2)] A { id: u8 }", sub_id),
        ],
    );
    check(
        "#[frame(id = u8, layout = bits, endian = big)] enum E { #[frame(id = 1, @)] A(u8) }",
        &[("exact", exact), ("sub_id = 2", sub_id), ("len = 1", "")],
    );
}

#[test]
fn a_variant_supersedes_only_a_later_one_with_an_id_in_common() {
    let refused = "`Old` has to be a variant of the same id, and come after this one";
    check(
        "#[frame(id = u8)] enum E { #[frame(id = 3, len = 2, supersedes = Old)] New(u16), @ }",
        &[
            ("#[frame(id = 3)] Old(u8)", ""),
            ("#[frame(id = 1..=3)] Old { id: u8 }", ""),
            ("#[frame(id = 3..=5)] Old { id: u8 }", ""),
            ("#[frame(id = 1..=2)] Old { id: u8 }", refused),
            ("#[frame(id = 4..=5)] Old { id: u8 }", refused),
            ("#[frame(id = none)] Old", refused),
        ],
    );
    check(
        "#[frame(id = u8)] enum E { @ }",
        &[
            ("#[frame(id = 3, supersedes = Old)] Old(u8)", refused),
            ("#[frame(len = 1, supersedes = Old)] New { id: u8, payload: u8 }, #[frame(id = none)] Old", refused),
        ],
    );
}

#[test]
fn a_variant_of_an_enum_of_envelopes_holds_one() {
    check(
        "#[frame(envelope)] enum E { @ }",
        &[("A(Packet)", ""), ("A(Packet, u8)", "each variant holds one envelope")],
    );
}

#[test]
fn a_bias_and_a_constant_have_to_fit_their_wire() {
    let too_large = "cannot hold even this bias";
    check(
        "struct S { #[frame(count_of = items, bias = @)] count: Auto<u8>, items: List<u8, 4> }",
        &[("255", ""), ("256", too_large), ("-256", "")],
    );
    check(
        "#[frame(layout = bits, endian = big)] struct S { #[frame(@)] a: Auto<i16> }",
        &[
            ("wire = sm8, constant = -127", ""),
            ("wire = sm8, constant = -128", "which holds -127 to 127"),
            ("wire = bcd8, constant = 100", "which holds 0 to 99"),
            ("wire = bcd10, constant = 400", "which holds 0 to 399"),
            ("wire = u1, constant = 1", ""),
            ("wire = sm2, constant = 1", ""),
        ],
    );
}

#[test]
fn a_scale_needs_a_float_that_loses_nothing() {
    check(
        "#[frame(layout = bits, endian = big)] struct S { @ }",
        &[
            ("#[frame(wire = u48, scale = 0.5)] a: u64", ""),
            ("#[frame(wire = u49, scale = 0.5)] a: u64", "a float cannot tell all 64-bit values apart"),
            ("#[frame(wire = f32)] a: f32", ""),
            ("#[frame(wire = f64)] a: f64", ""),
            ("#[frame(wire = f32, scale = 0.5)] a: f64", ""),
            ("#[frame(wire = f32, offset = 1)] a: f64", "an `offset` would lose the small values"),
            ("#[frame(wire = f32, scale = 0.5)] a: f32", "make the field `f64`"),
            ("#[frame(wire = f64)] a: f32", "no float holds every scaled `f64`"),
        ],
    );
}

#[test]
fn a_field_ends_in_one_way() {
    let until = "`until` takes the terminator itself";
    check(
        "struct S { n: u8, #[frame(@)] a: Bytes<9> }",
        &[
            ("count = n, len = n", "`count` and `len` both say where the field ends"),
            ("len = n, until = 0", "`len` and `until` both say where the field ends"),
            ("until = b\"12345678\"", ""),
            ("until = b\"123456789\"", until),
            ("until = \"end\"", until),
        ],
    );
    let counted = "already has a count, a `len` or an `until`";
    check(
        "struct S { #[frame(count_of = a)] n: Auto<u8>, #[frame(@)] a: Bytes<9> }",
        &[("count = 2", counted), ("len = 2", counted), ("until = 0", counted)],
    );
}

#[test]
fn width_and_max_are_refused_where_they_would_do_nothing() {
    check(
        "#[frame(layout = bits, endian = big)] struct S { n: u8, @ }",
        &[
            ("#[frame(width = n)] a: u16", ""),
            ("#[frame(width = n, wire = bcd8)] a: u16", "`width`"),
            ("#[frame(width = n, scale = 2)] a: u16", "`width`"),
            ("#[frame(max = 4)] a: Vec<u8>", ""),
            ("#[frame(max = 4)] a: List<u8, 4>", "`max`"),
        ],
    );
}

#[test]
fn a_type_with_no_layout_gets_advice() {
    check(
        "struct S { a: @ }",
        &[
            ("[Option<u8>; 2]", "has to be the field's outermost type"),
            ("Box<Self>", "a layout cannot hold itself"),
            ("Box<Other>", ""),
        ],
    );
}

#[test]
fn a_stuffing_in_capitals_is_a_constant_unless_it_spells_a_known_one() {
    check(
        "#[frame(endian = big, trailer = [0], stuffing = @)] struct S { a: u8 }",
        &[("OUR_ESCAPES", ""), ("COBS", "did you mean `Cobs`?"), ("Cobbs", "did you mean `Cobs`?")],
    );
}

#[test]
fn a_bit_field_is_a_plain_integer_and_reserved_bits_fit_their_field() {
    check(
        "#[frame(bits = u16)] struct S { @ }",
        &[
            ("#[frame(bits = 0..16, wire = bcd16)] a: u16", "a bit field cannot be `bcd16`"),
            ("#[frame(bits = 8..16)] a: u8, #[frame(reserved)] b: u8", ""),
            ("#[frame(bits = 9..16)] a: u8, #[frame(reserved)] b: u8", "make this `u16`"),
        ],
    );
}

#[test]
fn optional_sync_bytes_come_first_and_before_one_constant_byte() {
    let unknown_byte = "needs a known first byte";
    check(
        "#[frame(endian = big)] struct S { #[frame(optional_sync = [1])] synced: bool, @ }",
        &[
            ("#[frame(constant = 2)] a: Auto<u8>", ""),
            ("#[frame(constant = 2)] a: Auto<u16>", unknown_byte),
            ("a: u8", unknown_byte),
            (
                "#[frame(constant = 2)] a: Auto<u8>, #[frame(optional_sync = [3])] b: bool",
                "has to be on the first field",
            ),
        ],
    );
}

#[test]
fn two_lengths_may_end_together_but_may_not_cross() {
    check(
        "struct S { #[frame(length_of = a..=@)] outer: Auto<u8>, #[frame(length_of = b..=c)] inner: Auto<u8>,
                    a: Varies, b: Varies, c: Varies }",
        &[("c", ""), ("b", "this length's range crosses that of `outer`")],
    );
}

#[test]
fn an_expression_names_only_what_has_a_value() {
    check(
        "struct S { #[frame(constant = 1)] one: Auto<u8>, #[frame(align = 4)] gap: Auto<u8>, @ }",
        &[
            ("#[frame(len = one)] a: Bytes<4>", ""),
            ("#[frame(len = gap)] a: Bytes<4>", "`gap` is padding"),
            ("#[frame(default = one)] a: u8", "`one` is not in a record"),
        ],
    );
}

#[test]
fn a_trimmed_field_has_a_size_of_its_own() {
    let bounded = "cannot be optional, `extra`, counted or of a `len`";
    let circular = "cannot depend on a length or on `context`";
    check(
        "#[frame(context = u8)] struct S { #[frame(trim_zeros)] a: @ }",
        &[("Inner", "add `endian = little` or `big`")],
    );
    check(
        "#[frame(endian = big)] struct S { #[frame(length_of = a)] length: Auto<u8>, n: u8, #[frame(trim_zeros, @ }",
        &[
            ("context = n)] a: Inner", ""),
            ("context = length)] a: Inner", circular),
            ("count = n)] a: Bytes<4>", bounded),
            ("len = n)] a: Bytes<4>", bounded),
            ("extra)] a: Bytes<4>", bounded),
            (")] a: Option<u8>", bounded),
        ],
    );
}

#[test]
fn no_size_may_depend_on_itself_through_padding() {
    check(
        "struct S { #[frame(length_of = a..=@, wire = varint)] n: Auto<u16>, a: Bytes<4>, #[frame(align = 4)] gap: Auto<u8> }",
        &[("a", ""), ("gap", "the size of `n` depends on itself")],
    );
}

#[test]
fn a_number_takes_no_context_and_a_struct_has_one_message() {
    check("#[frame(number, @)] struct S(u8);", &[("", ""), ("context = u8", "a `number` stands alone")]);
    check(
        "struct S { #[frame(message)] a: A, @ b: B }",
        &[("", ""), ("#[frame(message)]", "a struct has one `message`")],
    );
}

#[test]
fn a_lone_word_chooses_the_order_only_if_it_is_a_field_or_the_context() {
    check(
        "#[frame(context = Endian)] struct S { order: Order, #[frame(endian = @)] a: u16 }",
        &[("order", ""), ("context", ""), ("middle", "`endian`")],
    );
}

#[test]
fn a_comma_between_generic_arguments_does_not_end_an_attribute() {
    check(
        "struct S { n: u8, #[frame(len = @, default = 1)] a: Inner }",
        &[("size_of::<Pair<Two<u8, u8>, u8>>()", ""), ("usize::from(n) >> size_of::<Pair<u8, u8>>()", "")],
    );
    check("struct S { n: u8, #[frame(valid = @, valid = true)] a: u8 }", &[("n < 2", "twice"), ("n > 2", "twice")]);
    check("struct S { #[frame(valid = a > f::<A, B>(), unit = \"m\")] a: u8 }", &[("", "")]);
}
