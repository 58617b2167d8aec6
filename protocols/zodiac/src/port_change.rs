//! Following a change of the host port's speed, parity or word length.
//!
//! The specification does not say whether the acknowledgement comes with the old settings or the new. So the host
//! changes its own port after the acknowledgement or a time-out, and then asks the receiver for the settings in use.

use gnss_core::conversation::{self, Refusal, SerialSettings, Silence, Verdict};

use crate::{BaudRate, DataBits, Message, Packet, Parity, PortSettings, SerialPortControl, StopBits};

const SERIAL_PORT_STATUS: u16 = 1130;

#[derive(Clone, Debug)]
pub(crate) struct PortChange {
    settings: SerialSettings,
    /// The request for the settings in use, once the command is past.
    query: Option<Packet>,
    is_followed: bool,
    has_tried_again: bool,
}

impl PortChange {
    /// The change that `command` makes to the host port, if it is one that a host can follow.
    pub fn of(command: &Packet) -> Option<Self> {
        let Message::SerialPortControl(SerialPortControl { apply, port_1, .. }) = &command.message else { return None };
        let settings = serial_settings(port_1).filter(|_| apply.port_1)?;
        Some(Self { settings, query: None, is_followed: false, has_tried_again: false })
    }

    pub fn query(&self) -> Option<&Packet> {
        self.query.as_ref()
    }

    /// `on_command` is what the packet means for the command itself.
    pub fn judge(&mut self, packet: &Packet, on_command: Verdict) -> Verdict {
        match (&self.query, on_command, &packet.message) {
            (_, Verdict::Refused(_), _) => on_command,
            (None, Verdict::Done, _) => {
                self.query = Some(Packet::query(SERIAL_PORT_STATUS));
                Verdict::Next
            }
            (None, ..) => on_command,
            (Some(_), _, Message::SerialPortStatus(status)) => match serial_settings(&status.port_1) {
                Some(settings) if settings == self.settings => Verdict::Done,
                // The command was lost. Only a link with no settings of its own, such as TCP, gets to see that.
                _ if !self.has_tried_again => {
                    self.has_tried_again = true;
                    self.query = None;
                    Verdict::Next
                }
                _ => Verdict::Refused(Refusal::new("the port still has other settings", None)),
            },
            (Some(_), ..) => Verdict::Unrelated,
        }
    }

    pub fn on_silence(&mut self) -> Silence {
        match self.query.replace(Packet::query(SERIAL_PORT_STATUS)) {
            None => Silence::Next,
            Some(_) => Silence::Resend,
        }
    }

    /// The new settings, once, when it is time to take them up.
    pub fn take_settings(&mut self) -> Option<SerialSettings> {
        let is_due = self.query.is_some() && !self.is_followed;
        self.is_followed |= is_due;
        is_due.then_some(self.settings)
    }
}

/// `None` for an unknown code, and for a custom speed, which depends on the board's clock.
fn serial_settings(port: &PortSettings) -> Option<SerialSettings> {
    let mut settings = SerialSettings::new(match port.baud_rate {
        BaudRate::Baud300 => 300,
        BaudRate::Baud600 => 600,
        BaudRate::Baud1200 => 1_200,
        BaudRate::Baud2400 => 2_400,
        BaudRate::Baud4800 => 4_800,
        BaudRate::Baud9600 => 9_600,
        BaudRate::Baud19200 => 19_200,
        BaudRate::Baud38400 => 38_400,
        BaudRate::Baud57600 => 57_600,
        BaudRate::Baud76800 => 76_800,
        BaudRate::Baud115200 => 115_200,
        BaudRate::Custom | BaudRate::Unknown(_) => return None,
    });
    settings.data_bits = match port.data_bits {
        DataBits::Seven => 7,
        DataBits::Eight => 8,
        DataBits::Unknown(_) => return None,
    };
    settings.stop_bits = match port.stop_bits {
        StopBits::One => 1,
        StopBits::Two => 2,
        StopBits::Unknown(_) => return None,
    };
    settings.parity = match port.parity {
        Parity::None => conversation::Parity::None,
        Parity::Odd => conversation::Parity::Odd,
        Parity::Even => conversation::Parity::Even,
        Parity::Unknown(_) => return None,
    };
    Some(settings)
}
