//! The kinds of solution.

use std::fmt;

/// How a position was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quality {
    /// Entered by hand, or simulated.
    Manual,
    /// From the mobile network's cell.
    Cell,
    /// Carried on from an earlier fix by motion sensors or a model.
    DeadReckoning,
    /// From satellites, with an assumed height.
    TwoD,
    /// From satellites without corrections; the receiver did not say in how many dimensions.
    Autonomous,
    /// From satellites without corrections, height included.
    ThreeD,
    /// With differential corrections, from a base station or SBAS.
    Differential,
    /// From carrier phase, with ambiguities not yet resolved.
    RtkFloat,
    /// From carrier phase, with ambiguities resolved.
    RtkFixed,
}

impl Quality {
    /// The word in the `fix` column, such as `3d` or `rtk_fixed`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Manual => "manual",
            Self::Cell => "cell",
            Self::DeadReckoning => "dead_reckoning",
            Self::TwoD => "2d",
            Self::Autonomous => "autonomous",
            Self::ThreeD => "3d",
            Self::Differential => "dgps",
            Self::RtkFloat => "rtk_float",
            Self::RtkFixed => "rtk_fixed",
        }
    }
}

impl fmt::Display for Quality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
