//! Any CRC of up to 64 bits, from its parameters in the catalogue.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
pub(super) mod folding;
#[cfg(any(test, target_os = "none"))]
mod nibbles;
#[cfg(not(target_os = "none"))]
mod tables;

// On bare metal, 16 KiB of tables would be more flash than a whole protocol takes.
#[cfg(target_os = "none")]
pub use nibbles::Engine;
#[cfg(not(target_os = "none"))]
pub use tables::Engine;

/// Declares a CRC for `#[frame(checksum = ...)]`, from an entry of the [`catalog`](crate::checksum::catalog) or an
/// [`Algorithm`](crate::checksum::catalog::Algorithm) of your own. Those of the `crc` crate are the same.
///
/// ```
/// use gnss_core::checksum::{Checksum, Endian, catalog, crc};
///
/// crc! {
///     /// The CRC of 1-Wire devices.
///     pub struct OneWire: u8 = catalog::CRC_8_MAXIM_DOW;
/// }
///
/// assert_eq!(OneWire::compute(b"123456789", Endian::Little), 0xa1);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __crc {
    ($($(#[$attribute:meta])* $visibility:vis struct $name:ident: $value:ty = $algorithm:expr;)+) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug)]
        $visibility struct $name;

        const _: () = {
            use $crate::checksum::{Checksum, Endian, Seeded, __crc_engine as _engine};

            const __PARAMETERS: _engine::Parameters = {
                let algorithm: $crate::checksum::catalog::Algorithm<$value> = $algorithm;
                ::core::assert!(algorithm.width as u32 <= <$value>::BITS, "the CRC is wider than its integer type");
                _engine::Parameters::new(
                    algorithm.width,
                    algorithm.poly as u64,
                    algorithm.init as u64,
                    algorithm.refin,
                    algorithm.refout,
                    algorithm.xorout as u64,
                )
            };
            static __ENGINE: _engine::Engine<{ _engine::words(__PARAMETERS) }> = _engine::Engine::new(__PARAMETERS);

            impl Checksum for $name {
                type Value = $value;

                #[inline]
                fn compute(bytes: &[u8], _: Endian) -> $value {
                    __ENGINE.checksum(__PARAMETERS, [bytes]) as $value
                }
            }

            impl Seeded for $name {
                #[inline]
                fn compute_seeded(bytes: &[u8], seed: &[u8], _: Endian) -> $value {
                    __ENGINE.checksum(__PARAMETERS, [bytes, seed]) as $value
                }
            }
        };
    )+};
}

/// A CRC in the form that the engines compute with.
///
/// The register is 64 bits wide. A reflected CRC sits at its low end and shifts right; another sits at its high end and
/// shifts left. So no step depends on the width.
#[derive(Clone, Copy)]
pub struct Parameters {
    width: u32,
    /// Without its highest term, and placed as the register is.
    polynomial: u64,
    start: u64,
    reflected: bool,
    reflects_result: bool,
    final_xor: u64,
}

impl Parameters {
    /// The catalogue's parameters, in its order.
    pub const fn new(width: u8, poly: u64, init: u64, refin: bool, refout: bool, xorout: u64) -> Self {
        assert!(width >= 1 && width <= 64, "a CRC has 1 to 64 bits");
        let width = width as u32;
        Self {
            width,
            polynomial: place(poly, width, refin),
            start: place(init, width, refin),
            reflected: refin,
            reflects_result: refout,
            final_xor: xorout,
        }
    }

    /// The register after `bits` zero bits.
    const fn shifted(self, mut register: u64, mut bits: u32) -> u64 {
        while bits > 0 {
            register = match self.reflected {
                true => (register >> 1) ^ ((register & 1) * self.polynomial),
                false => (register << 1) ^ ((register >> 63) * self.polynomial),
            };
            bits -= 1;
        }
        register
    }

    #[inline(always)]
    const fn finish(self, register: u64) -> u64 {
        let register = if self.reflected == self.reflects_result { register } else { register.reverse_bits() };
        let value =
            if self.reflects_result { register } else { register.wrapping_shr(64_u32.wrapping_sub(self.width)) };
        value ^ self.final_xor
    }
}

const fn place(value: u64, width: u32, reflected: bool) -> u64 {
    let at_high_end = value << (64 - width);
    if reflected { at_high_end.reverse_bits() } else { at_high_end }
}

/// The number of 32-bit words that the CRC needs, which sizes the table on bare metal.
pub const fn words(parameters: Parameters) -> usize {
    parameters.width.div_ceil(32) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Compares both engines with the `crc` crate at each length, and in two parts.
    macro_rules! compare {
        ($($value:ty: $($name:ident)+;)+) => {$($({
            let algorithm = &::crc::$name;
            let parameters = Parameters::new(
                algorithm.width,
                algorithm.poly.into(),
                algorithm.init.into(),
                algorithm.refin,
                algorithm.refout,
                algorithm.xorout.into(),
            );
            let oracle = ::crc::Crc::<$value>::new(algorithm);
            const WORDS: usize = (::crc::$name.width as usize).div_ceil(32);
            agree::<WORDS>(stringify!($name), parameters, &|bytes| oracle.checksum(bytes).into());
        })+)+};
    }

    fn agree<const WORDS: usize>(name: &str, parameters: Parameters, oracle: &dyn Fn(&[u8]) -> u64) {
        assert_eq!(words(parameters), WORDS, "{name}");
        let mut random = fastrand::Rng::with_seed(7);
        let data: [u8; 300] = core::array::from_fn(|_| random.u8(..));
        let large = tables::Engine::<WORDS>::new(parameters);
        let small = nibbles::Engine::<WORDS>::new(parameters);
        for len in 0..data.len() {
            let bytes = &data[..len];
            let expected = oracle(bytes);
            assert_eq!(large.checksum(parameters, [bytes]), expected, "{name}, {len}");
            assert_eq!(large.checksum(parameters, [&bytes[..len / 3], &bytes[len / 3..]]), expected, "{name}, {len}");
            assert_eq!(small.checksum(parameters, [bytes]), expected, "{name}, {len}");
        }
    }

    #[test]
    fn every_width_and_reflection_agrees_with_the_crc_crate() {
        compare! {
            u8: CRC_3_GSM CRC_3_ROHC CRC_5_USB CRC_7_MMC CRC_8_MAXIM_DOW CRC_8_SAE_J1850;
            u16: CRC_10_ATM CRC_12_UMTS CRC_15_CAN CRC_16_MODBUS CRC_16_RIELLO CRC_16_GENIBUS;
            u32: CRC_17_CAN_FD CRC_24_LTE_A CRC_24_BLE CRC_31_PHILIPS CRC_32_ISO_HDLC CRC_32_MPEG_2 CRC_32_ISCSI;
            u64: CRC_40_GSM CRC_64_XZ CRC_64_WE;
        }
    }
}
