//! Class 0x06: configuration. Most of these messages both set and report. From u-blox 9, [`CfgValSet`] and its kin
//! replace the others; [`config`](crate::config) has the keys that they carry.

mod navigation;
mod output;
mod ports;
mod power;
mod signals;
mod storage;
mod timing;
mod values;

pub use navigation::*;
pub use output::*;
pub use ports::*;
pub use power::*;
pub use signals::*;
pub use storage::*;
pub use timing::*;
pub use values::*;
