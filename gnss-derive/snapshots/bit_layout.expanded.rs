#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::Layout<{ _gnss::WHOLE }> for Cell {
        const SIZES: &'static [_gnss::Size] = &[
            _gnss::Size::fixed(3),
            <bool as _gnss::Wire>::BIT_SIZE,
        ];
        const NAMES: &'static _gnss::Names = &_gnss::Names {
            words: "Cell satellite smoothed",
            sizes: &_gnss::Names::sizes::<
                2,
            >(<Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES),
        };
    }
    #[automatically_derived]
    impl _gnss::Wire for Cell {
        const BIT_SIZE: _gnss::Size = _gnss::checks::span(
            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
            0,
            2,
        );
        const TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Cell",
                <Self as _gnss::Wire>::BIT_SIZE,
                _gnss::Kind::Struct(
                    &[
                        _gnss::Field::new(
                            "satellite",
                            "",
                            &(&(_gnss::Format {
                                bits: 3u32,
                                signed: false,
                                coding: _gnss::Coding::Binary,
                                scale: None,
                            })
                                .schema("u3"))
                                .in_bits(_gnss::Size::fixed(3)),
                        ),
                        _gnss::Field::new(
                            "smoothed",
                            "",
                            &(<bool as _gnss::Wire>::TYPE)
                                .in_bits(<bool as _gnss::Wire>::BIT_SIZE),
                        ),
                    ],
                ),
            )
            .doc("")
            .in_bits(<Self as _gnss::Wire>::BIT_SIZE);
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read_bits<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            <Self as _gnss::Wire>::read_bits_then::<__O, _, _>(input, _gnss::done)
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read_bits_then<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
            input: &mut _gnss::Reader<'__a>,
            next: impl _gnss::FnOnce(
                Self,
                &mut _gnss::Reader<'__a>,
            ) -> _gnss::Result<__T, __E>,
        ) -> _gnss::Result<__T, __E> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = input.bit_position();
            let _satellite: u8 = match _gnss::coded::read::<
                u8,
                __O,
                true,
            >(
                (_gnss::Format {
                    bits: 3u32,
                    signed: false,
                    coding: _gnss::Coding::Binary,
                    scale: None,
                }),
                input,
            ) {
                Ok(value) => value,
                Err(failed) => {
                    return Err(_gnss::Reported::of(input.within(names, 0), input));
                }
            };
            let _smoothed: bool = match <bool as _gnss::Wire>::read_bits::<__O>(input) {
                Ok(value) => value,
                Err(failed) => {
                    return Err(_gnss::Reported::of(input.within(names, 1), input));
                }
            };
            next(
                Self {
                    satellite: _satellite,
                    smoothed: _smoothed,
                },
                input,
            )
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn write_bits<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = output.bit_position();
            let after = output.take_following();
            match _gnss::coded::write::<
                u8,
                __O,
                true,
            >(
                *&self.satellite,
                (_gnss::Format {
                    bits: 3u32,
                    signed: false,
                    coding: _gnss::Coding::Binary,
                    scale: None,
                }),
                output,
            ) {
                Ok(value) => value,
                Err(failed) => return Err(output.within(names, 0)),
            };
            if const { <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES[1].peeks() } {
                output.set_following((0usize).wrapping_add(after));
            }
            match <bool as _gnss::Wire>::write_bits::<__O>(&self.smoothed, output) {
                Ok(value) => value,
                Err(failed) => return Err(output.within(names, 1)),
            };
            Ok(())
        }
        #[inline]
        fn bit_len(&self) -> usize {
            (3usize + (<bool as _gnss::Wire>::bit_len(&self.smoothed)))
        }
        #[inline]
        fn visit_bits<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            visitor: &mut __V,
            phase: &mut _gnss::Phase,
        ) {
            let (ty, fields) = const {
                (<Self as _gnss::Wire>::TYPE, <Self as _gnss::Wire>::TYPE.fields())
            };
            visitor.enter(field, _gnss::Group::Struct(ty));
            _gnss::coded::visit(
                *&self.satellite,
                (_gnss::Format {
                    bits: 3u32,
                    signed: false,
                    coding: _gnss::Coding::Binary,
                    scale: None,
                }),
                &fields[0],
                visitor,
                Some(&mut *phase),
            );
            <bool as _gnss::Wire>::visit_bits(
                &self.smoothed,
                &fields[1],
                visitor,
                phase,
            );
            visitor.leave(field, _gnss::Group::Struct(ty));
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            let fields = const { <Self as _gnss::Wire>::TYPE.fields() };
            source.begin(<Self as _gnss::Wire>::TYPE)?;
            let _satellite: u8 = {
                source.field(&fields[0], false)?;
                let value = _gnss::coded::build::<
                    u8,
                >(
                    (_gnss::Format {
                        bits: 3u32,
                        signed: false,
                        coding: _gnss::Coding::Binary,
                        scale: None,
                    }),
                    const {
                        &(_gnss::Format {
                            bits: 3u32,
                            signed: false,
                            coding: _gnss::Coding::Binary,
                            scale: None,
                        })
                            .schema("u3")
                    },
                    source,
                )?;
                source.leave();
                value
            };
            let Ok(_smoothed) = _gnss::sequence::build_field(
                source,
                &fields[1],
                <bool as _gnss::Wire>::build,
            ) else { return Err(_gnss::Failed) };
            Ok(Self {
                satellite: _satellite,
                smoothed: _smoothed,
            })
        }
        const IS_BIT_LAYOUT: bool = true;
        const SIZE: _gnss::Size = <Self as _gnss::Wire>::BIT_SIZE.to_bytes();
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            input.whole_bytes(<Self as _gnss::Wire>::read_bits::<__O>)
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            _gnss::Wire::write_bits::<__O>(self, output)?;
            output.require_byte_edge()
        }
        #[inline]
        fn wire_len(&self) -> usize {
            _gnss::part::bytes_for(_gnss::Wire::bit_len(self))
        }
        #[inline]
        fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            visitor: &mut __V,
        ) {
            _gnss::Wire::visit_bits(self, field, visitor, &mut _gnss::Phase::start())
        }
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl _gnss::Frame for Cell
    where
        for<'__a> Self: _gnss::HasByteOrder<'__a>,
    {
        type Order = _gnss::Little;
    }
    const _: () = {
        ::core::assert!(
            ! _gnss::checks::has_open_items(< bool as _gnss::Wire > ::BIT_SIZE), "{}",
            "the first item of `smoothed` would take all the bytes that are left; add `item_len`, or give the item a count of its own"
        );
        ::core::assert!(
            ! _gnss::checks::is_part_of_a_byte(< bool as _gnss::Wire > ::BIT_SIZE), "{}",
            "the bits of `smoothed` do not fill whole bytes; add `layout = bits` to the type that holds it"
        );
    };
    /**On the wire:

| bit offset | field | type | scale | unit | meaning |
|--:|---|---|---|---|---|
| 0 | `satellite` | `u3` |  |  |  |
| 3 | `smoothed` | `bool` |  |  |  |
*/
    impl Cell {
        /// The layout, as data.
        pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
    }
};
