#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::Choice for Message {
        type Id = u8;
        type Context = ();
        const PAYLOAD_TYPE: &'static _gnss::Type = &_gnss::Type::new(
                "Message",
                <Self as _gnss::Choice>::PAYLOAD_SIZE,
                _gnss::Kind::Choice {
                    id: Some(<u8 as _gnss::Wire>::TYPE),
                    variants: {
                        static VARIANTS: [_gnss::Variant; 2usize] = [
                            _gnss::Variant::new(
                                _gnss::VariantId::Number(1u64),
                                _gnss::Field::new(
                                    "Height",
                                    "",
                                    <Height as _gnss::Wire>::TYPE,
                                ),
                                "",
                            ),
                            _gnss::Variant::new(
                                _gnss::VariantId::Unknown,
                                _gnss::Field::new(
                                    "Unknown",
                                    "",
                                    <Bytes<32> as _gnss::Wire>::TYPE,
                                ),
                                "",
                            ),
                        ];
                        &VARIANTS
                    },
                },
            )
            .doc("");
        #[inline]
        fn id(&self) -> Self::Id {
            match self {
                Self::Height(payload) => 1,
                Self::Unknown { id: kept, payload } => _gnss::Clone::clone(kept),
            }
        }
        const PAYLOAD_SIZE: _gnss::Size = _gnss::checks::any_of(
            &[<Height as _gnss::Wire>::SIZE, <Bytes<32> as _gnss::Wire>::SIZE],
        );
        #[inline]
        fn payload_len(&self) -> usize {
            match self {
                Self::Height(payload) => <Height as _gnss::Wire>::wire_len(payload),
                Self::Unknown { id: kept, payload } => {
                    <Bytes<32> as _gnss::Wire>::wire_len(payload)
                }
            }
        }
        #[inline]
        fn read_then<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
            id: Self::Id,
            context: Self::Context,
            input: &mut _gnss::Reader<'__a>,
            next: impl _gnss::FnOnce(
                Self,
                &mut _gnss::Reader<'__a>,
            ) -> _gnss::Result<__T, __E>,
        ) -> _gnss::Result<__T, __E> {
            let len = input.remaining();
            match id {
                1 => {
                    _gnss::choice::read_variant::<
                        Height,
                        __O,
                        _,
                        _,
                        _,
                    >(input, Self::Height, next)
                }
                _ => {
                    _gnss::choice::read_variant::<
                        Bytes<32>,
                        __O,
                        _,
                        _,
                        _,
                    >(input, move |payload| Self::Unknown { id, payload }, next)
                }
                _ => {
                    Err(
                        _gnss::Reported::of(
                            input.fail(_gnss::choice::no_layout(&id)),
                            input,
                        ),
                    )
                }
            }
        }
        fn read_unknown<__O: _gnss::Order>(
            id: Self::Id,
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            _gnss::choice::read_variant::<
                Bytes<32>,
                __O,
                _,
                _,
                _,
            >(
                input,
                move |payload| Self::Unknown { id, payload },
                |message, _| Ok(message),
            )
        }
        #[inline]
        fn is_unknown(&self) -> bool {
            ::core::matches!(self, Self::Unknown { .. })
        }
        #[inline]
        fn write_payload<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            match self {
                Self::Height(payload) => {
                    _gnss::choice::write_variant::<Height, __O>(payload, output)
                }
                Self::Unknown { id: kept, payload } => {
                    _gnss::choice::write_variant::<Bytes<32>, __O>(payload, output)
                }
            }
        }
        fn visit_payload<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            id_len: usize,
            visitor: &mut __V,
        ) {
            _gnss::choice::visit(
                self,
                match self {
                    Self::Height(payload) => 0usize,
                    Self::Unknown { id: kept, payload } => 1usize,
                },
                field,
                id_len,
                visitor,
                |field, visitor| match self {
                    Self::Height(payload) => {
                        <Height as _gnss::Wire>::visit(payload, field, visitor)
                    }
                    Self::Unknown { id: kept, payload } => {
                        <Bytes<32> as _gnss::Wire>::visit(payload, field, visitor)
                    }
                },
            );
        }
        #[inline]
        fn build_payload(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            let message = match source.variant(<Self as _gnss::Choice>::PAYLOAD_TYPE)? {
                0usize => <Height as _gnss::Wire>::build(source).map(Self::Height),
                1usize => {
                    let id = _gnss::choice::build_id(source)?;
                    <Bytes<32> as _gnss::Wire>::build(source)
                        .map(move |payload| Self::Unknown { id, payload })
                }
                _ => {
                    Err(
                        source
                            .refuse(
                                _gnss::ErrorKind::Invalid("there is no such variant"),
                            ),
                    )
                }
            }?;
            source.leave();
            Ok(message)
        }
    }
    const _: () = {
        ::core::assert!(
            ! _gnss::checks::has_open_items(< Height as _gnss::Wire > ::SIZE), "{}",
            "the first item of `Height` would take all the bytes that are left; add `item_len`, or give the item a count of its own"
        );
        ::core::assert!(
            ! _gnss::checks::is_part_of_a_byte(< Height as _gnss::Wire > ::SIZE), "{}",
            "the bits of `Height` do not fill whole bytes; add `layout = bits` to the type that holds it"
        );
        ::core::assert!(
            ! _gnss::checks::has_open_items(< Bytes < 32 > as _gnss::Wire > ::SIZE),
            "{}",
            "the first item of `Unknown` would take all the bytes that are left; add `item_len`, or give the item a count of its own"
        );
        ::core::assert!(
            ! _gnss::checks::is_part_of_a_byte(< Bytes < 32 > as _gnss::Wire > ::SIZE),
            "{}",
            "the bits of `Unknown` do not fill whole bytes; add `layout = bits` to the type that holds it"
        );
    };
    #[automatically_derived]
    impl _gnss::Wire for Message {
        const SIZE: _gnss::Size = _gnss::choice::inline_size::<Self>();
        const TYPE: &'static _gnss::Type = &_gnss::choice::inline_type::<Self>();
        #[inline]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            _gnss::choice::read_inline::<Self, __O>((), input)
        }
        #[inline]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            _gnss::choice::write_inline::<Self, __O>(self, (), output)
        }
        #[inline]
        fn wire_len(&self) -> usize {
            _gnss::choice::inline_len(self)
        }
        #[inline]
        fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            visitor: &mut __V,
        ) {
            _gnss::choice::visit_inline(self, field, visitor, &mut _gnss::Phase::start())
        }
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            <Self as _gnss::Choice>::build_payload(source)
        }
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl _gnss::Frame for Message
    where
        for<'__a> Self: _gnss::HasByteOrder<'__a>,
    {
        type Order = _gnss::Little;
    }
    impl Message {
        /// The message's id.
        #[inline]
        pub fn id(&self) -> u8 {
            _gnss::Choice::id(self)
        }
        /// The variant's name; `None` for the unknown variant.
        #[inline]
        pub fn name(&self) -> _gnss::Option<&'static str> {
            match self {
                Self::Height(payload) => Some("Height"),
                Self::Unknown { id: kept, payload } => None,
            }
        }
    }
    #[automatically_derived]
    impl _gnss::From<Height> for Message {
        #[inline]
        fn from(payload: Height) -> Self {
            Self::Height(payload)
        }
    }
    #[automatically_derived]
    impl _gnss::one::Holds<Height> for Message {
        type Codec = _gnss::one::Sole<(), 1u64>;
    }
};
