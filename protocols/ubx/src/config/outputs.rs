//! The keys that say how often each message is sent on each port.

use super::{Definition, Format, Key};
use crate::Port;

/// A message whose rate can be set. It has five keys in a row, one for each port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Output {
    first_key: u32,
}

/// In the order of a message's keys.
const PORTS: [(Port, &str); 5] =
    [(Port::I2c, "_I2C"), (Port::Uart1, "_UART1"), (Port::Uart2, "_UART2"), (Port::Usb, "_USB"), (Port::Spi, "_SPI")];

impl Output {
    /// The key for the message's rate on a port, unless the port is unknown.
    pub fn on(self, port: Port) -> Option<Key> {
        (self.first_key..).zip(PORTS).find(|(_, (known, _))| *known == port).map(|(key, _)| Key(key))
    }
}

pub(super) fn definitions() -> impl Iterator<Item = Definition> {
    let doc = "The message is sent on this port once in this many epochs; 0 for never.";
    OUTPUTS.iter().flat_map(move |&(name, output)| {
        let keys = (output.first_key..).map(Key).zip(PORTS);
        keys.map(move |(key, (_, suffix))| Definition { key, format: Format::Unsigned, doc, name, suffix })
    })
}

/// Makes a constant of each message, from its key for I²C.
macro_rules! outputs {
    ($($name:ident = $first_key:literal,)*) => {
        impl Output {
            $(
                #[doc = concat!("The keys `CFG-MSGOUT-", stringify!($name), "_*`.")]
                pub const $name: Self = Self { first_key: $first_key };
            )*
        }

        static OUTPUTS: &[(&str, Output)] = &[$((concat!("MSGOUT_", stringify!($name)), Output::$name)),*];
    };
}

