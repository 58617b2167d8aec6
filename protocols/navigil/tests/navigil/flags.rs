//! Bit positions and codes, listed as the specification's tables list them.

use gnss_navigil::*;

fn bit_of<T: Frame>(flags: T) -> u32 {
    let mut wire = [0; 4];
    flags.encode(&mut wire).unwrap();
    u32::from_le_bytes(wire).ilog2()
}

macro_rules! bits {
    ($type:ident: $($bit:literal $name:ident)*) => {
        $(assert_eq!(bit_of($type { $name: true, ..Default::default() }), $bit, stringify!($type.$name));)*
    };
}

macro_rules! codes {
    ($type:ident: $($code:literal $name:ident)*) => {
        $(assert_eq!($type::from($code), $type::$name);)*
    };
}

#[test]
fn flags_are_at_their_bits() {
    bits!(HeaderFlags: 0 do_not_acknowledge 1 resend);
    bits!(UnitStatus: 0 trip_in_progress 1 accelerometer_motion 2 shock_sensor_motion 13 accelerometer_error
        14 temperature_warning 15 battery_low);
    bits!(UnitIo: 0 cmos_input_high 1 high_voltage_input_high 8 output_conducting);
    bits!(Tg2Status: 0 trip_in_progress 1 accelerometer_motion 2 shock_sensor_motion 6 safe_mode 7 external_power
        8 external_antenna 14 battery_full 15 battery_charging);
    bits!(Warnings: 0 battery_low 1 overtemperature 2 undertemperature 4 charger_error 5 message_buffer_filling
        6 assistance_download_error);
    bits!(Alarms: 0 battery_undervoltage 1 overtemperature 2 undertemperature 3 gsm_undervoltage 5 message_buffer_full
        11 i2c_error 12 expander_b_error 13 gyro_error 14 accelerometer_error 15 configuration_read_interrupted);
    bits!(PositionFlags: 7 valid 6 current_fix);
    bits!(ConsoleFlags: 7 response);
    bits!(SnapshotStatus: 0 moving 1 accelerometer_motion 2 shock_sensor_motion 6 safe_mode 7 external_power
        8 external_antenna 9 sbas 10 fix_valid 11 fix_locked 13 battery_heater 14 battery_full 15 battery_charging);
    bits!(SnapshotIo: 0 line_1_high 1 line_2_high 2 line_3_high 3 line_4_high);
    bits!(TrackingFlags: 0 fix_valid 1 external_power 2 battery_low);
    bits!(SampleContents: 15 acceleration_x 14 acceleration_y 13 acceleration_z 12 rotation_x 11 rotation_y
        10 rotation_z);
}

#[test]
fn codes_keep_the_gaps_in_their_tables() {
    codes!(AcknowledgementCode: 0 Ok 1 Duplicate 200 ChecksumMismatch 201 UnrecognizedMessage);
    codes!(OpenReason: 0 NotAvailable 10 TimerWakeup 14 AccelerometerWakeup 30 GprsErrorRecovery 40 ExternalReset);
    codes!(CloseReason: 1 ServerAddressRemoved 4 UndervoltageShutdown 99 Unspecified);
    codes!(ReportTrigger: 1 UserInterfaceEvent 3 TravelledDistance 11 AntennaStatusChanged 15 BatteryPower
        29 IgnitionOff 31 CrashDetected 33 FixLost 35 FirstFix);
    codes!(SnapshotTrigger: 1 Timer 8 IgnitionOn 14 InputChange);
    codes!(FixSource: 1 Gps 2 Glonass 11 GpsAndGlonass 20 GsmCell);
    codes!(NetworkStatus: 0 NoNetwork 3 Denied 5 Roaming);
    assert_eq!(WideReportTrigger::from(ReportTrigger::FixLost), WideReportTrigger::FixLost);
    assert_eq!(WideReportTrigger::from(0x0104), WideReportTrigger::Unknown(0x0104));
}
