//! Each rule of the derive, with the error that a user sees. `TRYBUILD=overwrite` renews the `.stderr` files.

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "the expected text is rustc 1.95's")]
fn misuse_is_a_compile_error_that_says_how_to_mend_it() {
    let cases = trybuild::TestCases::new();
    let topics = "attributes bit_layouts bits checksums codes conditions envelopes lists messages numbers order types";
    for topic in topics.split(' ') {
        cases.compile_fail(format!("{topic}/*.rs"));
    }
}

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "the expected text is rustc 1.95's")]
fn misuse_of_a_generic_type_is_an_error_where_it_is_used() {
    let cases = trybuild::TestCases::new();
    // With a case that passes, trybuild builds and does not only check, which would instantiate nothing.
    cases.pass("pass/names_like_the_macros.rs");
    cases.compile_fail("in_use/*.rs");
}

#[test]
fn generated_code_assumes_nothing_of_its_surroundings() {
    trybuild::TestCases::new().pass("pass/*.rs");
}
