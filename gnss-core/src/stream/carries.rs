//! One type of message, read and written with no packet around it.

use super::Envelope;
use crate::wire::{Failed, Writer};

/// An envelope whose frames can hold the message `M`: the bound of [`RawFrame::message`](super::RawFrame::message) and
/// [`Envelope::encode_message`].
///
/// The derive implements it where an `id_of` or `message` attribute marks a message enum, for each type that is all of
/// a variant's payload. These have no implementation:
///
/// - A generic envelope or message enum, and an envelope whose expressions name the message or `extra`.
/// - An enum of envelopes. Use the envelope that has the message.
/// - The payload of a variant that takes any id, or that takes a range of ids and has generic arguments.
/// - A payload whose field has a layout attribute other than `context`, or is a list or array with a `context`.
///
/// ```
/// use gnss_core::{Auto, Envelope, Frame};
///
/// #[derive(Frame)]
/// #[frame(endian = big, sync = [0xaa])]
/// struct Packet {
///     #[frame(default = 1)]
///     sender: u8,
///     #[frame(id_of = message)]
///     kind: Auto<u8>,
///     message: Message,
/// }
///
/// #[derive(Frame)]
/// #[frame(id = u8)]
/// enum Message {
///     #[frame(id = 5)]
///     Height(Height),
///     #[frame(id = 6)]
///     Speed(Speed),
/// }
///
/// #[derive(Frame)]
/// struct Height(u16);
///
/// #[derive(Frame)]
/// struct Speed(u8);
///
/// let mut buffer = [0; 5];
/// Packet::encode_message_with(&Height(300), &mut buffer, |header| header.sender = 9).unwrap();
/// assert_eq!(buffer, [0xaa, 9, 5, 1, 44]);
///
/// let frame = Packet::scan(&buffer).frames().next().unwrap();
/// assert!(frame.message::<Speed>().is_none());
/// let (height, header) = frame.message_with_header::<Height>().unwrap();
/// assert_eq!((height.0, header.sender, header.id), (300, 9, 5));
/// ```
#[diagnostic::on_unimplemented(
    message = "a frame of `{Self}` cannot hold a `{M}` as its message",
    note = "name the type that a variant of the message enum holds; `gnss_core::stream::Carries` has the limits"
)]
pub trait Carries<M>: Envelope {
    /// A struct with the message's `id`, and with each field of the envelope but the message, `extra` and those that
    /// are computed. If one of those is called `id`, the message's is `message_id`.
    ///
    /// For encoding, a field starts with the `default` that it is declared with, or else its type's. It needs one
    /// of the two. The id is that of the first variant that holds an `M`. Of several that hold an `M` under one id, the
    /// first is written.
    type Header;

    /// Reads a checked frame.
    #[doc(hidden)]
    fn read_message<T>(frame: &[u8], keep: impl FnOnce(M, Self::Header) -> T) -> Option<T>;

    /// Gives a default header what depends on the message.
    #[doc(hidden)]
    fn address(header: &mut Self::Header);

    #[doc(hidden)]
    fn write_message(message: &M, header: &Self::Header, output: &mut Writer<'_>) -> Result<(), Failed>;
}
