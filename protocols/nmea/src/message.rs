//! Every sentence, by id.

use core::any::Any;

use gnss_core::{Bytes, Frame, Text};

use crate::accuracy::{Gbs, Grs, Gst};
use crate::address::MAX_ADDRESS_LEN;
use crate::field::field_count;
use crate::heading::{Hdt, Rot, Ths};
use crate::line::MAX_PAYLOAD_LEN;
use crate::position::*;
use crate::satellites::{Gsa, Gsv};
use crate::text::{Query, Txt};
use crate::zodiac::*;

/// The fields of a sentence. Its id is the address without any talker: `GGA`, `Q` or `PRWIZCH`.
// The context is the number of fields in a VTG.
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = Text<MAX_ADDRESS_LEN>, context = usize)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// A fix with its height and quality.
    #[frame(id = "GGA")]
    Gga(Gga),
    /// A latitude and longitude.
    #[frame(id = "GLL")]
    Gll(Gll),
    /// The satellites in the fix, and their geometry.
    #[frame(id = "GSA")]
    Gsa(Gsa),
    /// Some of the satellites in view.
    #[frame(id = "GSV")]
    Gsv(Gsv),
    /// A fix with its date, speed and course.
    #[frame(id = "RMC")]
    Rmc(Rmc),
    /// Course and speed over the ground.
    #[frame(id = "VTG", when = has_unit_letters(context))]
    Vtg(Vtg),
    /// Course and speed over the ground, from before version 2.0: four fields, with no unit letters.
    #[frame(id = "VTG")]
    VtgV1(VtgV1),
    /// The time and date.
    #[frame(id = "ZDA")]
    Zda(Zda),
    /// Asks for a sentence.
    #[frame(id = "Q")]
    Query(Query),
    /// The results of a Zodiac receiver's built-in test.
    #[frame(id = "PRWIBIT")]
    ZodiacTestResults(ZodiacTestResults),
    /// An error in a Zodiac receiver's firmware.
    #[frame(id = "PRWIERR")]
    ZodiacError(ZodiacError),
    /// A Zodiac receiver's identity.
    #[frame(id = "PRWIRID")]
    ZodiacReceiverId(ZodiacReceiverId),
    /// What each channel of a Zodiac receiver is tracking.
    #[frame(id = "PRWIZCH")]
    ZodiacChannels(ZodiacChannels),
    /// Runs a Zodiac receiver's built-in test.
    #[frame(id = "PRWIIBIT")]
    ZodiacTest(ZodiacTest),
    /// Sets when a Zodiac receiver sends a sentence.
    #[frame(id = "PRWIILOG")]
    ZodiacLogControl(ZodiacLogControl),
    /// Resets a Zodiac receiver, or tells it where and when it is.
    #[frame(id = "PRWIINIT")]
    ZodiacInitialize(ZodiacInitialize),
    /// Switches a Zodiac receiver to another protocol.
    #[frame(id = "PRWIIPRO")]
    ZodiacProtocol(ZodiacProtocol),
    /// A fix from one or more constellations, with the mode of each.
    #[frame(id = "GNS")]
    Gns(Gns),
    /// The estimated errors of a fix.
    #[frame(id = "GST")]
    Gst(Gst),
    /// The errors of a fix, and the satellite that is most likely at fault.
    #[frame(id = "GBS")]
    Gbs(Gbs),
    /// The range residuals of a fix.
    #[frame(id = "GRS")]
    Grs(Grs),
    /// The datum that positions are on.
    #[frame(id = "DTM")]
    Dtm(Dtm),
    /// The true heading.
    #[frame(id = "HDT")]
    Hdt(Hdt),
    /// The true heading, with its status.
    #[frame(id = "THS")]
    Ths(Ths),
    /// The rate of turn.
    #[frame(id = "ROT")]
    Rot(Rot),
    /// A line of text.
    #[frame(id = "TXT")]
    Txt(Txt),
    /// A sentence with another id.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: Text<MAX_ADDRESS_LEN>,
        /// Its fields, each with the comma before it.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}

impl Message {
    /// What chooses among the layouts of a sentence with these fields.
    #[inline(always)]
    pub(crate) fn context(id: &[u8], fields: &[u8]) -> usize {
        if id == b"VTG" { field_count(fields) } else { 0 }
    }

    /// Whether its list, if it has one, ends where a reader of all these `fields` would end it.
    pub(crate) fn list_ends_as_in(&self, fields: &[u8]) -> bool {
        match self {
            Self::Gsa(gsa) => list_ends_as_in(gsa, fields),
            Self::Gsv(gsv) => list_ends_as_in(gsv, fields),
            _ => true,
        }
    }
}

/// The same, for the payload of a variant.
#[inline(always)]
pub(crate) fn list_ends_as_in(payload: &impl Any, fields: &[u8]) -> bool {
    let payload: &dyn Any = payload;
    payload.downcast_ref::<Gsa>().is_none_or(|gsa| gsa.reads_back_from(fields))
        && payload.downcast_ref::<Gsv>().is_none_or(|gsv| gsv.reads_back_from(fields))
}

/// Why a reader could not get a payload back from the `fields` that it was written as, if that is so.
#[inline(always)]
pub(crate) fn ambiguity(payload: &impl Any, fields: &[u8]) -> Option<&'static str> {
    let gsa = <dyn Any>::downcast_ref::<Gsa>(payload)?;
    let rule = "a reader could not tell where the satellites end: give 12, or three dilutions with points";
    (!gsa.reads_back_from(fields)).then_some(rule)
}

pub(crate) const VTG_V1_FIELDS: usize = 4;

/// Whether a VTG with this many fields is of version 2.0 or later.
fn has_unit_letters(field_count: usize) -> bool {
    field_count != VTG_V1_FIELDS
}
