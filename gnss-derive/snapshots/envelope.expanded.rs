#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::Layout<{ _gnss::WHOLE }> for Packet {
        const SIZES: &'static [_gnss::Size] = &[
            _gnss::Size::fixed(2),
            _gnss::Size::fixed(1),
            _gnss::Size::fixed(1),
            <Message as _gnss::Choice>::PAYLOAD_SIZE,
            _gnss::Size::fixed(1),
        ];
        const NAMES: &'static _gnss::Names = &_gnss::Names {
            words: "Packet sync id length message checksum",
            sizes: &_gnss::Names::sizes::<
                5,
            >(<Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES),
        };
    }
    #[automatically_derived]
    impl _gnss::Wire for Packet {
        const SIZE: _gnss::Size = _gnss::checks::span(
                <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                0,
                3,
            )
            .then(
                _gnss::framing::window_size(
                    _gnss::checks::span(
                        <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                        3,
                        4,
                    ),
                    _gnss::framing::length_limit(
                        32,
                        255u64,
                        _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        ),
                        1usize,
                    ),
                    1usize,
                    _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            3,
                        )
                        .then(
                            _gnss::checks::span(
                                <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                                4,
                                4,
                            ),
                        ),
                ),
            )
            .then(
                _gnss::checks::span(
                    <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                    4,
                    5,
                ),
            );
        const TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Packet",
                <Self as _gnss::Wire>::SIZE,
                _gnss::Kind::Struct(
                    &[
                        _gnss::Field::new(
                                "sync",
                                "Starts the frame.",
                                &_gnss::Type::new(
                                    "Bytes",
                                    _gnss::Size::fixed(2),
                                    _gnss::Kind::Bytes,
                                ),
                            )
                            .role(_gnss::Role::Constant)
                            .marker(&[160u8, 162u8]),
                        _gnss::Field::new("id", "", <u8 as _gnss::Primitive>::SCHEMA)
                            .role(_gnss::Role::Id)
                            .order(_gnss::ByteOrder::Big)
                            .with_rules(&[_gnss::Rule::IdOf("message")]),
                        _gnss::Field::new("length", "", <u8 as _gnss::Primitive>::SCHEMA)
                            .role(_gnss::Role::Length)
                            .order(_gnss::ByteOrder::Big)
                            .with_rules(
                                &[
                                    _gnss::Rule::length_of(
                                        _gnss::Scope::new(3usize, 4usize, "message", "message"),
                                        1usize,
                                        0i64,
                                        _gnss::framing::length_limit(
                                            32,
                                            255u64,
                                            _gnss::checks::span(
                                                <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                                                3,
                                                4,
                                            ),
                                            1usize,
                                        ),
                                    ),
                                ],
                            ),
                        _gnss::Field::new(
                                "message",
                                "",
                                <Message as _gnss::Choice>::PAYLOAD_TYPE,
                            )
                            .role(_gnss::Role::Message)
                            .order(_gnss::ByteOrder::Big),
                        _gnss::Field::new(
                                "checksum",
                                "",
                                <u8 as _gnss::Primitive>::SCHEMA,
                            )
                            .role(_gnss::Role::Checksum)
                            .order(_gnss::ByteOrder::Big)
                            .with_rules(
                                &[
                                    _gnss::Rule::checksum(
                                        "Sum<u8>",
                                        _gnss::Scope::new(1usize, 4usize, "id", "message"),
                                    ),
                                ],
                            ),
                    ],
                ),
            )
            .doc("")
            .order(_gnss::ByteOrder::Big);
        #[inline]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            _gnss::framing::read(input)
        }
        #[inline]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            let _ = &self.id;
            let _ = &self.length;
            let _ = &self.checksum;
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = output.position();
            let after = output.take_following() | 8;
            let at1 = output.position().wrapping_add(2);
            let at2 = output.position().wrapping_add(3);
            let run = output.reserve_run(4, names, 0)?;
            _gnss::number::put_array::<u8, _gnss::Big, _>(run, 0, b"\xA0\xA2");
            <u8 as _gnss::Primitive>::put::<
                _gnss::Big,
            >(run, 2, _gnss::identity::<u8>(_gnss::Choice::id(&self.message)));
            let at3 = output.position().wrapping_add(0);
            if const { <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES[3].peeks() } {
                output.set_following(usize::wrapping_mul((0usize), 8));
            }
            match ({
                let passed = ();
                <Message as _gnss::Choice>::write_with::<
                    _gnss::Big,
                >(&self.message, passed, output)
            })
                .and_then(|message| {
                    (if _gnss::choice::changes_unit::<Message>(false) {
                        output.require_byte_edge()
                    } else {
                        Ok(())
                    })
                        .map(|()| message)
                })
            {
                Ok(value) => value,
                Err(failed) => return Err(failed),
            };
            let at4 = output.position().wrapping_add(0);
            let run = output.reserve_run(1, names, 4)?;
            match _gnss::framing::length(
                at4.wrapping_sub(at3),
                1usize,
                const {
                    _gnss::framing::length_limit(
                        32,
                        255u64,
                        _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        ),
                        1usize,
                    )
                },
            ) {
                Ok(length) => {
                    <u8 as _gnss::Primitive>::put::<
                        _gnss::Big,
                    >(output.buffer(), at2, length as u8)
                }
                Err(kind) => return Err(output.fail_in(names, 2, at2, kind)),
            }
            {
                let checksum = (_gnss::framing::checksum::<
                    Sum<u8>,
                    u8,
                    _gnss::Big,
                >(output.between(at1, at4)));
                <u8 as _gnss::Primitive>::put::<
                    _gnss::Big,
                >(output.buffer(), at4, checksum as u8);
            }
            Ok(())
        }
        #[inline]
        fn wire_len(&self) -> usize {
            (5usize + (<Message as _gnss::Choice>::payload_len(&self.message)))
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
            visitor.value(&fields[0], _gnss::Value::Computed, (2usize));
            visitor.value(&fields[1], _gnss::Value::Computed, (1usize));
            visitor.value(&fields[2], _gnss::Value::Computed, (1usize));
            <Message as _gnss::Choice>::visit_payload(
                &self.message,
                &fields[3],
                0,
                visitor,
            );
            visitor.value(&fields[4], _gnss::Value::Computed, (1usize));
            visitor.leave(field, _gnss::Group::Struct(ty));
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            let fields = const { <Self as _gnss::Wire>::TYPE.fields() };
            source.begin(<Self as _gnss::Wire>::TYPE)?;
            let _message: Message = {
                source.field(&fields[3], false)?;
                let value = <Message as _gnss::Choice>::build_with(None, source)?;
                source.leave();
                value
            };
            Ok(Self {
                id: _gnss::Auto::new(),
                length: _gnss::Auto::new(),
                message: _message,
                checksum: _gnss::Auto::new(),
            })
        }
    }
    #[automatically_derived]
    impl _gnss::Frame for Packet {
        type Order = _gnss::Big;
    }
    const _: () = {
        ::core::assert!(
            _gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE } >> ::SIZES,
            3, 4).min() / 1usize <= _gnss::framing::length_limit(32, 255u64,
            _gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE } >> ::SIZES,
            3, 4), 1usize), "{}",
            "what `length` measures is always longer than it can say; raise `max`"
        );
        ::core::assert!(
            ! _gnss::checks::has_open_items(< Message as _gnss::Choice > ::PAYLOAD_SIZE),
            "{}",
            "the first item of `message` would take all the bytes that are left; add `item_len`, or give the item a count of its own"
        );
        ::core::assert!(
            ! _gnss::checks::is_part_of_a_byte(< Message as _gnss::Choice >
            ::PAYLOAD_SIZE), "{}",
            "the bits of `message` do not fill whole bytes; add `layout = bits` to the type that holds it"
        );
        ::core::assert!(
            ! _gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE } >>
            ::SIZES, 0, 3).then(_gnss::framing::window_size(_gnss::checks::span(< Packet
            as _gnss::Layout < { _gnss::WHOLE } >> ::SIZES, 3, 4),
            _gnss::framing::length_limit(32, 255u64, _gnss::checks::span(< Packet as
            _gnss::Layout < { _gnss::WHOLE } >> ::SIZES, 3, 4), 1usize), 1usize,
            _gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE } >> ::SIZES,
            3, 3).then(_gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE }
            >> ::SIZES, 4, 4)))).then(_gnss::checks::span(< Packet as _gnss::Layout < {
            _gnss::WHOLE } >> ::SIZES, 4, 5)).is_open_ended(), "{}",
            "a scanner cannot tell where this frame ends; add a `length_of` field that covers its payload"
        );
        ::core::assert!(
            _gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE } >> ::SIZES,
            0, 3).then(_gnss::framing::window_size(_gnss::checks::span(< Packet as
            _gnss::Layout < { _gnss::WHOLE } >> ::SIZES, 3, 4),
            _gnss::framing::length_limit(32, 255u64, _gnss::checks::span(< Packet as
            _gnss::Layout < { _gnss::WHOLE } >> ::SIZES, 3, 4), 1usize), 1usize,
            _gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE } >> ::SIZES,
            3, 3).then(_gnss::checks::span(< Packet as _gnss::Layout < { _gnss::WHOLE }
            >> ::SIZES, 4, 4)))).then(_gnss::checks::span(< Packet as _gnss::Layout < {
            _gnss::WHOLE } >> ::SIZES, 4, 5)).max().is_some(), "{}",
            "a scanner needs a largest frame to size its buffer; give the length a `max`"
        );
    };
    #[automatically_derived]
    impl _gnss::framing::Passes for Packet {
        const PEEKS: bool = _gnss::checks::span(
                <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                0,
                3,
            )
            .then(
                _gnss::framing::window_size(
                    _gnss::checks::span(
                        <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                        3,
                        4,
                    ),
                    _gnss::framing::length_limit(
                        32,
                        255u64,
                        _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        ),
                        1usize,
                    ),
                    1usize,
                    _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            3,
                        )
                        .then(
                            _gnss::checks::span(
                                <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                                4,
                                4,
                            ),
                        ),
                ),
            )
            .then(
                _gnss::checks::span(
                    <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                    4,
                    5,
                ),
            )
            .peeks();
        #[inline(always)]
        fn check(
            input: &mut _gnss::Reader<'_>,
            claimed: &mut usize,
        ) -> _gnss::Fallible<()> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = input.position();
            let _0_sync: () = match _gnss::framing::expect(input, b"\xA0\xA2") {
                Ok(value) => value,
                Err(failed) => {
                    return Err(_gnss::Reported::of(input.within(names, 0), input));
                }
            };
            let at1 = input.position().wrapping_add(0);
            let at1 = input.position().wrapping_add(0);
            let at2 = input.position().wrapping_add(1);
            let run = match input.take_run(2, names, 1) {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            let _id = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 0);
            let _length = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 1);
            let at3 = input.position().wrapping_add(0);
            let fixed = at3.wrapping_sub(at3).wrapping_add(0usize);
            let len = match _gnss::framing::window_len(
                _gnss::sequence::to_usize(_length),
                1usize,
                fixed,
                const {
                    _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        )
                        .min()
                },
                const {
                    _gnss::framing::length_limit(
                        32,
                        255u64,
                        _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        ),
                        1usize,
                    )
                },
            ) {
                Ok(len) => len,
                Err(kind) => {
                    return Err(
                        _gnss::Reported::of(input.fail_in(names, 2, at2, kind), input),
                    );
                }
            };
            *claimed = _gnss::framing::claim(
                input.position(),
                len,
                const {
                    _gnss::checks::span(
                        <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                        4,
                        5,
                    )
                },
            );
            let outside2 = match input.open_window(len) {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            input.skip_rest();
            match input.close_window(outside2) {
                Ok(value) => value,
                Err(failed) => {
                    return Err(_gnss::Reported::of(input.within(names, 2), input));
                }
            };
            let at4 = input.position().wrapping_add(0);
            let run = match input.take_run(1, names, 4) {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            let _checksum = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 0);
            if let Some(found) = Some(_checksum) {
                let expected = (_gnss::framing::checksum::<
                    Sum<u8>,
                    u8,
                    _gnss::Big,
                >(input.between(at1, at4)));
                if found != expected {
                    return Err(
                        _gnss::Reported::of(
                            input
                                .fail_in(
                                    names,
                                    4,
                                    at4,
                                    _gnss::ErrorKind::Checksum {
                                        expected: expected as u64,
                                        found: found as u64,
                                    },
                                ),
                            input,
                        ),
                    );
                }
            }
            Ok(())
        }
        #[inline(always)]
        fn open<const OPAQUE: bool, __T, __E: _gnss::Reported>(
            input: &mut _gnss::Reader<'_>,
            wrap: impl _gnss::FnOnce(Self) -> __T,
        ) -> _gnss::Result<__T, __E> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = input.position();
            let at1 = input.position().wrapping_add(2);
            let at2 = input.position().wrapping_add(3);
            let run = match input.take_run(4, names, 0) {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            let _id = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 2);
            let _length = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 3);
            let at3 = input.position().wrapping_add(0);
            let fixed = at3.wrapping_sub(at3).wrapping_add(0usize);
            let len = match _gnss::framing::window_len(
                _gnss::sequence::to_usize(_length),
                1usize,
                fixed,
                const {
                    _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        )
                        .min()
                },
                const {
                    _gnss::framing::length_limit(
                        32,
                        255u64,
                        _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        ),
                        1usize,
                    )
                },
            ) {
                Ok(len) => len,
                Err(kind) => {
                    return Err(
                        _gnss::Reported::of(input.fail_in(names, 2, at2, kind), input),
                    );
                }
            };
            let outside2 = match input.open_window(len) {
                Ok(value) => value,
                Err(failed) => return Err(_gnss::Reported::of(failed, input)),
            };
            let passed = ();
            _gnss::choice::read_message::<
                Message,
                _gnss::Big,
                OPAQUE,
                _,
                _,
            >(
                _id,
                passed,
                input,
                #[cfg_attr(not(debug_assertions), inline(always))]
                move |_message, input| {
                    let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
                    match (if _gnss::choice::changes_unit::<Message>(false) {
                        input.require_byte_edge()
                    } else {
                        Ok(())
                    }) {
                        Ok(value) => value,
                        Err(failed) => return Err(_gnss::Reported::of(failed, input)),
                    };
                    match input.close_window(outside2) {
                        Ok(value) => value,
                        Err(failed) => {
                            return Err(
                                _gnss::Reported::of(input.within(names, 2), input),
                            );
                        }
                    };
                    let at4 = input.position().wrapping_add(0);
                    let run = match input.take_run(1, names, 4) {
                        Ok(value) => value,
                        Err(failed) => return Err(_gnss::Reported::of(failed, input)),
                    };
                    let _checksum = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 0);
                    Ok(
                        wrap(Self {
                            id: _gnss::Auto::new(),
                            length: _gnss::Auto::new(),
                            message: _message,
                            checksum: _gnss::Auto::new(),
                        }),
                    )
                },
            )
        }
    }
    #[automatically_derived]
    impl _gnss::Envelope for Packet {
        const MAX_FRAME_LEN: usize = _gnss::framing::max_frame_len(
            <Self as _gnss::Wire>::SIZE,
        );
        const STARTS: &'static [u8] = &[160u8];
        const PREFIXES: _gnss::Prefixes = _gnss::Prefixes::new(&[160u8], &[162u8]);
        #[inline(always)]
        fn probe(bytes: &[u8]) -> _gnss::Probe {
            _gnss::framing::probe::<
                Self,
            >(
                bytes,
                _gnss::framing::Evidence {
                    sync_len: 2usize,
                    weak: false || <Sum<u8> as _gnss::Checksum>::CANCELS,
                },
            )
        }
        #[inline(always)]
        fn probe_quietly(bytes: &[u8]) -> _gnss::Probe {
            _gnss::framing::probe_quietly::<
                Self,
            >(bytes, false || <Sum<u8> as _gnss::Checksum>::CANCELS)
        }
        #[inline]
        fn open(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
            _gnss::framing::open::<Self, false, _>(frame, _gnss::identity)
        }
        #[inline]
        fn open_with<__T>(
            frame: &[u8],
            wrap: impl _gnss::FnOnce(Self) -> __T,
        ) -> _gnss::Result<__T, _gnss::Error> {
            _gnss::framing::open::<Self, false, _>(frame, wrap)
        }
        #[inline]
        fn open_opaque(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
            _gnss::framing::open::<Self, true, _>(frame, _gnss::identity)
        }
    }
    #[doc(hidden)]
    #[allow(
        private_interfaces,
        missing_debug_implementations,
        missing_copy_implementations
    )]
    struct __Header {
        id: <Message as _gnss::Choice>::Id,
    }
    #[automatically_derived]
    impl _gnss::Default for __Header {
        #[inline]
        fn default() -> __Header {
            __Header {
                id: _gnss::Default::default(),
            }
        }
    }
    #[automatically_derived]
    impl<__M> _gnss::Carries<__M> for Packet
    where
        Message: _gnss::one::Holds<__M>,
    {
        type Header = __Header;
        #[inline]
        fn read_message<__T>(
            frame: &[u8],
            keep: impl _gnss::FnOnce(__M, __Header) -> __T,
        ) -> _gnss::Option<__T> {
            _gnss::Reader::quietly(
                    frame,
                    |input| -> _gnss::Fallible<__T> {
                        const OPAQUE: bool = false;
                        let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
                        let start = input.position();
                        let at1 = input.position().wrapping_add(2);
                        let at2 = input.position().wrapping_add(3);
                        let run = match input.take_run(4, names, 0) {
                            Ok(value) => value,
                            Err(failed) => return Err(_gnss::Reported::of(failed, input)),
                        };
                        let _id = <u8 as _gnss::Primitive>::get::<_gnss::Big>(run, 2);
                        let _length = <u8 as _gnss::Primitive>::get::<
                            _gnss::Big,
                        >(run, 3);
                        let at3 = input.position().wrapping_add(0);
                        let fixed = at3.wrapping_sub(at3).wrapping_add(0usize);
                        let len = match _gnss::framing::window_len(
                            _gnss::sequence::to_usize(_length),
                            1usize,
                            fixed,
                            const {
                                _gnss::checks::span(
                                        <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                                        3,
                                        4,
                                    )
                                    .min()
                            },
                            const {
                                _gnss::framing::length_limit(
                                    32,
                                    255u64,
                                    _gnss::checks::span(
                                        <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                                        3,
                                        4,
                                    ),
                                    1usize,
                                )
                            },
                        ) {
                            Ok(len) => len,
                            Err(kind) => {
                                return Err(
                                    _gnss::Reported::of(
                                        input.fail_in(names, 2, at2, kind),
                                        input,
                                    ),
                                );
                            }
                        };
                        let outside2 = match input.open_window(len) {
                            Ok(value) => value,
                            Err(failed) => return Err(_gnss::Reported::of(failed, input)),
                        };
                        let _message: _ = match ({
                            let passed = ();
                            _gnss::one::read::<
                                Message,
                                __M,
                                _gnss::Big,
                            >(Some(_id), passed, input)
                        })
                            .and_then(|message| {
                                (if _gnss::choice::changes_unit::<Message>(false) {
                                    input.require_byte_edge()
                                } else {
                                    Ok(())
                                })
                                    .map(|()| message)
                            })
                        {
                            Ok(value) => value,
                            Err(failed) => return Err(_gnss::Reported::of(failed, input)),
                        };
                        match input.close_window(outside2) {
                            Ok(value) => value,
                            Err(failed) => {
                                return Err(
                                    _gnss::Reported::of(input.within(names, 2), input),
                                );
                            }
                        };
                        let at4 = input.position().wrapping_add(0);
                        let run = match input.take_run(1, names, 4) {
                            Ok(value) => value,
                            Err(failed) => return Err(_gnss::Reported::of(failed, input)),
                        };
                        let _checksum = <u8 as _gnss::Primitive>::get::<
                            _gnss::Big,
                        >(run, 0);
                        Ok(keep(_message.1, __Header { id: _message.0 }))
                    },
                )
                .ok()
        }
        #[inline]
        fn address(header: &mut __Header) {
            header.id = _gnss::one::first_id::<Message, __M>();
        }
        #[inline]
        fn write_message(
            message: &__M,
            header: &__Header,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            let names = <Self as _gnss::Layout<{ _gnss::WHOLE }>>::NAMES;
            let start = output.position();
            let after = output.take_following() | 8;
            let at1 = output.position().wrapping_add(2);
            let at2 = output.position().wrapping_add(3);
            let run = output.reserve_run(4, names, 0)?;
            _gnss::number::put_array::<u8, _gnss::Big, _>(run, 0, b"\xA0\xA2");
            <u8 as _gnss::Primitive>::put::<
                _gnss::Big,
            >(run, 2, _gnss::identity::<u8>(header.id));
            let at3 = output.position().wrapping_add(0);
            if const { <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES[3].peeks() } {
                output.set_following(usize::wrapping_mul((0usize), 8));
            }
            match ({
                let passed = ();
                _gnss::one::write::<
                    Message,
                    __M,
                    _gnss::Big,
                    false,
                >(message, &header.id, passed, output)
            })
                .and_then(|message| {
                    (if _gnss::choice::changes_unit::<Message>(false) {
                        output.require_byte_edge()
                    } else {
                        Ok(())
                    })
                        .map(|()| message)
                })
            {
                Ok(value) => value,
                Err(failed) => return Err(failed),
            };
            let at4 = output.position().wrapping_add(0);
            let run = output.reserve_run(1, names, 4)?;
            match _gnss::framing::length(
                at4.wrapping_sub(at3),
                1usize,
                const {
                    _gnss::framing::length_limit(
                        32,
                        255u64,
                        _gnss::checks::span(
                            <Self as _gnss::Layout<{ _gnss::WHOLE }>>::SIZES,
                            3,
                            4,
                        ),
                        1usize,
                    )
                },
            ) {
                Ok(length) => {
                    <u8 as _gnss::Primitive>::put::<
                        _gnss::Big,
                    >(output.buffer(), at2, length as u8)
                }
                Err(kind) => return Err(output.fail_in(names, 2, at2, kind)),
            }
            {
                let checksum = (_gnss::framing::checksum::<
                    Sum<u8>,
                    u8,
                    _gnss::Big,
                >(output.between(at1, at4)));
                <u8 as _gnss::Primitive>::put::<
                    _gnss::Big,
                >(output.buffer(), at4, checksum as u8);
            }
            Ok(())
        }
    }
    /**On the wire:

| offset | field | type | scale | unit | meaning |
|--:|---|---|---|---|---|
| 0 | `sync` | `[A0, A2]` |  |  | Starts the frame. |
| 2 | `id` | `u8` |  |  |  |
| 3 | `length` | `u8` |  |  |  |
| 4 | `message` | `Message` |  |  |  |
|  | `checksum` | `u8` |  |  |  |
*/
    impl Packet {
        /// The layout, as data.
        pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
    }
};
