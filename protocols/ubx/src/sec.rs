//! Class 0x27: security.

use gnss_core::{Auto, Bytes, Frame, List};

/// SEC-UNIQID: the chip's serial number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-SEC-UNIQID")]
pub struct SecUniqId {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// Five bytes, or six from u-blox 10.
    #[frame(valid = unique_id.len() >= 5, default = Bytes::from([0; 5]))]
    pub unique_id: Bytes<16>,
}

/// SEC-SIGLOG: the latest jamming and spoofing events.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-SEC-SIGLOG")]
pub struct SecSigLog {
    /// The layout's version.
    pub version: u8,
    /// How many events follow.
    #[frame(count_of = events)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub event_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 6],
    /// Each event.
    pub events: List<SecurityEvent, 64>,
}

/// One event of [`SecSigLog`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SecurityEvent {
    /// How long ago it was.
    #[frame(unit = "s")]
    pub age: u32,
    /// The firmware's code for the check that saw it.
    pub detector: u8,
    /// The firmware's code for what happened, such as a start or an end.
    pub kind: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
}

/// SEC-OSNMA: the state of Galileo's authentication of navigation messages. Version 3 adds eight bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-SEC-OSNMA")]
pub struct SecOsnma {
    /// The layout's version.
    #[frame(default = 3)]
    pub version: u8,
    /// What the satellites say of the service.
    pub header: OsnmaHeader,
    /// What the receiver sees of it.
    pub monitoring: OsnmaMonitoring,
    /// What is wrong with its data.
    #[frame(when = version >= 3)]
    pub faults: Option<OsnmaFaults>,
    /// The check against a trusted time.
    pub time_sync: OsnmaTimeSync,
    /// Kept as read.
    #[frame(reserved, when = version >= 3)]
    pub reserved_1: Option<[u8; 3]>,
    /// Between the trusted time and Galileo's.
    #[frame(unit = "ms", when = version >= 3)]
    pub time_difference: Option<i32>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
    /// The digital signature message.
    pub signature: OsnmaSignature,
    /// The latest key of the TESLA chain.
    pub key: TeslaKey,
    /// What has been authenticated, and with which keys.
    pub status: OsnmaStatus,
    /// As many as `status` says.
    #[frame(count = status.satellite_count)]
    pub satellites: List<AuthenticatedSatellite, 63>,
}

/// What Galileo says of its authentication service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OsnmaHeader {
    /// This header is authenticated.
    #[frame(bit = 0)]
    pub authenticated: bool,
    /// 1 in test, 2 in operation, 3 not to be used; 0 if not known.
    #[frame(bits = 1..=2)]
    pub service: u8,
    /// The key chain in force.
    #[frame(bits = 3..=4)]
    pub chain: u8,
    /// The code for the state of the chain and the public key; 1 is nominal.
    #[frame(bits = 5..=7)]
    pub chain_status: u8,
}

/// What the receiver sees of the authentication service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OsnmaMonitoring {
    /// Authentication is turned on.
    #[frame(bit = 0)]
    pub enabled: bool,
    /// How many satellites send its data.
    #[frame(bits = 1..=5)]
    pub satellites: u8,
    /// 0 if the header is unchanged, 1 if a new one is healthy, 2 if it reports a problem.
    #[frame(bits = 6..=7)]
    pub header_update: u8,
}

/// What is wrong with authentication data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OsnmaFaults {
    /// There are none.
    #[frame(bit = 0)]
    pub no_data: bool,
    /// They are inconsistent.
    #[frame(bit = 1)]
    pub wrong_data: bool,
    /// A flexible tag failed its check.
    #[frame(bit = 2)]
    pub wrong_flexible_tag: bool,
    /// The tags do not follow the lookup table.
    #[frame(bit = 3)]
    pub wrong_lookup_table: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The check of Galileo's time against a trusted one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OsnmaTimeSync {
    /// The check is required.
    #[frame(bit = 0)]
    pub enabled: bool,
    /// 0 not made, 1 no trusted time, 2 that time too coarse, 3 passed, 4 failed.
    #[frame(bits = 1..=3)]
    pub status: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The digital signature message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct OsnmaSignature {
    /// 0 if none was checked, 1 for a good root key, 2 for a good public key; the others are alerts and failures.
    #[frame(bits = 0..=5)]
    pub status: u8,
    /// The code of the chain's hash.
    #[frame(bits = 6..=7)]
    pub hash_function: u8,
    /// The code of the tags' function.
    #[frame(bits = 8..=9)]
    pub mac_function: u8,
    /// The id of the key that signed it.
    #[frame(bits = 10..=13)]
    pub public_key: u8,
    /// The id of the order of tags.
    #[frame(bits = 14..=21)]
    pub lookup_table: u8,
    /// The code of the keys' size.
    #[frame(bits = 22..=25)]
    pub key_size: u8,
    /// The code of the tags' size.
    #[frame(bits = 26..=29)]
    pub tag_size: u8,
    /// These come from non-volatile memory.
    #[frame(bit = 30)]
    pub from_storage: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The latest key of the TESLA chain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct TeslaKey {
    /// 0 if none was checked, 1 if good, 2 if bad, 3 while it is checked, 4 if from the past, 5 if the root key is too
    /// old.
    #[frame(bits = 0..=2)]
    pub status: u8,
    /// The Galileo week of its subframe.
    #[frame(bits = 3..=14)]
    pub week: u16,
    /// That subframe's place in the week.
    #[frame(bits = 15..=29)]
    pub time_of_week: u16,
    /// Its chain.
    #[frame(bits = 30..=31)]
    pub chain: u8,
}

/// What has been authenticated, and with which keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct OsnmaStatus {
    /// Satellites whose navigation data are authenticated.
    #[frame(bits = 0..=5)]
    pub satellite_count: u8,
    /// Authentications of the timing parameters.
    #[frame(bits = 6..=11)]
    pub timing_count: u8,
    /// 0 if not checked, 1 if good, 2 if bad.
    #[frame(bits = 12..=13)]
    pub timing_result: u8,
    /// The tags in use are those whose keys come late.
    #[frame(bit = 14)]
    pub slow_tags: bool,
    /// 0 the factory, 1 the satellites, 2 aiding, 3 non-volatile memory.
    #[frame(bits = 15..=16)]
    pub public_key_source: u8,
    /// The same for the Merkle root.
    #[frame(bits = 17..=18)]
    pub merkle_root_source: u8,
    /// There is a Merkle root.
    #[frame(bit = 19)]
    pub merkle_root_valid: bool,
    /// Where the next one came from.
    #[frame(bits = 20..=21)]
    pub next_merkle_root_source: u8,
    /// There is a next one.
    #[frame(bit = 22)]
    pub next_merkle_root_valid: bool,
    /// There is a public key.
    #[frame(bit = 23)]
    pub public_key_valid: bool,
    /// There is a next one.
    #[frame(bit = 24)]
    pub next_public_key_valid: bool,
    /// Where that came from.
    #[frame(bits = 25..=26)]
    pub next_public_key_source: u8,
    /// Its id.
    #[frame(bits = 27..=30)]
    pub next_public_key: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// One satellite of [`SecOsnma`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct AuthenticatedSatellite {
    /// What was authenticated.
    pub result: Authentication,
    /// Its Galileo number.
    pub satellite: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The authentication of one satellite's data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Authentication {
    /// Which data.
    #[frame(bits = 0..=9)]
    pub issue_of_data: u16,
    /// How many times.
    #[frame(bits = 10..=14)]
    pub count: u8,
    /// The receiver's flag for the result.
    #[frame(bit = 15)]
    pub status: bool,
}
