#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    const __SCALE_height: &_gnss::Scale = &_gnss::Scale::new(0.01, 0.0);
    #[automatically_derived]
    impl _gnss::Layout<{ _gnss::WHOLE }> for Height {
        const SIZES: &'static [_gnss::Size] = &[
            _gnss::Size::fixed(1),
            _gnss::Size::fixed(3),
        ];
        const NAMES: &'static _gnss::Names = &_gnss::Names {
            words: "Height satellites height",
            sizes: &_gnss::Names::sizes::<
                2,
            >(<Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES),
        };
    }
    #[automatically_derived]
    impl _gnss::Wire for Height {
        const SIZE: _gnss::Size = _gnss::checks::span(
            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
            0,
            2,
        );
        const TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Height",
                <Self as _gnss::Wire>::SIZE,
                _gnss::Kind::Struct(
                    &[
                        _gnss::Field::new(
                                "satellites",
                                "",
                                <u8 as _gnss::Primitive>::SCHEMA,
                            )
                            .order(_gnss::ByteOrder::Big),
                        _gnss::Field::new(
                                "height",
                                "",
                                <_gnss::I24 as _gnss::Primitive>::SCHEMA,
                            )
                            .unit("m")
                            .scale(__SCALE_height)
                            .order(_gnss::ByteOrder::Big),
                    ],
                ),
            )
            .doc("A height.")
            .order(_gnss::ByteOrder::Big);
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = input.position();
            let run = match input.take_run(4, names, 0) {
                Ok(value) => value,
                Err(failed) => return Err(failed),
            };
            let _satellites: u8 = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 0);
            let _height: f64 = _gnss::number::physical(
                <_gnss::I24 as _gnss::Primitive>::get::<_gnss::Big>(run, 1) as i64,
                24u32,
                __SCALE_height,
            ) as f64;
            Ok(Self {
                satellites: _satellites,
                height: _height,
            })
        }
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = output.position();
            let (run, mut refusals) = output.reserve_checked_run(4, names, 0)?;
            <u8 as _gnss::Primitive>::put::<_gnss::Big>(run, 0, self.satellites);
            _gnss::number::put_scaled::<
                _gnss::I24,
                _gnss::Big,
            >(
                run,
                &mut refusals,
                const {
                    &_gnss::number::ScaledField {
                        scale: __SCALE_height,
                        field: 1,
                        at: 1,
                        bits: 24u8,
                        signed: true,
                    }
                },
                self.height as f64,
            )?;
            Ok(())
        }
        #[inline]
        fn wire_len(&self) -> usize {
            (4usize)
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
            <u8 as _gnss::Wire>::visit(&self.satellites, &fields[0], visitor);
            visitor
                .value(
                    &fields[1],
                    _gnss::number::from_physical(*&self.height as f64, __SCALE_height),
                    3,
                );
            visitor.leave(field, _gnss::Group::Struct(ty));
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            let fields = const { <Self as _gnss::Wire>::TYPE.fields() };
            source.begin(<Self as _gnss::Wire>::TYPE)?;
            let Ok(_satellites) = _gnss::sequence::build_field(
                source,
                &fields[0],
                <u8 as _gnss::Wire>::build,
            ) else { return Err(_gnss::Failed) };
            let _height: f64 = {
                source.field(&fields[1], false)?;
                let value = source
                    .integer(<_gnss::I24 as _gnss::Primitive>::SCHEMA)
                    .map(|raw| {
                        _gnss::number::physical(raw as i64, 24u32, __SCALE_height) as f64
                    })?;
                source.leave();
                value
            };
            Ok(Self {
                satellites: _satellites,
                height: _height,
            })
        }
    }
    #[automatically_derived]
    impl _gnss::Frame for Height {
        type Order = _gnss::Big;
    }
    const _: () = {
        ::core::assert!(
            _gnss::checks::is_usable(__SCALE_height), "{}",
            "a scale of zero would lose the value; give a finite `scale` other than 0, and a finite `offset`"
        );
        ::core::assert!(
            _gnss::checks::is_within_float(__SCALE_height, 16777216f64, 64u32), "{}",
            "this `scale` is too small or too large for `f64`; put part of it in `unit`"
        );
    };
    /**On the wire:

| offset | field | type | scale | unit | meaning |
|--:|---|---|---|---|---|
| 0 | `satellites` | `u8` |  |  |  |
| 1 | `height` | `i24` | × `0.01` | `m` |  |
*/
    impl Height {
        /// The layout, as data.
        pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
    }
};
