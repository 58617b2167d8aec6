//! The worked examples of the two Venus 8 notes, with the values printed beside them.
//!
//! Those that repeat a Venus 6 example are in `examples.rs`.

use gnss_skytraq::gnss_core::{FixedText, PackedBits};
use gnss_skytraq::venus8::*;
use gnss_skytraq::*;

use crate::examples::example;
use crate::long_examples::*;
use crate::{assert_both_ways, bytes};

type Examples = Vec<(Vec<u8>, Message)>;

const SRAM: Storage = Storage::Sram;
const FLASH: Storage = Storage::SramAndFlash;
const ON: Switch = Switch::Enabled;
const OFF: Switch = Switch::Disabled;

/// Blocks of data that start at this field of the frame. The notes count bytes from 1, at the id.
fn blocks<const LEN: usize, const COUNT: usize>(frame: &str, first_field: usize) -> [PackedBits<LEN>; COUNT] {
    let frame = bytes(frame);
    std::array::from_fn(|index| PackedBits(frame[3 + first_field + index * LEN..][..LEN].try_into().unwrap()))
}

fn block<const LEN: usize>(frame: &str, first_field: usize) -> PackedBits<LEN> {
    blocks::<LEN, 1>(frame, first_field)[0]
}

fn point(latitude: u64, longitude: u64) -> Point {
    Point { latitude: f64::from_bits(latitude), longitude: f64::from_bits(longitude) }
}

fn system() -> Examples {
    vec![
        example(
            "a0a100060b07000000000c0d0a",
            DownloadSoftwareImage {
                baud_rate: BaudRate::Baud460800,
                flash_type: FlashType::Auto,
                flash_id: 0,
                buffer: DownloadBuffer::Kib8,
            },
        ),
        example("a0a1000115150d0a", QueryPowerMode),
        example("a0a10002b900b90d0a", PowerModeStatus { mode: PowerMode::Normal }),
        example("a0a100026401650d0a", QueryBootStatus),
        example(
            "a0a1000464800001e50d0a",
            BootStatus { source: BootSource::Flash, flash: FittedFlash { winbond_qspi: true, ..Default::default() } },
        ),
        example("a0a10002647d190d0a", QueryVersionExtension),
        example(
            "a0a1002264fe00000000000000000000000000000000000000000000000000000000000000009a0d0a",
            VersionExtension { text: FixedText::default() },
        ),
        example("a0a1000464060100630d0a", ConfigureInterferenceDetection { detection: ON, storage: SRAM }),
        example("a0a100026407630d0a", QueryInterference),
        example("a0a1000464830101e70d0a", InterferenceStatus { detection: ON, interference: Interference::Absent }),
        example("a0a10004640a01016e0d0a", ConfigureSearchEngines { engines: SearchEngines::Low, storage: FLASH }),
        example("a0a10002640b6f0d0a", QuerySearchEngines),
        example("a0a10003648501e00d0a", SearchEngineStatus { engines: SearchEngines::Low }),
    ]
}

