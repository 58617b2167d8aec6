//! Signatures and certificates that authenticate a stream of corrections. This crate carries them; it does not verify
//! them.

use gnss_core::{Bytes, Frame, List};

use crate::gnss::Sequence;

/// An ECDSA P-256 signature, with SHA-256, over a group of messages.
#[doc(alias = "MSG_ECDSA_SIGNATURE")]
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EcdsaSignature {
    /// The form of `signed_messages`.
    pub flags: SignatureFlags,
    /// Counts the signatures of streamed messages, and wraps.
    pub stream_counter: u8,
    /// Counts the signatures of requested messages, and wraps.
    pub on_demand_counter: u8,
    /// The last four bytes of the certificate's SHA-1 fingerprint.
    pub certificate_id: [u8; 4],
    /// The signature of the frames.
    pub signature: EcdsaSignatureContent,
    /// The CRCs of the frames that are signed, end to end.
    pub signed_messages: Bytes<175>,
}

/// An ECDSA signature in DER, which varies in length.
#[doc(alias = "ECDSASignature")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EcdsaSignatureContent {
    /// How much of `data` it fills: 70 to 72 bytes.
    pub len: u8,
    /// The signature, then padding.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub data: [u8; 72],
}

/// How a signature names the frames that it covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct SignatureFlags {
    /// The kind of CRC listed.
    #[frame(bits = 0..=1)]
    pub crc_type: CrcType,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The CRC by which a signed frame is named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum CrcType {
    /// The three bytes that end an RTCM frame.
    #[default]
    Rtcm = 0,
    /// The two bytes that end an SBP frame.
    Sbp = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// An AES-128 CMAC over a group of messages.
#[doc(alias = "MSG_AES_CMAC_SIGNATURE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AesCmacSignature {
    /// Counts the signatures of streamed messages, and wraps.
    pub stream_counter: u8,
    /// Counts the signatures of requested messages, and wraps.
    pub on_demand_counter: u8,
    /// The last four bytes of the certificate's SHA-1 fingerprint.
    pub certificate_id: [u8; 4],
    /// The authentication tag.
    pub signature: [u8; 16],
    /// The form of `signed_messages`.
    pub flags: SignatureFlags,
    /// The CRCs of the frames that are signed, end to end.
    pub signed_messages: Bytes<232>,
}

/// A piece of an X.509 certificate for a P-256 key.
#[doc(alias = "MSG_ECDSA_CERTIFICATE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EcdsaCertificate {
    /// This piece's place in the certificate.
    pub n_msg: Sequence,
    /// The last four bytes of the certificate's SHA-1 fingerprint.
    pub certificate_id: [u8; 4],
    /// The certificate's role.
    pub flags: CertificateFlags,
    /// This piece of the certificate.
    pub certificate_bytes: Bytes<249>,
}

/// The role of a certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct CertificateFlags {
    /// Its place in the chain.
    #[frame(bits = 0..=2)]
    pub certificate_type: CertificateType,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A place in a chain of certificates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum CertificateType {
    /// Signs the corrections.
    #[default]
    Corrections = 0,
    /// Is trusted outright.
    Root = 1,
    /// Links the root to the corrections certificate.
    Intermediate = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The three certificates that are valid now, vouched for by the root.
#[doc(alias = "MSG_CERTIFICATE_CHAIN")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CertificateChain {
    /// SHA-1 fingerprint of the root.
    pub root_certificate: [u8; 20],
    /// SHA-1 fingerprint of the one in between.
    pub intermediate_certificate: [u8; 20],
    /// SHA-1 fingerprint of the one that signs corrections.
    pub corrections_certificate: [u8; 20],
    /// When to stop trusting this chain.
    pub expiration: UtcTime,
    /// The root's signature of the fields above.
    pub signature: EcdsaSignatureContent,
}

/// A UTC date and time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UtcTime {
    /// The year, in full.
    pub year: u16,
    /// Month, 1 to 12.
    pub month: u8,
    /// Day of the month, from 1.
    pub day: u8,
    /// Hour, 0 to 23.
    pub hours: u8,
    /// Minute, 0 to 59.
    pub minutes: u8,
    /// Whole seconds, 0 to 60.
    pub seconds: u8,
    /// The fraction of the second.
    #[frame(unit = "ns")]
    pub ns: u32,
}

