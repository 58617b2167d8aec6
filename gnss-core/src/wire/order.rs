//! Byte orders, as types, so that each is compiled to plain loads and stores.

/// The order of bytes, or of the two bytes of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Endian {
    /// Least significant first.
    Little,
    /// Most significant first.
    Big,
}

/// One of the four byte orders.
pub trait Order: sealed::Sealed + 'static {
    /// The order of bytes; in a word layout, of the bytes of each word.
    const ENDIAN: Endian;
    /// Whether the words of a wide value go the other way.
    const WORDS_REVERSED: bool;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! order {
    ($(#[$doc:meta])* $name:ident, $endian:ident, $reversed:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $name {}

        impl sealed::Sealed for $name {}

        impl Order for $name {
            const ENDIAN: Endian = Endian::$endian;
            const WORDS_REVERSED: bool = $reversed;
        }
    };
}

order!(
    /// `0x12345678` is `78 56 34 12`.
    Little, Little, false
);
order!(
    /// `0x12345678` is `12 34 56 78`.
    Big, Big, false
);
order!(
    /// `0x12345678` is `56 78 12 34`.
    BigLowWordFirst, Big, true
);
order!(
    /// `0x12345678` is `34 12 78 56`.
    LittleHighWordFirst, Little, true
);