fn output() -> Examples {
    vec![
        example("a0a100034b01014b0d0a", ConfigureTalkerId { talker: TalkerId::Gn, storage: FLASH }),
        example("a0a100014f4f0d0a", QueryTalkerId),
        example("a0a100029301920d0a", TalkerIdStatus { talker: TalkerId::Gn }),
        example(
            "a0a1000f640201010301010101000000000001640d0a",
            ConfigureExtendedNmea {
                gga_interval: 1,
                gsa_interval: 1,
                gsv_interval: 3,
                gll_interval: 1,
                rmc_interval: 1,
                vtg_interval: 1,
                zda_interval: 1,
                gns_interval: 0,
                gbs_interval: 0,
                grs_interval: 0,
                dtm_interval: 0,
                gst_interval: 0,
                storage: FLASH,
            },
        ),
        example("a0a100026403670d0a", QueryExtendedNmea),
        example(
            "a0a1000e6481010103010101010000000000e60d0a",
            ExtendedNmeaStatus {
                gga_interval: 1,
                gsa_interval: 1,
                gsv_interval: 3,
                gll_interval: 1,
                rmc_interval: 1,
                vtg_interval: 1,
                zda_interval: 1,
                gns_interval: 0,
                gbs_interval: 0,
                grs_interval: 0,
                dtm_interval: 0,
                gst_interval: 0,
            },
        ),
        example("a0a1000564211e01015b0d0a", ConfigurePstiInterval { sentence: 30, interval: 1, storage: FLASH }),
        example("a0a1000364221e580d0a", QueryPstiInterval { sentence: 30 }),
        example("a0a10003648f01ea0d0a", PstiInterval { interval: 1 }),
        example(
            "a0a100112001000101010001010000000000000001210d0a",
            ConfigureRtcmOutput {
                output: ON,
                rate: MeasurementRate::Hz1,
                station_position: ON,
                gps_msm7: ON,
                glonass_msm7: ON,
                reserved_1: 0,
                sbas_msm7: ON,
                qzss_msm7: ON,
                beidou_msm7: OFF,
                reserved_2: [0; 6],
                storage: FLASH,
            },
        ),
        example("a0a1000121210d0a", QueryRtcmOutput),
        example(
            "a0a100108a0100010101000101000000000000008a0d0a",
            RtcmOutputStatus {
                output: ON,
                rate: MeasurementRate::Hz1,
                station_position: ON,
                gps_msm7: ON,
                glonass_msm7: ON,
                reserved_1: 0,
                sbas_msm7: ON,
                qzss_msm7: ON,
                beidou_msm7: OFF,
                reserved_2: [0; 6],
            },
        ),
    ]
}

fn satellites() -> Examples {
    let mode = SignalMaskMode::Both;
    let constellations = FixConstellations { gps: true, beidou: true, ..Default::default() };
    let systems = SbasSystems { waas: true, egnos: true, msas: true, ..Default::default() };
    let ranging = SbasRanging::Enabled;
    vec![
        example(
            "a0a100052b01050a00250d0a",
            ConfigureSignalMask { mode, elevation: 5, carrier_to_noise: 10, storage: SRAM },
        ),
        example("a0a100012f2f0d0a", QuerySignalMask),
        example("a0a10004b0010500b40d0a", SignalMask { mode, elevation: 5, carrier_to_noise: 0 }),
        example("a0a100056419000900740d0a", ConfigureConstellations { constellations, storage: SRAM }),
        example("a0a10002641a7e0d0a", QueryConstellations),
        example("a0a10004648c0009e10d0a", ConstellationStatus { constellations }),
        example(
            "a0a100096201010108010307006e0d0a",
            ConfigureSbas { sbas: ON, ranging, accuracy_mask: 8, corrections: ON, channels: 3, systems, storage: SRAM },
        ),
        example("a0a100026202600d0a", QuerySbas),
        example(
            "a0a100086280010108010307ef0d0a",
            SbasStatus { sbas: ON, ranging, accuracy_mask: 8, corrections: ON, channels: 3, systems },
        ),
        example("a0a100056203010300630d0a", ConfigureQzss { qzss: ON, channels: 3, storage: SRAM }),
        example("a0a100026204660d0a", QueryQzss),
        example("a0a1000462810103e10d0a", QzssStatus { qzss: ON, channels: 3 }),
        example("a0a1000463010101620d0a", ConfigureSelfAiding { mode: SelfAiding::Enabled, storage: FLASH }),
        example("a0a100026302610d0a", QuerySelfAiding),
        example("a0a10003638001e20d0a", SelfAidingStatus { mode: SelfAiding::Enabled }),
    ]
}

