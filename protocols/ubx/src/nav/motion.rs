//! Velocity, attitude and distance.

use gnss_core::Frame;

/// NAV-VELECEF: the velocity in earth-centred coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-VELECEF")]
pub struct NavVelEcef {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Along earth-centred X.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_x: f64,
    /// Along earth-centred Y.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_y: f64,
    /// Along earth-centred Z.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_z: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub speed_accuracy: f64,
}

/// NAV-VELNED: the velocity to the north, east and down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-VELNED")]
pub struct NavVelNed {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Northward velocity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_north: f64,
    /// Eastward velocity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_east: f64,
    /// Downward velocity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_down: f64,
    /// In three dimensions.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub speed: f64,
    /// Horizontal speed.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub ground_speed: f64,
    /// Direction of motion, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub course: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub speed_accuracy: f64,
    /// Estimated error of the course.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub course_accuracy: f64,
}

/// NAV-ATT: the vehicle's attitude.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-ATT")]
pub struct NavAtt {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// About the vehicle's forward axis.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub roll: f64,
    /// Above the horizon.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub pitch: f64,
    /// Clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub heading: f64,
    /// Estimated error of the roll.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub roll_accuracy: f64,
    /// Estimated error of the pitch.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub pitch_accuracy: f64,
    /// Estimated error of the heading.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub heading_accuracy: f64,
}

/// NAV-ODO: the odometer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-ODO")]
pub struct NavOdo {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Over the ground, since the odometer was reset.
    #[frame(unit = "m")]
    pub distance: u32,
    /// Since the last cold start.
    #[frame(unit = "m")]
    pub total_distance: u32,
    /// Standard deviation of the distance.
    #[frame(unit = "m")]
    pub distance_accuracy: u32,
}
