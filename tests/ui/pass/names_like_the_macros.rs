#![allow(dead_code)]

use gnss_core::{Auto, Bytes, Frame};

struct Result;
struct Option;
struct Wire;
struct Size;
struct Reader;

#[derive(Frame)]
struct Field(u8);

#[derive(Frame)]
#[frame(endian = little)]
struct Locals<O, V> {
    input: u8,
    _input: u8,
    output: O,
    visitor: V,
    source: Field,
    names: u8,
    run: u8,
    at0: u8,
    remaining: u8,
    r#type: u8,
    #[frame(length_of = fields)]
    len: Auto<u8>,
    #[frame(valid = fields.len() < size_of::<core::result::Result<u16, u16>>(), default = Bytes::new())]
    fields: Bytes<4>,
    #[frame(when = input + _input + names + run + at0 + remaining + r#type + len == 36)]
    value: core::option::Option<u8>,
}

macro_rules! declare {
    ($name:ident, $flag:ident, $ty:ty, $scale:expr, $len:expr) => {
        #[derive(Frame)]
        #[frame(endian = big)]
        struct $name {
            $flag: bool,
            #[frame(scale = $scale)]
            input: [$ty; $len],
            #[frame(when = $flag)]
            run: core::option::Option<$ty>,
        }
    };
}

declare!(FromMacro, names, u16, 0.5, 1);

fn main() {
    let wire = [1, 2, 0, 0, 0, 3, 4, 5, 9, 11, 1, 0xff, 42];
    let locals = Locals::<u8, u8>::decode(&wire).unwrap();
    assert_eq!(locals.value, Some(42));
    assert_eq!(locals.encode_to_vec().unwrap(), wire);
    assert_eq!(FromMacro::decode(&[1, 0, 2, 0, 3]).unwrap().run, Some(3));
}