fn solution() -> Examples {
    let mask = FixMask::ThreeDimensional;
    let points = [
        point(0x4038c8e5_bf18fc73, 0x405e4090_38796594),
        point(0x4038c8e9_c18715d6, 0x405e4092_d53d3c54),
        point(0x4038c8f1_8d473707, 0x405e4092_24bc0840),
        point(0x4038c8ed_64068fbc, 0x405e408f_70e02bbe),
    ];
    vec![
        example("a0a10003390101390d0a", ConfigurePositionPinningVenus8 { pinning: Pinning::Enabled, storage: FLASH }),
        example(
            "a0a1000c3b0002000a0008002d01f401e20d0a",
            ConfigurePinningParametersVenus8 {
                pinning_speed: 2,
                pinning_time: 10,
                unpinning_speed: 8,
                unpinning_time: 45,
                unpinning_distance: 500,
                storage: FLASH,
            },
        ),
        example("a0a100056411000000750d0a", ConfigureFixMask { first_fix: mask, later_fixes: mask, storage: SRAM }),
        example("a0a100026412760d0a", QueryFixMask),
        example("a0a1000464880000ec0d0a", FixMaskStatus { first_fix: mask, later_fixes: mask }),
        example("a0a1000464170000730d0a", ConfigureDynamics { mode: Dynamics::Auto, storage: SRAM }),
        example("a0a1000264187c0d0a", QueryDynamics),
        example("a0a10003648b00ef0d0a", DynamicsStatus { mode: Dynamics::Auto }),
        example("a0a10005642700dc019e0d0a", ConfigureDatumIndex { datum: 220, storage: FLASH }),
        example("a0a1000264284c0d0a", QueryDatumIndex),
        example("a0a1000464920000f60d0a", DatumIndex { datum: 0 }),
        example("a0a100046a0100006b0d0a", ConfigureRtkMode { mode: RtkMode::Rover, storage: SRAM }),
        example("a0a100026a02680d0a", QueryRtkMode),
        example("a0a100036a8000ea0d0a", RtkModeStatus { mode: RtkMode::Rover }),
        example(
            "a0a10044642f00044038c8e5bf18fc73405e4090387965944038c8e9c18715d6405e4092d53d3c544038c8f18d473707\
             405e409224bc08404038c8ed64068fbc405e408f70e02bbea30d0a",
            ConfigureGeofence { storage: SRAM, points: points.into() },
        ),
        example("a0a100026430540d0a", QueryGeofence),
        example(
            "a0a100436496044038c8e5bf18fc73405e4090387965944038c8e9c18715d6405e4092d53d3c544038c8f18d47370740\
             5e409224bc08404038c8ed64068fbc405e408f70e02bbe1a0d0a",
            Geofence { points: points.into() },
        ),
        example("a0a100026431550d0a", QueryGeofenceResult),
        example(
            "a0a100136497004038c8fdc1615ec0405e40abc51548678a0d0a",
            GeofenceResult { side: GeofenceSide::Outside, position: point(0x4038c8fd_c1615ec0, 0x405e40ab_c5154867) },
        ),
    ]
}

fn time() -> Examples {
    let mode = TimingMode::Navigation;
    vec![
        example(
            "a0a1000864150107dd010100aa0d0a",
            ConfigureReferenceDate { reference: ON, year: 2013, month: 1, day: 1, storage: SRAM },
        ),
        example("a0a100026416720d0a", QueryReferenceDate),
        example(
            "a0a10007648a0107dd0101350d0a",
            ReferenceDate { reference: ReportedReference::Disabled, year: 2013, month: 1, day: 1 },
        ),
        example("a0a10004641f10016a0d0a", ConfigureLeapSeconds { leap_seconds: 16, storage: FLASH }),
        example("a0a100026420440d0a", QueryGpsTime),
        example(
            "a0a1000f648e1b275add000bb23d06f7101003270d0a",
            GpsTime {
                time_of_week: 455_563.997,
                nanoseconds: 766_525,
                week: 1783,
                default_leap_seconds: 16,
                leap_seconds: 16,
                valid: TimeValidity { time_of_week: true, week: true, ..Default::default() },
            },
        ),
        example(
            "a0a1001f5400000007d00000001e0000000000000000000000000000000000000000019c0d0a",
            ConfigurePulseTiming {
                mode,
                survey_length: 2000,
                standard_deviation: 30,
                latitude: 0.0,
                longitude: 0.0,
                altitude: 0.0,
                storage: FLASH,
            },
        ),
        example("a0a1000144440d0a", QueryPulseTiming),
        example(
            "a0a10023c200000007d00000001e000000000000000000000000000000000000000000000007d0dc0d0a",
            PulseTiming {
                mode,
                survey_length: 2000,
                standard_deviation: 30,
                running_mode: mode,
                running_survey_length: 2000,
                ..Default::default()
            },
        ),
        example("a0a10006450000000000450d0a", ConfigureCableDelay { delay: 0.0, storage: SRAM }),
        example("a0a1000146460d0a", QueryCableDelay),
        example("a0a10005bb00000000bb0d0a", CableDelay { delay: 0.0 }),
        example("a0a1000765010000000100650d0a", ConfigurePulseWidth { width: 1, storage: SRAM }),
        example("a0a100026502670d0a", QueryPulseWidth),
        example("a0a10006658000000001e40d0a", PulseWidth { width: 1 }),
        example("a0a1000765030000000101660d0a", ConfigurePulseFrequency { frequency: 1, storage: FLASH }),
        example("a0a100026504610d0a", QueryPulseFrequency),
        example("a0a10006658100000001e50d0a", PulseFrequency { frequency: 1 }),
    ]
}

