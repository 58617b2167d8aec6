//! Where the vendor's library says or does something that the SBP schema does not tell.

use std::string::String;

/// The name of a line that holds a whole frame, or any other bytes, in its `payload`.
pub(super) const INVALID: &str = "INVALID";

/// The vendor takes the size of its own struct for the least size of an unknown message, and skips shorter ones.
pub(super) const LEAST_UNKNOWN_LEN: usize = 32;

/// `MSG_POS_LLH`, from `PosLlh`.
pub(super) fn message_name(name: &str) -> String {
    let words = name.chars().flat_map(|c| c.is_ascii_uppercase().then_some('_').into_iter().chain([c]));
    "MSG".chars().chain(words).collect::<String>().to_ascii_uppercase()
}

/// The key of a field of the struct `holder`. The vendor's few names with capitals are lower case in Rust.
pub(super) fn key(holder: &str, field: &'static str) -> &'static str {
    let is_observation = holder.starts_with("Packed") || holder.starts_with("TrackingStateDetailed");
    let is_correlation = holder.starts_with("TrackingChannelCorrelation");
    match field {
        "p" if is_observation => "P",
        "p_std" if is_observation => "P_std",
        "l" if is_observation => "L",
        "d" if is_observation => "D",
        "i" if is_correlation => "I",
        "q" if is_correlation => "Q",
        "sat_id" if holder == "SvId" => "satId",
        "delta_x0" => "delta_X0",
        "delta_y0" => "delta_Y0",
        "delta_z0" => "delta_Z0",
        "dot_delta_x0" => "dot_delta_X0",
        "dot_delta_y0" => "dot_delta_Y0",
        "dot_delta_z0" => "dot_delta_Z0",
        _ => field,
    }
}

/// The number of items in a list that is open in SBP 1.0, and that the vendor has since fixed.
pub(super) fn fixed_count(holder: &str, field: &str) -> Option<usize> {
    (holder == "TrackingIqDepA" && field == "corrs").then_some(3)
}

/// The bytes that the vendor demands of a message's last text: room for its NULs, though it does not look at them.
pub(super) fn least_text(message: &str) -> usize {
    match message {
        "FileioReadReq" | "FileioReadDirReq" | "FileioRemove" | "FileioWriteReq" => 1,
        "CommandReq" | "MeasurementPoint" | "ProfilingThreadInfo" => 1,
        "LinuxProcessFdSummary" => 2,
        _ => 0,
    }
}
