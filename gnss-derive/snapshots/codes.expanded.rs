#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::bits::Code for Mode {
        const SIGNED: bool = false;
        const WIDTH: u32 = 8u32;
        const NAMED: (i64, i64) = (0i64, 3i64);
        #[inline]
        fn from_code(code: i64) -> _gnss::Option<Self> {
            match code {
                0 => Some(Self::Car),
                3 => Some(Self::Boat),
                _ => Some(Self::Unknown(code as u8)),
            }
        }
        #[inline]
        fn to_code(&self) -> i64 {
            match self {
                Self::Car => 0,
                Self::Boat => 3,
                Self::Unknown(code) => *code as i64,
            }
        }
    }
    #[automatically_derived]
    impl _gnss::Wire for Mode {
        const SIZE: _gnss::Size = _gnss::Size::fixed(1);
        const TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Mode",
                _gnss::Size::fixed(1),
                _gnss::Kind::Enum {
                    labels: &[
                        _gnss::Label::new(0, "Car", ""),
                        _gnss::Label::new(3, "Boat", ""),
                    ],
                    signed: false,
                    open: true,
                },
            )
            .doc("");
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            _gnss::bits::read_code::<Self, u8, __O>(input)
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            _gnss::bits::write_code::<Self, u8, __O>(self, output)
        }
        #[inline]
        fn wire_len(&self) -> usize {
            1
        }
        #[inline]
        fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            visitor: &mut __V,
        ) {
            _gnss::bits::visit_code(self, field, visitor, None)
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            _gnss::bits::build_code(source)
        }
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl _gnss::Frame for Mode
    where
        for<'__a> Self: _gnss::HasByteOrder<'__a>,
    {
        type Order = _gnss::Little;
    }
    #[automatically_derived]
    impl _gnss::From<u8> for Mode {
        #[inline]
        fn from(code: u8) -> Self {
            <Self as _gnss::bits::Code>::from_code(code as i64)
                .unwrap_or(Self::Unknown(code))
        }
    }
    #[automatically_derived]
    impl _gnss::From<Mode> for u8 {
        #[inline]
        fn from(value: Mode) -> Self {
            _gnss::bits::Code::to_code(&value) as Self
        }
    }
};
