//! What the frames and gaps of one input add up to, for its summary and its diagnosis.

use gnss_tools::Protocols;
use gnss_tools::stream::{Event, RawFrame};

use super::damage::Damage;
use super::diagnosis::Evidence;

pub struct Findings {
    pub evidence: Evidence,
    pub damage: Damage,
    protocols: Protocols,
}

impl Findings {
    pub fn new(protocols: &Protocols) -> Self {
        Self { evidence: Evidence::default(), damage: Damage::default(), protocols: protocols.clone() }
    }

    pub fn protocols(&self) -> &Protocols {
        &self.protocols
    }

    #[inline(always)]
    pub fn add(&mut self, event: Event<'_>) {
        match event {
            Event::Frame(frame) => {
                self.damage.add_frame(frame, &self.protocols);
                self.evidence.frames += 1;
            }
            Event::Gap(gap) => {
                self.damage.add_gap(gap, &self.protocols);
                self.evidence.add_gap(gap);
            }
        }
    }

    /// Says that these are about the part of an input that follows `frame`.
    pub fn start_after(&mut self, frame: RawFrame<'_>) {
        self.damage = Damage::after(frame);
    }

    /// Takes over the findings about the part that follows the last frame.
    pub fn absorb(&mut self, later: &mut Self) {
        self.evidence.append(std::mem::take(&mut later.evidence));
        self.damage.append(std::mem::take(&mut later.damage));
    }
}
