//! Several messages from one list of fields.

/// Declares structs that differ in meaning and id but not in layout. `derive(..)` names the traits that only some
/// layouts can have.
#[allow(unused_macros, reason = "the groups that use it may be off")]
macro_rules! same_layout {
    ($($(#[$attribute:meta])* pub struct $name:ident;)+ derive $traits:tt $fields:tt) => {$(
        $(#[$attribute])*
        #[derive $traits]
        #[derive(Clone, Debug, Default, PartialEq, Frame)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[frame(endian = little)]
        pub struct $name $fields
    )+};
}
