#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::bits::Packed for Status {
        const NAMES: &'static _gnss::Names = &_gnss::Names {
            words: "Status locked trim reserved",
            sizes: &[],
        };
        #[inline]
        fn unpack(raw: u64) -> _gnss::Result<Self, _gnss::bits::Fault> {
            Ok(Self {
                locked: _gnss::bits::flag(raw, 0u32),
                trim: _gnss::bits::signed(raw, 4u32, 4u32) as i8,
                reserved: (raw & 14u64) as u8,
            })
        }
        #[inline]
        fn pack(&self) -> _gnss::Result<u64, _gnss::bits::Fault> {
            Ok(
                ({
                    let value = self.locked as u64;
                    _gnss::bits::unsigned(value, 0u32, 1u32) << 0u32
                })
                    | ({
                        let value = _gnss::bits::at_field(
                            _gnss::number::narrow(self.trim as i128, -8, 7),
                            1,
                        )? as u64;
                        _gnss::bits::unsigned(value, 0u32, 4u32) << 4u32
                    }) | _gnss::bits::reserved(self.reserved as u64, 14u64, 2)?,
            )
        }
    }
    #[automatically_derived]
    impl _gnss::Wire for Status {
        const SIZE: _gnss::Size = _gnss::Size::fixed(1);
        const TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Status",
                _gnss::Size::fixed(1),
                _gnss::Kind::Bits(
                    &[
                        _gnss::Field::new("locked", "", <bool as _gnss::Wire>::TYPE)
                            .mask(1u64),
                        _gnss::Field::new("trim", "", <i8 as _gnss::Primitive>::SCHEMA)
                            .mask(240u64),
                        _gnss::Field::new("reserved", "", <u8 as _gnss::Wire>::TYPE)
                            .role(_gnss::Role::Reserved)
                            .mask(14u64),
                    ],
                ),
            )
            .doc("");
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            _gnss::bits::read_packed::<Self, u8, __O>(input)
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            _gnss::bits::write_packed::<Self, u8, __O>(self, output)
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
            _gnss::bits::visit_packed(self, field, visitor, None)
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            _gnss::bits::build_packed(source)
        }
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl _gnss::Frame for Status
    where
        for<'__a> Self: _gnss::HasByteOrder<'__a>,
    {
        type Order = _gnss::Little;
    }
    /**On the wire:

| bits | field | type | scale | unit | meaning |
|--:|---|---|---|---|---|
| 0 | `locked` | `bool` |  |  |  |
| 4 to 7 | `trim` | `i8` |  |  |  |
| the rest | `reserved` | `u8` |  |  |  |
*/
    impl Status {
        /// The layout, as data.
        pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
    }
};
