::core::compile_error! {
    "unknown attribute `scael`; did you mean `scale`?"
}
#[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
const _: () = {
    use ::gnss_core::__private as _gnss;
    use _gnss::{Err, None, Ok, Some};
    #[automatically_derived]
    impl _gnss::Wire for Height {
        const SIZE: _gnss::Size = _gnss::Size::fixed(2);
        const TYPE: &'static _gnss::Type = <u16 as _gnss::Wire>::TYPE;
        #[inline]
        fn read<__O: _gnss::Order>(
            input: &mut _gnss::Reader<'_>,
        ) -> _gnss::Fallible<Self> {
            Err(_gnss::Failed)
        }
        #[inline]
        fn write<__O: _gnss::Order>(
            &self,
            output: &mut _gnss::Writer<'_>,
        ) -> _gnss::Fallible<()> {
            Err(_gnss::Failed)
        }
        #[inline]
        fn wire_len(&self) -> usize {
            0
        }
        #[inline]
        fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(
            &self,
            field: &'static _gnss::Field,
            visitor: &mut __V,
        ) {}
        #[inline]
        fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> {
            Err(_gnss::Failed)
        }
    }
    #[automatically_derived]
    impl _gnss::Frame for Height {
        type Order = _gnss::Little;
    }
};
