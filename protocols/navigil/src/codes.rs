//! Code tables that several reports share.

use gnss_core::Frame;

/// Declares one table twice, because some messages carry its codes in one byte and others in two.
macro_rules! in_both_widths {
    ($(#[$narrow_doc:meta])* $narrow:ident, $(#[$wide_doc:meta])* $wide:ident, $codes:tt) => {
        in_both_widths!(@one $(#[$narrow_doc])* $narrow u8 $codes);
        in_both_widths!(@one $(#[$wide_doc])* $wide u16 $codes);

        impl From<$narrow> for $wide {
            fn from(code: $narrow) -> Self {
                u16::from(u8::from(code)).into()
            }
        }
    };
    (@one $(#[$doc:meta])* $name:ident $width:ident { $($codes:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[repr($width)]
        pub enum $name {
            $($codes)*
            /// Another code.
            #[frame(unknown)]
            Unknown($width),
        }
    };
}

in_both_widths! {
    /// Why a report was made, in one byte.
    ReportTrigger,
    /// Why a report was made, in two bytes.
    WideReportTrigger,
    {
        /// An event at the user interface.
        UserInterfaceEvent = 1,
        /// The unit has covered the set distance.
        TravelledDistance = 3,
        /// The set time has passed.
        #[default]
        Timer = 4,
        /// The shock sensor fired.
        ShockSensor = 5,
        /// The GSM module's temperature is out of bounds.
        GsmTemperatureAlert = 6,
        /// The unit moved to another operator.
        GsmOperatorChanged = 7,
        /// It moved to another cell.
        GsmCellChanged = 8,
        /// The battery ran low.
        BatteryLow = 9,
        /// The charger changed state.
        ChargerStatusChanged = 10,
        /// The GPS antenna changed state.
        AntennaStatusChanged = 11,
        /// The unit went over to its battery.
        BatteryPower = 15,
        /// It went over to external power.
        ExternalPower = 16,
        /// The battery recovered.
        BatteryOk = 17,
        /// The unit turned.
        HeadingChanged = 18,
        /// The accelerometer began to sense motion.
        AccelerometerMotionStart = 19,
        /// It ceased to.
        AccelerometerMotionEnd = 20,
        /// GPS shows that a trip began.
        TripStart = 21,
        /// GPS shows that a trip ended.
        TripEnd = 22,
        /// The shock sensor began to sense motion.
        ShockSensorMotionStart = 23,
        /// It ceased to.
        ShockSensorMotionEnd = 24,
        /// The position was pinned.
        PinningActive = 25,
        /// It was released.
        PinningInactive = 26,
        /// GSM registration changed state.
        GsmRegistrationChanged = 27,
        /// The user did something.
        UserInterfaceAction = 28,
        /// The ignition went off.
        IgnitionOff = 29,
        /// The ignition came on.
        IgnitionOn = 30,
        /// The unit sensed a crash.
        CrashDetected = 31,
        /// The GPS fix was lost.
        FixLost = 33,
        /// It was regained.
        FixAcquired = 34,
        /// The first fix was made.
        FirstFix = 35,
    }
}

in_both_widths! {
    /// The state of GSM registration, in one byte.
    NetworkStatus,
    /// The state of GSM registration, in two bytes.
    WideNetworkStatus,
    {
        /// There is no network.
        #[default]
        NoNetwork = 0,
        /// On the home network.
        Home = 1,
        /// Looking for a network.
        Searching = 2,
        /// A network refused the unit.
        Denied = 3,
        /// On another operator's network.
        Roaming = 5,
    }
}
