//! Records and sbp2json lines, both ways.

mod captures;
mod faults;
mod frozen;
mod messages;
mod own;
mod stream;
mod support;
mod vendor;
