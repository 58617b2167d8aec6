//! Joining the messages of one epoch.

use gnss_core::List;

use super::{
    Obs, ObsDepA, ObsDepB, ObsDepC, Osr, PackedObsContent, PackedObsContentDepA, PackedObsContentDepB,
    PackedObsContentDepC, PackedOsrContent,
};
use crate::gnss::{GpsTime, GpsTimeDep, Sequence};
use crate::{Message, Packet};

/// The most signals in an epoch: 15 messages of the layout that holds most, 19.
const MAX_SIGNALS: usize = 285;

/// A message that is one part of an epoch: [`Obs`], one of its three older layouts, or [`Osr`].
pub trait EpochPart {
    /// The measurements of one signal.
    type Signal: Copy;

    /// The time, the place in the set and the signals of `message`, if it has this layout.
    #[doc(hidden)]
    fn read(message: &Message) -> Option<(GpsTime, Sequence, &[Self::Signal])>;
}

macro_rules! epoch_parts {
    ($($message:ident of $signal:ident, $time:expr;)*) => {$(
        impl EpochPart for $message {
            type Signal = $signal;

            fn read(message: &Message) -> Option<(GpsTime, Sequence, &[$signal])> {
                let Message::$message(part) = message else { return None };
                Some(($time(part.header.t), part.header.n_obs, &part.obs))
            }
        }
    )*};
}

epoch_parts! {
    Obs of PackedObsContent, core::convert::identity;
    Osr of PackedOsrContent, core::convert::identity;
    ObsDepA of PackedObsContentDepA, with_no_residual;
    ObsDepB of PackedObsContentDepB, with_no_residual;
    ObsDepC of PackedObsContentDepC, with_no_residual;
}

fn with_no_residual(GpsTimeDep { tow, wn }: GpsTimeDep) -> GpsTime {
    GpsTime { tow, ns_residual: 0, wn }
}

/// All that one receiver measured at one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Epoch<'a, S> {
    /// The receiver. A rover passes on its base station's observations as sender 0.
    pub sender: u16,
    /// When the measurements were made.
    pub time: GpsTime,
    /// The signals of all parts, in order.
    pub signals: &'a [S],
}

/// Joins the messages of layout `M` into epochs, and counts the epochs that are broken.
///
/// An epoch is parts 0 to n-1, in order, with one sender, time and count. Up to `SENDERS` receivers may be in the
/// middle of an epoch at once, at about 5 kB each. One more breaks the epoch that has waited longest.
///
/// ```
/// use gnss_sbp::observation::{EpochJoiner, Obs};
/// use gnss_sbp::{Envelope, Packet};
///
/// # let log: &[u8] = &[];
/// let mut joiner: EpochJoiner<Obs> = EpochJoiner::new();
/// for packet in Packet::scan(log).frames().filter_map(|frame| frame.decode().ok()) {
///     if let Some(epoch) = joiner.push(&packet) {
///         println!("{} signals at {} ms", epoch.signals.len(), epoch.time.tow);
///     }
/// }
/// joiner.finish();
/// println!("{} epochs were broken", joiner.broken());
/// ```
pub struct EpochJoiner<M: EpochPart, const SENDERS: usize = 4> {
    sets: [Set<M::Signal>; SENDERS],
    parts_seen: u64,
    broken: u64,
}

/// The latest epoch of one sender.
struct Set<S> {
    /// The sender, time and count that its parts share.
    key: Option<(u16, GpsTime, u8)>,
    progress: Progress,
    /// The value of `parts_seen` at its latest part.
    last_heard: u64,
    signals: List<S, MAX_SIGNALS>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// The part with this index is due.
    Awaiting(u8),
    /// It has been handed out or counted, so its other parts are of no interest.
    Over,
}

impl<M: EpochPart, const SENDERS: usize> EpochJoiner<M, SENDERS> {
    /// A joiner that has seen nothing.
    pub fn new() -> Self {
        const { assert!(SENDERS > 0, "a joiner needs room for one sender") };
        let unused = |_| Set { key: None, progress: Progress::Over, last_heard: 0, signals: List::new() };
        Self { sets: core::array::from_fn(unused), parts_seen: 0, broken: 0 }
    }

    /// Takes any packet, and returns the epoch that it completes. A part that comes twice counts once.
    pub fn push(&mut self, packet: &Packet) -> Option<Epoch<'_, M::Signal>> {
        let (time, Sequence { index, count }, signals) = M::read(&packet.message)?;
        let sender = packet.sender;
        // The sender's own set, or else the one that is missed least.
        let set = self.sets.iter_mut().min_by_key(|set| {
            let is_own = set.key.is_some_and(|(owner, ..)| owner == sender);
            (!is_own, set.progress != Progress::Over, set.last_heard)
        })?;
        self.parts_seen += 1;
        set.last_heard = self.parts_seen;
        if set.key != Some((sender, time, count)) {
            self.broken += u64::from(set.progress != Progress::Over);
            set.key = Some((sender, time, count));
            set.progress = Progress::Awaiting(0);
            set.signals.truncate(0);
        }
        let Progress::Awaiting(due) = set.progress else { return None };
        if index < due {
            return None;
        }
        let is_in_place = index == due && index < count;
        if !is_in_place || signals.iter().try_for_each(|signal| set.signals.push(*signal)).is_err() {
            self.broken += 1;
            set.progress = Progress::Over;
            return None;
        }
        set.progress = if index + 1 == count { Progress::Over } else { Progress::Awaiting(index + 1) };
        (set.progress == Progress::Over).then_some(Epoch { sender, time, signals: &set.signals })
    }

    /// Says that the input has ended, so that unfinished epochs count as broken.
    pub fn finish(&mut self) {
        for set in &mut self.sets {
            self.broken += u64::from(set.progress != Progress::Over);
            set.progress = Progress::Over;
            set.key = None;
        }
    }

    /// How many epochs have lacked a part.
    pub fn broken(&self) -> u64 {
        self.broken
    }
}

impl<M: EpochPart, const SENDERS: usize> Default for EpochJoiner<M, SENDERS> {
    fn default() -> Self {
        Self::new()
    }
}
