//! Whole pages, space for space.

use gnss::{Bytes, Frame};

use crate::beacon::{WEATHER, explain, frame};
use crate::explain_own;

#[test]
fn columns_line_up_and_each_level_is_indented() {
    let expected = "\
beacon 1 Weather: 16 bytes at offset 0
    0  B0 0C                    sync
    2  01                       id             1  (0x01)
    3  07 00                    length         7
    5  07                       station        7
                                message        Weather
    6  FF C9                      temperature  -5.5 °C  (wire -55)
    8  05                         status       0x05
         bit 0                      heated     true
         bits 1-2                   power      Solar  (2)
    9  01                         gusts_count  1
                                  gusts
                                    [0]
   10  0C                             speed    12 m/s
   11  01 0E                          bearing  270 deg
                                  pressure     (absent)
   13  0E 01                    sum            0x010E
   15  0A                       trailer

";
    assert_eq!(explain(&frame(1, WEATHER)), expected);
}

#[test]
fn a_dump_has_sixteen_bytes_a_line() {
    let expected = "\
not a frame: 18 bytes at offset 0
    0  30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66  |0123456789abcdef|
   16  20 7F                                            | .|

";
    assert_eq!(explain(b"0123456789abcdef \x7f"), expected);
}

#[derive(Frame)]
#[frame(endian = big, layout = bits, sync = [0xaa, 0x55])]
struct Shifted {
    #[frame(wire = u4)]
    size: u8,
    #[frame(len = size)]
    data: Bytes<15>,
    #[frame(wire = u4)]
    last: u8,
}

#[test]
fn long_bytes_that_start_within_a_byte_have_their_bit_on_the_first_line_only() {
    let expected = "\
own: 12 bytes at offset 0
    0  AA 55                    sync
  2.0  1001                     size  9
  2.4  90 00 00 00 00 00 00 00  data  |........|
   10  00 05                          |..|
 11.4  0101                     last  5

";
    assert_eq!(explain_own::<Shifted>("AA55 90 0000000000000000 05"), expected);
}

#[test]
fn empty_bytes_within_a_byte_have_no_digits() {
    let expected = "\
own: 3 bytes at offset 0
    0  AA 55                    sync
  2.0  0000                     size  0
  2.4                           data
  2.4  0101                     last  5

";
    assert_eq!(explain_own::<Shifted>("AA55 05"), expected);
}
