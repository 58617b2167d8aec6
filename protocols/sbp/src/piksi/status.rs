//! The health of the receiver.

use gnss_core::{FixedText, Frame, List};

use crate::gnss::{GpsTime, GpsTimeDep};

/// The load that one firmware thread makes.
#[doc(alias = "MSG_THREAD_STATE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ThreadState {
    /// Name of the thread.
    pub name: FixedText<20>,
    /// Its share of the processor.
    #[frame(scale = 0.1, unit = "%")]
    pub cpu: u16,
    /// Stack that it has not used.
    #[frame(unit = "B")]
    pub stack_free: u32,
}

/// Traffic on the serial ports, and the timeliness of base station data.
#[doc(alias = "MSG_UART_STATE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UartState {
    /// Port A.
    pub uart_a: UartChannel,
    /// Port B.
    pub uart_b: UartChannel,
    /// The USB port.
    pub uart_ftdi: UartChannel,
    /// How late base station measurements arrive.
    pub latency: Latency,
    /// How often they arrive.
    pub obs_period: Period,
}

/// Traffic on the serial ports, without the period of base station data.
///
/// Superseded by [`UartState`].
#[doc(alias = "MSG_UART_STATE_DEPA")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UartStateDepa {
    /// Port A.
    pub uart_a: UartChannel,
    /// Port B.
    pub uart_b: UartChannel,
    /// The USB port.
    pub uart_ftdi: UartChannel,
    /// How late base station measurements arrive.
    pub latency: Latency,
}

/// Traffic on one serial port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UartChannel {
    /// Rate of sending.
    #[frame(unit = "kB/s")]
    pub tx_throughput: f32,
    /// Rate of receiving.
    #[frame(unit = "kB/s")]
    pub rx_throughput: f32,
    /// Frames that failed their CRC.
    pub crc_error_count: u16,
    /// Errors that the port reported.
    pub io_error_count: u16,
    /// How full the send buffer is, from 0 to 255.
    pub tx_buffer_level: u8,
    /// How full the receive buffer is, from 0 to 255.
    pub rx_buffer_level: u8,
}

/// The delay from a base station's measurement to its arrival.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Latency {
    /// The mean.
    #[frame(unit = "ms")]
    pub avg: i32,
    /// The shortest.
    #[frame(unit = "ms")]
    pub lmin: i32,
    /// The longest.
    #[frame(unit = "ms")]
    pub lmax: i32,
    /// The present value, smoothed.
    #[frame(unit = "ms")]
    pub current: i32,
}

/// The time between complete sets of base station measurements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Period {
    /// The mean.
    #[frame(unit = "ms")]
    pub avg: i32,
    /// The shortest.
    #[frame(unit = "ms")]
    pub pmin: i32,
    /// The longest.
    #[frame(unit = "ms")]
    pub pmax: i32,
    /// The present value, smoothed.
    #[frame(unit = "ms")]
    pub current: i32,
}

/// Progress of the search for integer ambiguities.
#[doc(alias = "MSG_IAR_STATE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct IarState {
    /// Candidates that are left.
    pub num_hyps: u32,
}

/// Supply voltages and temperatures.
#[doc(alias = "MSG_DEVICE_MONITOR")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct DeviceMonitor {
    /// Supply to the receiver.
    #[frame(scale = 0.001, unit = "V")]
    pub dev_vin: i16,
    /// Supply to the processor's core.
    #[frame(scale = 0.001, unit = "V")]
    pub cpu_vint: i16,
    /// Auxiliary supply to the processor.
    #[frame(scale = 0.001, unit = "V")]
    pub cpu_vaux: i16,
    /// Temperature of the processor.
    #[frame(scale = 0.01, unit = "°C")]
    pub cpu_temperature: i16,
    /// Temperature of the radio front end, where it has a sensor.
    #[frame(scale = 0.01, unit = "°C")]
    pub fe_temperature: i16,
}

/// The automatic gain of each radio channel. 127 marks a channel that is not fitted, and a negative value a fault.
#[doc(alias = "MSG_FRONT_END_GAIN")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FrontEndGain {
    /// Gain of the radio-frequency stage, as a share of its range.
    #[frame(unit = "%")]
    pub rf_gain: [i8; 8],
    /// Gain of the intermediate-frequency stage, as a share of its range.
    #[frame(unit = "%")]
    pub if_gain: [i8; 8],
}

/// A stretch of the spectrum that the receiver sees.
#[doc(alias = "MSG_SPECAN")]
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Specan {
    /// Which radio channel.
    pub channel_tag: u16,
    /// When it was measured.
    pub t: GpsTime,
    /// Frequency of the first point.
    #[frame(unit = "MHz")]
    pub freq_ref: f32,
    /// Spacing of the points.
    #[frame(unit = "MHz")]
    pub freq_step: f32,
    /// The amplitude that a value of 0 stands for.
    #[frame(unit = "dB")]
    pub amplitude_ref: f32,
    /// The amplitude of one count.
    #[frame(unit = "dB")]
    pub amplitude_unit: f32,
    /// The amplitude at each point, in counts.
    pub amplitude_value: List<u8, 227>,
}

/// A stretch of the spectrum, timed to the millisecond.
///
/// Superseded by [`Specan`].
#[doc(alias = "MSG_SPECAN_DEP")]
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SpecanDep {
    /// Which radio channel.
    pub channel_tag: u16,
    /// When it was measured.
    pub t: GpsTimeDep,
    /// Frequency of the first point.
    #[frame(unit = "MHz")]
    pub freq_ref: f32,
    /// Spacing of the points.
    #[frame(unit = "MHz")]
    pub freq_step: f32,
    /// The amplitude that a value of 0 stands for.
    #[frame(unit = "dB")]
    pub amplitude_ref: f32,
    /// The amplitude of one count.
    #[frame(unit = "dB")]
    pub amplitude_unit: f32,
    /// The amplitude at each point, in counts.
    pub amplitude_value: List<u8, 231>,
}
