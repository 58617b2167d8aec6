//! The answers to flash commands.

use gnss_core::conversation::Verdict;

use super::refused;
use crate::Message;
use crate::flash::FlashResponse;

/// `None` if the answer is not about flash, or its id says all.
pub(super) fn judge(request: &Message, answer: &Message) -> Option<Verdict> {
    Some(match (request, answer) {
        (Message::FlashReadReq(asked), Message::FlashReadResp(read)) => {
            let same_place = (asked.target, asked.addr_start) == (read.target, read.addr_start);
            if same_place { Verdict::Done } else { Verdict::Unrelated }
        }
        (Message::FlashReadReq32(asked), Message::FlashReadResp32(read)) => {
            if asked.address == read.address {
                Verdict::Done
            } else {
                Verdict::Unrelated
            }
        }
        // A reply in the specification's layout with its data after it looks like the firmware's.
        (Message::FlashReadReq(asked), Message::FlashReadResp32(read)) => {
            let [target, address @ ..] = read.address.to_le_bytes();
            let same_place = (u8::from(asked.target), asked.addr_start) == (target, address);
            if same_place { Verdict::Done } else { Verdict::Unrelated }
        }
        // With no data, the firmware's reply looks like the specification's.
        (Message::FlashReadReq32(asked), Message::FlashReadResp(read)) => {
            let [target, address @ ..] = asked.address.to_le_bytes();
            let same_place = (target, address, asked.addr_len) == (read.target.into(), read.addr_start, read.addr_len);
            if same_place { Verdict::Done } else { Verdict::Unrelated }
        }
        // A read that succeeds gets its data instead, so this is late news of an earlier command.
        (Message::FlashReadReq(_) | Message::FlashReadReq32(_), Message::FlashDone(done))
            if done.response == FlashResponse::Ok =>
        {
            Verdict::Unrelated
        }
        (_, Message::FlashDone(done)) => judge_response(done.response),
        _ => return None,
    })
}

fn judge_response(response: FlashResponse) -> Verdict {
    let reason = match response {
        FlashResponse::Ok => return Verdict::Done,
        FlashResponse::InvalidFlash => "no such flash chip",
        FlashResponse::InvalidLength => "invalid flash length",
        FlashResponse::InvalidAddress => "invalid flash address",
        FlashResponse::InvalidRange => "invalid flash range",
        FlashResponse::InvalidSector => "invalid flash sector",
        FlashResponse::Unknown(_) => "the flash command failed",
    };
    refused(reason, u8::from(response))
}