fn gps_and_glonass() -> Examples {
    let to_utc = -65.0 / 2_f64.powi(31);
    let to_gps = 20.0 / 2_f64.powi(30);
    vec![
        example(SET_GPS_EPHEMERIS, SetGpsEphemeris { satellite: 2, subframes: blocks(SET_GPS_EPHEMERIS, 4) }),
        example("a0a100025000500d0a", GetGpsAlmanac { satellite: 0 }),
        example(GPS_ALMANAC, GpsAlmanac { size: 48, satellite: 1, data: block(GPS_ALMANAC, 5) }),
        example(SET_GPS_ALMANAC, SetGpsAlmanac { satellite: 1, data: block(SET_GPS_ALMANAC, 4), storage: SRAM }),
        example("a0a100025b015a0d0a", GetGlonassEphemeris { slot: 1 }),
        example("a0a100025b005b0d0a", GetGlonassEphemeris { slot: 0 }),
        example(
            GLONASS_EPHEMERIS,
            GlonassEphemeris { slot: 1, frequency_channel: 1, strings: blocks(GLONASS_EPHEMERIS, 4) },
        ),
        example(
            GLONASS_EPHEMERIS_2,
            GlonassEphemeris { slot: 2, frequency_channel: -4, strings: blocks(GLONASS_EPHEMERIS_2, 4) },
        ),
        example(
            SET_GLONASS_EPHEMERIS,
            SetGlonassEphemeris { slot: 1, frequency_channel: 1, strings: blocks(SET_GLONASS_EPHEMERIS, 4) },
        ),
        example(
            SET_GLONASS_EPHEMERIS_2,
            SetGlonassEphemeris { slot: 2, frequency_channel: -4, strings: blocks(SET_GLONASS_EPHEMERIS_2, 4) },
        ),
        example("a0a100025d005d0d0a", GetGlonassAlmanac { slot: 0 }),
        example(
            GLONASS_ALMANAC,
            GlonassAlmanac { slot: 1, four_year_interval: 6, day: 35, strings: blocks(GLONASS_ALMANAC, 6) },
        ),
        example(
            SET_GLONASS_ALMANAC,
            SetGlonassAlmanac {
                slot: 1,
                four_year_interval: 6,
                day: 35,
                strings: blocks(SET_GLONASS_ALMANAC, 6),
                storage: SRAM,
            },
        ),
        example("a0a100015f5f0d0a", GetGlonassTimeCorrection),
        example(GLONASS_TIME, GlonassTimeCorrection { to_utc, to_gps }),
        example(SET_GLONASS_TIME, SetGlonassTimeCorrection { to_utc, to_gps, storage: SRAM }),
    ]
}

