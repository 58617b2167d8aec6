//! Class 0x04: text from the firmware.

use gnss_core::{Frame, Text};

/// INF-ERROR: an error, in words.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-INF-ERROR")]
pub struct InfError {
    /// What the firmware says.
    pub text: Text<1024>,
}

/// INF-WARNING: a warning, in words.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-INF-WARNING")]
pub struct InfWarning {
    /// What the firmware says.
    pub text: Text<1024>,
}

/// INF-NOTICE: a notice, such as the banner at start-up.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-INF-NOTICE")]
pub struct InfNotice {
    /// What the firmware says.
    pub text: Text<1024>,
}

/// INF-TEST: the output of a test.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-INF-TEST")]
pub struct InfTest {
    /// What the firmware says.
    pub text: Text<1024>,
}

/// INF-DEBUG: output for debugging.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-INF-DEBUG")]
pub struct InfDebug {
    /// What the firmware says.
    pub text: Text<1024>,
}