outputs! {
    NMEA_ID_DTM = 0x2091_00a6,
    NMEA_ID_GBS = 0x2091_00dd,
    NMEA_ID_GGA = 0x2091_00ba,
    NMEA_ID_GLL = 0x2091_00c9,
    NMEA_ID_GNS = 0x2091_00b5,
    NMEA_ID_GRS = 0x2091_00ce,
    NMEA_ID_GSA = 0x2091_00bf,
    NMEA_ID_GST = 0x2091_00d3,
    NMEA_ID_GSV = 0x2091_00c4,
    NMEA_ID_RLM = 0x2091_0400,
    NMEA_ID_RMC = 0x2091_00ab,
    NMEA_ID_THS = 0x2091_00e2,
    NMEA_ID_VLW = 0x2091_00e7,
    NMEA_ID_VTG = 0x2091_00b0,
    NMEA_ID_ZDA = 0x2091_00d8,
    PUBX_ID_POLYP = 0x2091_00ec,
    PUBX_ID_POLYS = 0x2091_00f1,
    PUBX_ID_POLYT = 0x2091_00f6,
    RTCM_3X_TYPE1001 = 0x2091_02a9,
    RTCM_3X_TYPE1002 = 0x2091_02b3,
    RTCM_3X_TYPE1005 = 0x2091_02bd,
    RTCM_3X_TYPE1006 = 0x2091_02c2,
    RTCM_3X_TYPE1007 = 0x2091_02c7,
    RTCM_3X_TYPE1009 = 0x2091_02ae,
    RTCM_3X_TYPE1010 = 0x2091_02b8,
    RTCM_3X_TYPE1074 = 0x2091_035e,
    RTCM_3X_TYPE1077 = 0x2091_02cc,
    RTCM_3X_TYPE1084 = 0x2091_0363,
    RTCM_3X_TYPE1087 = 0x2091_02d1,
    RTCM_3X_TYPE1094 = 0x2091_0368,
    RTCM_3X_TYPE1097 = 0x2091_0318,
    RTCM_3X_TYPE1124 = 0x2091_036d,
    RTCM_3X_TYPE1127 = 0x2091_02d6,
    RTCM_3X_TYPE1230 = 0x2091_0303,
    RTCM_3X_TYPE4072_0 = 0x2091_02fe,
    RTCM_3X_TYPE4072_1 = 0x2091_0381,
    UBX_ESF_ALG = 0x2091_010f,
    UBX_ESF_CAL = 0x2091_06ac,
    UBX_ESF_INS = 0x2091_0114,
    UBX_ESF_MEAS = 0x2091_0277,
    UBX_ESF_RAW = 0x2091_029f,
    UBX_ESF_STATUS = 0x2091_0105,
    UBX_HNR_ATT = 0x2091_0377,
    UBX_HNR_INS = 0x2091_0372,
    UBX_HNR_PVT = 0x2091_028b,
    UBX_LOG_INFO = 0x2091_0259,
    UBX_MON_COMMS = 0x2091_034f,
    UBX_MON_HW = 0x2091_01b4,
    UBX_MON_HW2 = 0x2091_01b9,
    UBX_MON_HW3 = 0x2091_0354,
    UBX_MON_IO = 0x2091_01a5,
    UBX_MON_MSGPP = 0x2091_0196,
    UBX_MON_RF = 0x2091_0359,
    UBX_MON_RXBUF = 0x2091_01a0,
    UBX_MON_RXR = 0x2091_0187,
    UBX_MON_SPAN = 0x2091_038b,
    UBX_MON_SYS = 0x2091_069d,
    UBX_MON_TXBUF = 0x2091_019b,
    UBX_NAV_AOPSTATUS = 0x2091_0079,
    UBX_NAV_ATT = 0x2091_001f,
    UBX_NAV_CLOCK = 0x2091_0065,
    UBX_NAV_COV = 0x2091_0083,
    UBX_NAV_DAHEADING = 0x2091_03df,
    UBX_NAV_DGPS = 0x2091_0074,
    UBX_NAV_DOP = 0x2091_0038,
    UBX_NAV_EELL = 0x2091_0313,
    UBX_NAV_EOE = 0x2091_015f,
    UBX_NAV_GEOFENCE = 0x2091_00a1,
    UBX_NAV_HPPOSECEF = 0x2091_002e,
    UBX_NAV_HPPOSLLH = 0x2091_0033,
    UBX_NAV_ODO = 0x2091_007e,
    UBX_NAV_ORB = 0x2091_0010,
    UBX_NAV_PL = 0x2091_0415,
    UBX_NAV_POSECEF = 0x2091_0024,
    UBX_NAV_POSLLH = 0x2091_0029,
    UBX_NAV_PVAT = 0x2091_062a,
    UBX_NAV_PVT = 0x2091_0006,
    UBX_NAV_RELPOSNED = 0x2091_008d,
    UBX_NAV_SAT = 0x2091_0015,
    UBX_NAV_SBAS = 0x2091_006a,
    UBX_NAV_SIG = 0x2091_0345,
    UBX_NAV_SLAS = 0x2091_0336,
    UBX_NAV_SOL = 0x2091_0001,
    UBX_NAV_STATUS = 0x2091_001a,
    UBX_NAV_SVIN = 0x2091_0088,
    UBX_NAV_SVINFO = 0x2091_000b,
    UBX_NAV_TIMEBDS = 0x2091_0051,
    UBX_NAV_TIMEGAL = 0x2091_0056,
    UBX_NAV_TIMEGLO = 0x2091_004c,
    UBX_NAV_TIMEGPS = 0x2091_0047,
    UBX_NAV_TIMELS = 0x2091_0060,
    UBX_NAV_TIMENAVIC = 0x2091_06a2,
    UBX_NAV_TIMEQZSS = 0x2091_0386,
    UBX_NAV_TIMETRUSTED = 0x2091_03a8,
    UBX_NAV_TIMEUTC = 0x2091_005b,
    UBX_NAV_VELECEF = 0x2091_003d,
    UBX_NAV_VELNED = 0x2091_0042,
    UBX_RXM_COR = 0x2091_06b6,
    UBX_RXM_IMES = 0x2091_015a,
    UBX_RXM_MEASX = 0x2091_0204,
    UBX_RXM_PMP = 0x2091_031d,
    UBX_RXM_QZSSL6 = 0x2091_033f,
    UBX_RXM_RAWX = 0x2091_02a4,
    UBX_RXM_RLM = 0x2091_025e,
    UBX_RXM_RTCM = 0x2091_0268,
    UBX_RXM_SFRBX = 0x2091_0231,
    UBX_RXM_SPARTN = 0x2091_0605,
    UBX_RXM_SVSI = 0x2091_0150,
    UBX_SEC_OSNMA = 0x2091_06ca,
    UBX_SEC_SIG = 0x2091_0634,
    UBX_SEC_SIGLOG = 0x2091_0689,
    UBX_TIM_SVIN = 0x2091_0097,
    UBX_TIM_TM2 = 0x2091_0178,
    UBX_TIM_TP = 0x2091_017d,
    UBX_TIM_VRFY = 0x2091_0092,
}