/// A chain of certificates with a signature of fixed length.
///
/// Superseded by [`CertificateChain`].
#[doc(alias = "MSG_CERTIFICATE_CHAIN_DEP")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CertificateChainDep {
    /// SHA-1 fingerprint of the root.
    pub root_certificate: [u8; 20],
    /// SHA-1 fingerprint of the one in between.
    pub intermediate_certificate: [u8; 20],
    /// SHA-1 fingerprint of the one that signs corrections.
    pub corrections_certificate: [u8; 20],
    /// When to stop trusting this chain.
    pub expiration: UtcTime,
    /// The root's signature of the fields above.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub signature: [u8; 64],
}

/// An ECDSA signature with its length as a field of the message.
///
/// Superseded by [`EcdsaSignature`].
#[doc(alias = "MSG_ECDSA_SIGNATURE_DEP_B")]
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EcdsaSignatureDepB {
    /// The form of `signed_messages`.
    pub flags: SignatureFlags,
    /// Counts the signatures of streamed messages, and wraps.
    pub stream_counter: u8,
    /// Counts the signatures of requested messages, and wraps.
    pub on_demand_counter: u8,
    /// The last four bytes of the certificate's SHA-1 fingerprint.
    pub certificate_id: [u8; 4],
    /// How much of `signature` is used: 70 to 72 bytes.
    pub n_signature_bytes: u8,
    /// The signature in DER, then padding.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub signature: [u8; 72],
    /// The CRCs of the frames that are signed, end to end.
    pub signed_messages: Bytes<175>,
}

/// An ECDSA signature of fixed length.
///
/// Superseded by [`EcdsaSignature`].
#[doc(alias = "MSG_ECDSA_SIGNATURE_DEP_A")]
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EcdsaSignatureDepA {
    /// The form of `signed_messages`.
    pub flags: SignatureFlags,
    /// Counts the signatures of streamed messages, and wraps.
    pub stream_counter: u8,
    /// Counts the signatures of requested messages, and wraps.
    pub on_demand_counter: u8,
    /// The last four bytes of the certificate's SHA-1 fingerprint.
    pub certificate_id: [u8; 4],
    /// The signature of the frames.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub signature: [u8; 64],
    /// The CRCs of the frames that are signed, end to end.
    pub signed_messages: Bytes<184>,
}

/// A piece of a certificate for an Ed25519 key.
///
/// Superseded by [`EcdsaCertificate`].
#[doc(alias = "MSG_ED25519_CERTIFICATE_DEP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Ed25519CertificateDep {
    /// This piece's place in the certificate.
    pub n_msg: Sequence,
    /// SHA-1 fingerprint of the certificate.
    pub fingerprint: [u8; 20],
    /// This piece of the certificate.
    pub certificate_bytes: Bytes<234>,
}

/// An Ed25519 signature over a group of messages.
///
/// Superseded by [`EcdsaSignature`].
#[doc(alias = "MSG_ED25519_SIGNATURE_DEP_B")]
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Ed25519SignatureDepB {
    /// Counts the signatures of streamed messages, and wraps.
    pub stream_counter: u8,
    /// Counts the signatures of requested messages, and wraps.
    pub on_demand_counter: u8,
    /// The signature of the frames.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub signature: [u8; 64],
    /// SHA-1 fingerprint of the certificate.
    pub fingerprint: [u8; 20],
    /// The CRC of each frame that is signed.
    pub signed_messages: List<u32, 42>,
}

/// An Ed25519 signature with no counters.
///
/// Superseded by [`EcdsaSignature`].
#[doc(alias = "MSG_ED25519_SIGNATURE_DEP_A")]
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Ed25519SignatureDepA {
    /// The signature of the frames.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub signature: [u8; 64],
    /// SHA-1 fingerprint of the certificate.
    pub fingerprint: [u8; 20],
    /// The CRC of each frame that is signed.
    pub signed_messages: List<u32, 42>,
}
