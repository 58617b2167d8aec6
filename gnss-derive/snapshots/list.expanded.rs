#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::Layout<{ _gnss::WHOLE }> for Levels {
        const SIZES: &'static [_gnss::Size] = &[
            _gnss::Size::fixed(1),
            _gnss::Size::fixed(2).items(0, 4),
        ];
        const NAMES: &'static _gnss::Names = &_gnss::Names {
            words: "Levels levels_count levels",
            sizes: &_gnss::Names::sizes::<
                2,
            >(<Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES),
        };
    }
    #[automatically_derived]
    impl _gnss::Wire for Levels {
        const SIZE: _gnss::Size = _gnss::checks::span(
            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
            0,
            2,
        );
        const TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Levels",
                <Self as _gnss::Wire>::SIZE,
                _gnss::Kind::Struct(
                    &[
                        _gnss::Field::new(
                                "levels_count",
                                "The number of items in `levels`.",
                                <u8 as _gnss::Primitive>::SCHEMA,
                            )
                            .role(_gnss::Role::Count)
                            .with_rules(&[_gnss::Rule::count_of(&["levels"], 0i64)]),
                        _gnss::Field::new(
                            "levels",
                            "",
                            &(<List<u16, 4> as _gnss::Wire>::TYPE)
                                .sized(_gnss::Size::fixed(2).items(0, 4)),
                        ),
                    ],
                ),
            )
            .doc("");
        #[inline]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            <Self as _gnss::Wire>::read_then::<__O, _, _>(input, _gnss::done)
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read_then<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
            input: &mut _gnss::Reader<'__a>,
            next: impl _gnss::FnOnce(
                Self,
                &mut _gnss::Reader<'__a>,
            ) -> _gnss::Result<__T, __E>,
        ) -> _gnss::Result<__T, __E> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = input.position();
            let at0 = input.position().wrapping_add(0);
            match input
                .require(
                    const {
                        _gnss::checks::fixed_prefix(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                        )
                    },
                    names,
                    0,
                )
            {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            let run = match input.take_run(1, names, 0) {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            let _0_levels_count = <u8 as _gnss::Primitive>::get::<__O>(run, 0);
            let mut _levels: List<u16, 4> = _gnss::Default::default();
            let list = &mut _levels;
            match ({
                let count = _gnss::sequence::to_usize(_0_levels_count);
                _gnss::sequence::read_counted::<
                    List<u16, 4>,
                >(
                    list,
                    input,
                    count,
                    4,
                    |index, list, input| _gnss::sequence::add(
                        list,
                        <u16 as _gnss::Wire>::read::<__O>(input),
                    ),
                )
            }) {
                Ok(value) => value,
                Err(failed) => {
                    return Err(_gnss::Reported::of(input.within(names, 1), input));
                }
            };
            next(Self { levels: _levels }, input)
        }
        #[inline]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = output.position();
            let at0 = output.position().wrapping_add(0);
            let after = output.take_following();
            let (run, mut refusals) = output.reserve_checked_run(1, names, 0)?;
            match _gnss::framing::length(
                self.levels.len(),
                1,
                _gnss::sequence::to_usize(255u64),
            ) {
                Ok(raw) => <u8 as _gnss::Primitive>::put::<__O>(run, 0, raw as u8),
                Err(kind) => return Err(refusals.fail_in(names, 0, 0, kind)),
            };
            if const { <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES[1].peeks() } {
                output
                    .set_following(usize::wrapping_mul((0usize), 8).wrapping_add(after));
            }
            match _gnss::sequence::write_each::<
                _,
                false,
            >(
                &self.levels,
                const { _gnss::Size::fixed(2) },
                |item| 2,
                output,
                |index, item, output| <u16 as _gnss::Wire>::write::<__O>(item, output),
            ) {
                Ok(value) => value,
                Err(failed) => return Err(output.within(names, 1)),
            };
            Ok(())
        }
        #[inline]
        fn wire_len(&self) -> usize {
            (1usize + (<List<u16, 4> as _gnss::Wire>::wire_len(&self.levels)))
        }
        #[inline]
        fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            visitor: &mut __V,
        ) {
            let (ty, fields) = const {
                (<Self as _gnss::Wire>::TYPE, <Self as _gnss::Wire>::TYPE.fields())
            };
            visitor.enter(field, _gnss::Group::Struct(ty));
            visitor
                .value(
                    &fields[0],
                    _gnss::Value::Unsigned(self.levels.len() as u64),
                    (1usize),
                );
            <List<u16, 4> as _gnss::Wire>::visit(&self.levels, &fields[1], visitor);
            visitor.leave(field, _gnss::Group::Struct(ty));
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            let fields = const { <Self as _gnss::Wire>::TYPE.fields() };
            source.begin(<Self as _gnss::Wire>::TYPE)?;
            let _levels: List<u16, 4> = {
                source.field(&fields[1], false)?;
                let value = _gnss::sequence::build_list::<
                    List<u16, 4>,
                >(
                    source,
                    0,
                    _gnss::Ord::min(_gnss::sequence::to_usize(255u64), 4),
                    |index, source| <u16 as _gnss::Wire>::build(source),
                )?;
                source.leave();
                value
            };
            Ok(Self { levels: _levels })
        }
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl _gnss::Frame for Levels
    where
        for<'__a> Self: _gnss::HasByteOrder<'__a>,
    {
        type Order = _gnss::Little;
    }
    /**On the wire:

| offset | field | type | scale | unit | meaning |
|--:|---|---|---|---|---|
| 0 | `levels_count` | `u8` |  |  | The number of items in `levels`. |
| 1 | `levels` | `List<u16, 4>` |  |  |  |
*/
    impl Levels {
        /// The layout, as data.
        pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
    }
};
