//! The keys that people use most. Those for message rates are in `outputs`.

use gnss_core::wire::Wire;

use super::Format::{Code, Float, Signed, Unsigned};
use super::{Definition, Key};
use crate::UtcStandard;
use crate::cfg::{DynamicModel, FixMode, TimeMode, TimeReference};

/// Makes a constant and a definition of each key.
macro_rules! keys {
    ($(#[doc = $doc:literal] $name:ident = $id:literal, $format:expr;)*) => {
        impl Key {
            $(#[doc = $doc] pub const $name: Self = Self($id);)*
        }

        pub(super) static DEFINITIONS: &[Definition] = &[$(
            Definition { key: Key::$name, format: $format, doc: $doc.trim_ascii(), name: stringify!($name), suffix: "" }
        ),*];
    };
}

keys! {
    /// The time between measurements, in ms.
    RATE_MEAS = 0x3021_0001, Unsigned;
    /// Measurements for each solution.
    RATE_NAV = 0x3021_0002, Unsigned;
    /// The time that measurements are aligned to.
    RATE_TIMEREF = 0x2021_0003, Code(TimeReference::TYPE);
    /// The rate of priority navigation output, in Hz.
    RATE_NAV_PRIO = 0x2021_0004, Unsigned;

    /// Whether the first serial port is on.
    UART1_ENABLED = 0x1052_0005, Unsigned;
    /// The speed of the first serial port, in bit/s.
    UART1_BAUDRATE = 0x4052_0001, Unsigned;
    /// Its stop bits, in halves less one: 1 is one bit, and 3 is two.
    UART1_STOPBITS = 0x2052_0002, Unsigned;
    /// Its data bits: 0 is eight, and 1 is seven.
    UART1_DATABITS = 0x2052_0003, Unsigned;
    /// Its parity: 0 none, 1 odd, 2 even.
    UART1_PARITY = 0x2052_0004, Unsigned;
    /// Whether the first serial port accepts UBX.
    UART1INPROT_UBX = 0x1073_0001, Unsigned;
    /// Whether the first serial port accepts NMEA.
    UART1INPROT_NMEA = 0x1073_0002, Unsigned;
    /// Whether the first serial port accepts RTCM 3.
    UART1INPROT_RTCM3X = 0x1073_0004, Unsigned;
    /// Whether the first serial port accepts SPARTN.
    UART1INPROT_SPARTN = 0x1073_0005, Unsigned;
    /// Whether the first serial port sends UBX.
    UART1OUTPROT_UBX = 0x1074_0001, Unsigned;
    /// Whether the first serial port sends NMEA.
    UART1OUTPROT_NMEA = 0x1074_0002, Unsigned;
    /// Whether the first serial port sends RTCM 3.
    UART1OUTPROT_RTCM3X = 0x1074_0004, Unsigned;
    /// The text that the first serial port sends in UBX: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_UBX_UART1 = 0x2092_0002, Unsigned;
    /// The text that the first serial port sends in NMEA: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_NMEA_UART1 = 0x2092_0007, Unsigned;

    /// Whether the second serial port is on.
    UART2_ENABLED = 0x1053_0005, Unsigned;
    /// The speed of the second serial port, in bit/s.
    UART2_BAUDRATE = 0x4053_0001, Unsigned;
    /// Its stop bits, in halves less one: 1 is one bit, and 3 is two.
    UART2_STOPBITS = 0x2053_0002, Unsigned;
    /// Its data bits: 0 is eight, and 1 is seven.
    UART2_DATABITS = 0x2053_0003, Unsigned;
    /// Its parity: 0 none, 1 odd, 2 even.
    UART2_PARITY = 0x2053_0004, Unsigned;
    /// Whether the second serial port accepts UBX.
    UART2INPROT_UBX = 0x1075_0001, Unsigned;
    /// Whether the second serial port accepts NMEA.
    UART2INPROT_NMEA = 0x1075_0002, Unsigned;
    /// Whether the second serial port accepts RTCM 3.
    UART2INPROT_RTCM3X = 0x1075_0004, Unsigned;
    /// Whether the second serial port accepts SPARTN.
    UART2INPROT_SPARTN = 0x1075_0005, Unsigned;
    /// Whether the second serial port sends UBX.
    UART2OUTPROT_UBX = 0x1076_0001, Unsigned;
    /// Whether the second serial port sends NMEA.
    UART2OUTPROT_NMEA = 0x1076_0002, Unsigned;
    /// Whether the second serial port sends RTCM 3.
    UART2OUTPROT_RTCM3X = 0x1076_0004, Unsigned;
    /// The text that the second serial port sends in UBX: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_UBX_UART2 = 0x2092_0003, Unsigned;
    /// The text that the second serial port sends in NMEA: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_NMEA_UART2 = 0x2092_0008, Unsigned;

    /// Whether USB is on.
    USB_ENABLED = 0x1065_0001, Unsigned;
    /// Whether USB accepts UBX.
    USBINPROT_UBX = 0x1077_0001, Unsigned;
    /// Whether USB accepts NMEA.
    USBINPROT_NMEA = 0x1077_0002, Unsigned;
    /// Whether USB accepts RTCM 3.
    USBINPROT_RTCM3X = 0x1077_0004, Unsigned;
    /// Whether USB accepts SPARTN.
    USBINPROT_SPARTN = 0x1077_0005, Unsigned;
    /// Whether USB sends UBX.
    USBOUTPROT_UBX = 0x1078_0001, Unsigned;
    /// Whether USB sends NMEA.
    USBOUTPROT_NMEA = 0x1078_0002, Unsigned;
    /// Whether USB sends RTCM 3.
    USBOUTPROT_RTCM3X = 0x1078_0004, Unsigned;
    /// The text that USB sends in UBX: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_UBX_USB = 0x2092_0004, Unsigned;
    /// The text that USB sends in NMEA: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_NMEA_USB = 0x2092_0009, Unsigned;

    /// Whether I²C is on.
    I2C_ENABLED = 0x1051_0003, Unsigned;
    /// The I²C address, shifted left by one bit.
    I2C_ADDRESS = 0x2051_0001, Unsigned;
    /// Whether I²C accepts UBX.
    I2CINPROT_UBX = 0x1071_0001, Unsigned;
    /// Whether I²C accepts NMEA.
    I2CINPROT_NMEA = 0x1071_0002, Unsigned;
    /// Whether I²C accepts RTCM 3.
    I2CINPROT_RTCM3X = 0x1071_0004, Unsigned;
    /// Whether I²C accepts SPARTN.
    I2CINPROT_SPARTN = 0x1071_0005, Unsigned;
    /// Whether I²C sends UBX.
    I2COUTPROT_UBX = 0x1072_0001, Unsigned;
    /// Whether I²C sends NMEA.
    I2COUTPROT_NMEA = 0x1072_0002, Unsigned;
    /// Whether I²C sends RTCM 3.
    I2COUTPROT_RTCM3X = 0x1072_0004, Unsigned;
    /// The text that I²C sends in UBX: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_UBX_I2C = 0x2092_0001, Unsigned;
    /// The text that I²C sends in NMEA: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_NMEA_I2C = 0x2092_0006, Unsigned;

    /// Whether SPI is on.
    SPI_ENABLED = 0x1064_0006, Unsigned;
    /// Whether SPI accepts UBX.
    SPIINPROT_UBX = 0x1079_0001, Unsigned;
    /// Whether SPI accepts NMEA.
    SPIINPROT_NMEA = 0x1079_0002, Unsigned;
    /// Whether SPI accepts RTCM 3.
    SPIINPROT_RTCM3X = 0x1079_0004, Unsigned;
    /// Whether SPI accepts SPARTN.
    SPIINPROT_SPARTN = 0x1079_0005, Unsigned;
    /// Whether SPI sends UBX.
    SPIOUTPROT_UBX = 0x107a_0001, Unsigned;
    /// Whether SPI sends NMEA.
    SPIOUTPROT_NMEA = 0x107a_0002, Unsigned;
    /// Whether SPI sends RTCM 3.
    SPIOUTPROT_RTCM3X = 0x107a_0004, Unsigned;
    /// The text that SPI sends in UBX: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_UBX_SPI = 0x2092_0005, Unsigned;
    /// The text that SPI sends in NMEA: 1 errors, 2 warnings, 4 notices, 8 tests, 16 debugging.
    INFMSG_NMEA_SPI = 0x2092_000a, Unsigned;

    /// Whether GPS is used.
    SIGNAL_GPS_ENA = 0x1031_001f, Unsigned;
    /// Whether GPS L1 C/A is used.
    SIGNAL_GPS_L1CA_ENA = 0x1031_0001, Unsigned;
    /// Whether GPS L2C is used.
    SIGNAL_GPS_L2C_ENA = 0x1031_0003, Unsigned;
    /// Whether GPS L5 is used.
    SIGNAL_GPS_L5_ENA = 0x1031_0004, Unsigned;
    /// Whether SBAS is used.
    SIGNAL_SBAS_ENA = 0x1031_0020, Unsigned;
    /// Whether SBAS L1 C/A is used.
    SIGNAL_SBAS_L1CA_ENA = 0x1031_0005, Unsigned;
    /// Whether Galileo is used.
    SIGNAL_GAL_ENA = 0x1031_0021, Unsigned;
    /// Whether Galileo E1 is used.
    SIGNAL_GAL_E1_ENA = 0x1031_0007, Unsigned;
    /// Whether Galileo E5a is used.
    SIGNAL_GAL_E5A_ENA = 0x1031_0009, Unsigned;
    /// Whether Galileo E5b is used.
    SIGNAL_GAL_E5B_ENA = 0x1031_000a, Unsigned;
    /// Whether Galileo E6 is used.
    SIGNAL_GAL_E6_ENA = 0x1031_000b, Unsigned;
    /// Whether BeiDou is used.
    SIGNAL_BDS_ENA = 0x1031_0022, Unsigned;
    /// Whether BeiDou B1I is used.
    SIGNAL_BDS_B1_ENA = 0x1031_000d, Unsigned;
    /// Whether BeiDou B1C is used.
    SIGNAL_BDS_B1C_ENA = 0x1031_000f, Unsigned;
    /// Whether BeiDou B2I is used.
    SIGNAL_BDS_B2_ENA = 0x1031_000e, Unsigned;
    /// Whether BeiDou B2a is used.
    SIGNAL_BDS_B2A_ENA = 0x1031_0028, Unsigned;
    /// Whether BeiDou B3I is used.
    SIGNAL_BDS_B3_ENA = 0x1031_0010, Unsigned;
    /// Whether QZSS is used.
    SIGNAL_QZSS_ENA = 0x1031_0024, Unsigned;
    /// Whether QZSS L1 C/A is used.
    SIGNAL_QZSS_L1CA_ENA = 0x1031_0012, Unsigned;
    /// Whether QZSS L1 C/B is used.
    SIGNAL_QZSS_L1CB_ENA = 0x1031_0039, Unsigned;
    /// Whether QZSS L1S is used.
    SIGNAL_QZSS_L1S_ENA = 0x1031_0014, Unsigned;
    /// Whether QZSS L2C is used.
    SIGNAL_QZSS_L2C_ENA = 0x1031_0015, Unsigned;
    /// Whether QZSS L5 is used.
    SIGNAL_QZSS_L5_ENA = 0x1031_0017, Unsigned;
    /// Whether GLONASS is used.
    SIGNAL_GLO_ENA = 0x1031_0025, Unsigned;
    /// Whether GLONASS L1 is used.
    SIGNAL_GLO_L1_ENA = 0x1031_0018, Unsigned;
    /// Whether GLONASS L2 is used.
    SIGNAL_GLO_L2_ENA = 0x1031_001a, Unsigned;
    /// Whether NavIC is used.
    SIGNAL_NAVIC_ENA = 0x1031_0026, Unsigned;
    /// Whether NavIC L5 is used.
    SIGNAL_NAVIC_L5_ENA = 0x1031_001d, Unsigned;
    /// Which of the receiver's signal plans is in force.
    SIGNAL_PLAN = 0x2031_003a, Unsigned;
    /// Whether SBAS satellites in test mode are used.
    SBAS_USE_TESTMODE = 0x1036_0002, Unsigned;
    /// Whether SBAS satellites are in the solution.
    SBAS_USE_RANGING = 0x1036_0003, Unsigned;
    /// Whether SBAS corrections are applied.
    SBAS_USE_DIFFCORR = 0x1036_0004, Unsigned;
    /// Whether only satellites that SBAS vouches for are used.
    SBAS_USE_INTEGRITY = 0x1036_0005, Unsigned;
    /// The SBAS satellites to search for: bit 0 is PRN 120, and no bit means all.
    SBAS_PRNSCANMASK = 0x5036_0006, Unsigned;

    /// How the receiver is expected to move.
    NAVSPG_DYNMODEL = 0x2011_0021, Code(DynamicModel::TYPE);
    /// Whether the height is solved for.
    NAVSPG_FIXMODE = 0x2011_0011, Code(FixMode::TYPE);
    /// Whether the first fix must be in three dimensions.
    NAVSPG_INIFIX3D = 0x1011_0013, Unsigned;
    /// Whose UTC to use.
    NAVSPG_UTCSTANDARD = 0x2011_001c, Code(UtcStandard::TYPE);
    /// The earliest GPS week that a 10-bit week can mean.
    NAVSPG_WKNROLLOVER = 0x3011_0017, Unsigned;
    /// Whether assistance messages are acknowledged.
    NAVSPG_ACKAIDING = 0x1011_0025, Unsigned;
    /// The fewest satellites to navigate with.
    NAVSPG_INFIL_MINSVS = 0x2011_00a1, Unsigned;
    /// The most satellites to navigate with.
    NAVSPG_INFIL_MAXSVS = 0x2011_00a2, Unsigned;
    /// The weakest signal to use, in dB-Hz.
    NAVSPG_INFIL_MINCNO = 0x2011_00a3, Unsigned;
    /// The lowest satellite to use, in degrees.
    NAVSPG_INFIL_MINELEV = 0x2011_00a4, Signed;
    /// The greatest position DOP of a fix, in tenths.
    NAVSPG_OUTFIL_PDOP = 0x3011_00b1, Unsigned;
    /// The greatest time DOP of a fix, in tenths.
    NAVSPG_OUTFIL_TDOP = 0x3011_00b2, Unsigned;
    /// The greatest estimated error of a fix, in m.
    NAVSPG_OUTFIL_PACC = 0x3011_00b3, Unsigned;
    /// The height above sea level of fixes in two dimensions, in cm.
    NAVSPG_CONSTR_ALT = 0x4011_00c1, Signed;
    /// The age beyond which corrections are not used, in s.
    NAVSPG_CONSTR_DGNSSTO = 0x2011_00c4, Unsigned;
    /// How far RTK goes: 2 to float solutions, 3 to fixed ones.
    NAVHPG_DGNSSMODE = 0x2014_0011, Unsigned;

    /// Where a base station's position comes from.
    TMODE_MODE = 0x2003_0001, Code(TimeMode::TYPE);
    /// The form of a fixed position: 0 earth-centred, 1 geodetic.
    TMODE_POS_TYPE = 0x2003_0002, Unsigned;
    /// A fixed position's X, in cm.
    TMODE_ECEF_X = 0x4003_0003, Signed;
    /// A fixed position's Y, in cm.
    TMODE_ECEF_Y = 0x4003_0004, Signed;
    /// A fixed position's Z, in cm.
    TMODE_ECEF_Z = 0x4003_0005, Signed;
    /// To add to its X, in 0.1 mm.
    TMODE_ECEF_X_HP = 0x2003_0006, Signed;
    /// To add to its Y, in 0.1 mm.
    TMODE_ECEF_Y_HP = 0x2003_0007, Signed;
    /// To add to its Z, in 0.1 mm.
    TMODE_ECEF_Z_HP = 0x2003_0008, Signed;
    /// A fixed position's latitude, in 10⁻⁷ degree.
    TMODE_LAT = 0x4003_0009, Signed;
    /// A fixed position's longitude, in 10⁻⁷ degree.
    TMODE_LON = 0x4003_000a, Signed;
    /// A fixed position's height above the ellipsoid, in cm.
    TMODE_HEIGHT = 0x4003_000b, Signed;
    /// To add to its latitude, in 10⁻⁹ degree.
    TMODE_LAT_HP = 0x2003_000c, Signed;
    /// To add to its longitude, in 10⁻⁹ degree.
    TMODE_LON_HP = 0x2003_000d, Signed;
    /// To add to its height, in 0.1 mm.
    TMODE_HEIGHT_HP = 0x2003_000e, Signed;
    /// The error of a fixed position, in 0.1 mm.
    TMODE_FIXED_POS_ACC = 0x4003_000f, Unsigned;
    /// The least time that a survey runs, in s.
    TMODE_SVIN_MIN_DUR = 0x4003_0010, Unsigned;
    /// The error that a survey must reach, in 0.1 mm.
    TMODE_SVIN_ACC_LIMIT = 0x4003_0011, Unsigned;

    /// The version of NMEA 0183: 21, 23, 40, 41, or 42 for 4.11.
    NMEA_PROTVER = 0x2093_0001, Unsigned;
    /// The most satellites that NMEA reports for each talker; 0 for all.
    NMEA_MAXSVS = 0x2093_0002, Unsigned;
    /// Whether NMEA fields have the fixed widths that old programs expect.
    NMEA_COMPAT = 0x1093_0003, Unsigned;
    /// Whether NMEA sentences stay within 82 characters.
    NMEA_LIMIT82 = 0x1093_0005, Unsigned;
    /// Whether NMEA positions have more digits.
    NMEA_HIGHPREC = 0x1093_0006, Unsigned;
    /// Whether satellites that NMEA has no number for are reported.
    NMEA_SVNUMBERING = 0x2093_0007, Unsigned;
    /// The talker of NMEA sentences: 0 by the systems in use, 1 GP, 2 GL, 3 GN, 4 GA, 5 GB.
    NMEA_MAINTALKERID = 0x2093_0031, Unsigned;

    /// Whether there is a time pulse.
    TP_TP1_ENA = 0x1005_0007, Unsigned;
    /// Whether the pulse is given by its period (0) or its frequency (1).
    TP_PULSE_DEF = 0x2005_0023, Unsigned;
    /// Whether its length is given as a share (0) or a time (1).
    TP_PULSE_LENGTH_DEF = 0x2005_0030, Unsigned;
    /// The delay of the antenna's cable, in ns.
    TP_ANT_CABLEDELAY = 0x3005_0001, Signed;
    /// The pulse's period, in µs.
    TP_PERIOD_TP1 = 0x4005_0002, Unsigned;
    /// Its period while locked to the satellites, in µs.
    TP_PERIOD_LOCK_TP1 = 0x4005_0003, Unsigned;
    /// Its frequency, in Hz.
    TP_FREQ_TP1 = 0x4005_0024, Unsigned;
    /// Its frequency while locked, in Hz.
    TP_FREQ_LOCK_TP1 = 0x4005_0025, Unsigned;
    /// Its length, in µs.
    TP_LEN_TP1 = 0x4005_0004, Unsigned;
    /// Its length while locked, in µs.
    TP_LEN_LOCK_TP1 = 0x4005_0005, Unsigned;
    /// Its share of the period, in percent.
    TP_DUTY_TP1 = 0x5005_002a, Float;
    /// Its share while locked, in percent.
    TP_DUTY_LOCK_TP1 = 0x5005_002b, Float;
    /// A shift of the pulse, in ns.
    TP_USER_DELAY_TP1 = 0x4005_0006, Signed;
    /// Whether the pulse has its locked settings while locked.
    TP_USE_LOCKED_TP1 = 0x1005_0009, Unsigned;
    /// Whether its rising edge marks the time.
    TP_POL_TP1 = 0x1005_000b, Unsigned;
    /// The time that it follows: 0 UTC, 1 GPS, 2 GLONASS, 3 BeiDou, 4 Galileo.
    TP_TIMEGRID_TP1 = 0x2005_000c, Unsigned;

    /// Whether the receiver switches the antenna's supply.
    HW_ANT_CFG_VOLTCTRL = 0x10a3_002e, Unsigned;
    /// Whether it looks for a short circuit in the antenna.
    HW_ANT_CFG_SHORTDET = 0x10a3_002f, Unsigned;
    /// Whether it looks for an open circuit in the antenna.
    HW_ANT_CFG_OPENDET = 0x10a3_0031, Unsigned;
    /// Whether it cuts the antenna's supply at a short circuit.
    HW_ANT_CFG_PWRDOWN = 0x10a3_0033, Unsigned;
    /// Whether it tries the antenna again afterwards.
    HW_ANT_CFG_RECOVER = 0x10a3_0035, Unsigned;
    /// Whether the interference monitor runs.
    ITFM_ENABLE = 0x1041_000d, Unsigned;
    /// Power saving: 0 none, 1 on and off, 2 cyclic tracking.
    PM_OPERATEMODE = 0x20d0_0001, Unsigned;
}
