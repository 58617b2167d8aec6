//! Running procedures against the scripted Piksi.

use std::time::Duration;

use gnss_sbp::gnss_core::conversation::script::{Device, Fault, Script};
use gnss_sbp::gnss_core::conversation::{Driver, DriverError, Procedure};
use gnss_sbp::{Packet, Session};

use crate::piksi::Piksi;

pub type PiksiLink = Script<Packet, Piksi>;

/// What a procedure yields, or its error.
pub fn run<P: Procedure<Packet = Packet, Error: std::fmt::Debug>>(
    link: &mut Script<Packet, impl Device<Packet>>,
    mut procedure: P,
) -> Result<Vec<P::Item>, P::Error> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    std::iter::from_fn(|| driver.next(&mut procedure).transpose()).collect::<Result<_, _>>().map_err(
        |error| match error {
            DriverError::Failed(error) => error,
            other => panic!("{other:?}"),
        },
    )
}

/// A link to each kind of Piksi with noise, and with each fault at each of the first twelve requests.
pub fn faulty_links(prepare: impl Fn(Piksi) -> Piksi) -> impl Iterator<Item = (String, PiksiLink)> {
    let late = |request, seconds| Fault::LateReply(request, Duration::from_secs(seconds));
    let at = move |n| [Fault::DropRequest(n), Fault::DropReply(n), Fault::DoubleReply(n), late(n, 1), late(n, 4)];
    let faults = (0..12).flat_map(at).chain([Fault::Noise]);
    faults
        .flat_map(|fault| [(fault, Piksi::v2()), (fault, Piksi::multi())])
        .map(move |(fault, piksi)| (format!("{fault:?}, v2: {}", piksi.is_v2), Script::new(prepare(piksi)).with(fault)))
}

pub fn silent_from(request: usize, piksi: Piksi) -> PiksiLink {
    Script::new(piksi).with(Fault::SilentFrom(request))
}

pub fn count_requests(link: &PiksiLink, id: u16) -> usize {
    link.requests().iter().filter(|(_, packet)| packet.message.id() == id).count()
}