fn beidou() -> Examples {
    let validity = Validity::Valid;
    vec![
        example("a0a10003670200650d0a", GetBeidouEphemeris { satellite: 0 }),
        example(
            BEIDOU_GEO,
            BeidouEphemeris {
                satellite: 1,
                orbit: BeidouOrbit::Geostationary,
                validity,
                pages: Some(blocks(BEIDOU_GEO, 7)),
                subframes: None,
            },
        ),
        example(
            BEIDOU_MEO,
            BeidouEphemeris {
                satellite: 6,
                orbit: BeidouOrbit::MediumOrInclined,
                validity,
                pages: None,
                subframes: Some(blocks(BEIDOU_MEO, 7)),
            },
        ),
        example(
            SET_BEIDOU_GEO,
            SetBeidouEphemeris {
                satellite: 4,
                orbit: BeidouOrbit::Geostationary,
                validity,
                pages: Some(blocks(SET_BEIDOU_GEO, 7)),
                subframes: None,
            },
        ),
        example(
            SET_BEIDOU_MEO,
            SetBeidouEphemeris {
                satellite: 6,
                orbit: BeidouOrbit::MediumOrInclined,
                validity,
                pages: None,
                subframes: Some(blocks(SET_BEIDOU_MEO, 7)),
            },
        ),
        example("a0a10003670400630d0a", GetBeidouAlmanac { satellite: 0 }),
        example(BEIDOU_ALMANAC, BeidouAlmanac { size: 48, satellite: 1, data: block(BEIDOU_ALMANAC, 6) }),
        example(
            SET_BEIDOU_ALMANAC,
            SetBeidouAlmanac { satellite: 1, data: block(SET_BEIDOU_ALMANAC, 5), storage: SRAM },
        ),
    ]
}

fn raw_measurements() -> Examples {
    let constellations = Constellations { gps: true, glonass: true, ..Default::default() };
    vec![
        example(
            "a0a100091e00000001010301011d0d0a",
            ConfigureMeasurementOutput {
                rate: MeasurementRate::Hz1,
                measurement_time: OFF,
                raw_measurements: OFF,
                channel_status: ON,
                receiver_state: ON,
                constellations,
                extended_raw_measurements: Some(ON),
                storage: FLASH,
            },
        ),
        example("a0a100011f1f0d0a", QueryMeasurementOutput),
        example(
            "a0a1000889000000010103018b0d0a",
            MeasurementOutputStatus {
                rate: MeasurementRate::Hz1,
                measurement_time: OFF,
                raw_measurements: OFF,
                channel_status: ON,
                receiver_state: ON,
                constellations,
                extended_raw_measurements: Some(ON),
            },
        ),
        example(
            "a0a1000adc3d06ed0b0cbc4003e81a0d0a",
            MeasurementTime { issue: 0x3d, week: 0x06ed, time_of_week: 185_384.0, period: 1.0 },
        ),
        example(
            "a0a10051df920306ed4107dbe7fd763b21c146c6042f62bfd84152f1b64b17f7cc41444679b87adb123c8aaad4bc1a6e\
             f0bbc567d24116ad5e6d3f7c68428fd91e405d7c6b404b07fb3f7c51ad4040fbc23fb10630330d0a",
            ReceiverState {
                issue: 0x92,
                state: NavigationState::ThreeDimensional,
                week: 0x06ed,
                time_of_week: f64::from_bits(0x4107dbe7_fd763b21),
                position: [0xc146c604_2f62bfd8, 0x4152f1b6_4b17f7cc, 0x41444679_b87adb12].map(f64::from_bits),
                velocity: [0x3c8aaad4, 0xbc1a6ef0, 0xbbc567d2].map(f32::from_bits),
                clock_bias: f64::from_bits(0x4116ad5e_6d3f7c68),
                clock_drift: f32::from_bits(0x428fd91e),
                gdop: f32::from_bits(0x405d7c6b),
                pdop: f32::from_bits(0x404b07fb),
                hdop: f32::from_bits(0x3f7c51ad),
                vdop: f32::from_bits(0x4040fbc2),
                tdop: f32::from_bits(0x3fb10630),
            },
        ),
        example(GPS_SUBFRAME, GpsSubframe { satellite: 2, subframe: 5, words: block(GPS_SUBFRAME, 4) }),
        example(GLONASS_STRING, GlonassString { satellite: 0x52, string: 14, bits: block(GLONASS_STRING, 4) }),
        example(BEIDOU_D1, BeidouD1Subframe { satellite: 207, subframe: 1, words: block(BEIDOU_D1, 4) }),
        example(BEIDOU_D2, BeidouD2Subframe { satellite: 203, subframe: 1, words: block(BEIDOU_D2, 4) }),
    ]
}

pub fn all() -> Examples {
    [system(), output(), satellites(), solution(), time(), gps_and_glonass(), beidou(), raw_measurements()].concat()
}

#[test]
fn each_example_decodes_to_its_printed_values_and_encodes_back() {
    for (frame, message) in all() {
        assert_both_ways(&frame, message);
    }
}
