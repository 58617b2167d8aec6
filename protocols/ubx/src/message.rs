//! The layout of each id.

use gnss_core::{Bytes, Frame};

use crate::MAX_PAYLOAD_LEN;

/// Gives each struct a variant of its own name, if its class is on. Of an id's layouts, the first that fits is chosen.
macro_rules! messages {
    ($($class:ident if $feature:literal { $($id:literal $name:ident $([$($condition:tt)*])?,)* })*) => {
        /// The payload of a packet, chosen by its id, and its length or version. Each variant is named as the struct that it holds.
        #[derive(Clone, Debug, PartialEq, Frame)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[frame(endian = little, id = u16)]
        #[non_exhaustive]
        #[cfg_attr(not(doc), allow(missing_docs, reason = "in the schema, a variant has its struct's doc"))]
        #[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
        pub enum Message {
            /// Asks for the message with this id.
            #[frame(len = 0, when = can_be_polled(id))]
            Poll {
                /// The class and id of the message.
                id: u16,
                /// Nothing.
                payload: (),
            },
            $($(
                #[cfg(feature = $feature)]
                #[cfg_attr(doc, doc = concat!("Id `", stringify!($id), "`."))]
                #[frame(id = $id $(, $($condition)*)?)]
                $name(crate::$class::$name),
            )*)*
            /// An id with no layout here, or whose class is turned off.
            #[frame(unknown)]
            Unknown {
                /// The class and id.
                id: u16,
                /// The whole payload.
                payload: Bytes<MAX_PAYLOAD_LEN>,
            },
        }

        const IDS_WITH_LAYOUTS: &[u16] = &[$($(#[cfg(feature = $feature)] $id,)*)*];
    };
}

/// Text and acknowledgements are never asked for. An unknown id with no payload may be a command, as LOG-ERASE is.
fn can_be_polled(id: u16) -> bool {
    !matches!(id >> 8, 0x04 | 0x05) && IDS_WITH_LAYOUTS.contains(&id)
}

impl Message {
    /// The message of this id that has no payload.
    pub(crate) fn empty(id: u16) -> Self {
        if can_be_polled(id) { Self::Poll { id, payload: () } } else { Self::Unknown { id, payload: Bytes::new() } }
    }
}

messages! {
    nav if "nav" {
        0x0101 NavPosEcef,
        0x0102 NavPosLlh,
        0x0103 NavStatus,
        0x0104 NavDop,
        0x0105 NavAtt,
        0x0106 NavSol,
        0x0107 NavPvt,
        0x0109 NavOdo,
        0x0111 NavVelEcef,
        0x0112 NavVelNed,
        0x0113 NavHpPosEcef,
        0x0114 NavHpPosLlh,
        0x0117 NavPvat,
        0x0120 NavTimeGps,
        0x0121 NavTimeUtc,
        0x0122 NavClock,
        0x0123 NavTimeGlo,
        0x0124 NavTimeBds,
        0x0125 NavTimeGal,
        0x0126 NavTimeLs,
        0x0127 NavTimeQzss,
        0x0130 NavSvInfo,
        0x0131 NavDgps,
        0x0132 NavSbas,
        0x0134 NavOrb,
        0x0135 NavSat,
        0x0136 NavCov,
        0x0139 NavGeofence,
        0x013b NavSvin,
        0x013c NavRelPosNedV0 [len = 40],
        0x013c NavRelPosNed,
        0x013d NavEell,
        0x0142 NavSlas,
        0x0143 NavSig,
        0x0160 NavAopStatusV0 [len = 20],
        0x0160 NavAopStatus,
        0x0161 NavEoe,
        0x0162 NavPl,
        0x0163 NavTimeNavic,
        0x0164 NavTimeTrusted,
    }
    rxm if "rxm" {
        0x0210 RxmRaw,
        0x0211 RxmSfrb,
        0x0213 RxmSfrbx,
        0x0214 RxmMeasx,
        0x0215 RxmRawx,
        0x0220 RxmSvsi,
        0x0232 RxmRtcm,
        0x0236 RxmSpartnKey,
        0x0261 RxmImes,
    }
    inf if "inf" {
        0x0400 InfError,
        0x0401 InfWarning,
        0x0402 InfNotice,
        0x0403 InfTest,
        0x0404 InfDebug,
    }
    ack if "ack" {
        0x0500 AckNak,
        0x0501 AckAck,
    }
    cfg if "cfg" {
        0x0600 CfgPrtPoll [len = 1],
        0x0600 CfgPrt,
        0x0601 CfgMsgPoll [len = 2],
        0x0601 CfgMsgCurrentPort [len = 3],
        0x0601 CfgMsgAntaris [len = 6],
        0x0601 CfgMsg,
        0x0602 CfgInfPoll [len = 1],
        0x0602 CfgInf,
        0x0604 CfgRst,
        0x0606 CfgDatStandard [len = 2],
        0x0606 CfgDatCustom [len = 44],
        0x0606 CfgDat,
        0x0608 CfgRate,
        0x0609 CfgCfg,
        0x0611 CfgRxm,
        0x0613 CfgAnt,
        0x0616 CfgSbas,
        0x0617 CfgNmea,
        0x061b CfgUsb,
        0x061e CfgOdo,
        0x0623 CfgNavx5,
        0x0624 CfgNav5,
        0x0631 CfgTp5Poll [len = 1],
        0x0631 CfgTp5,
        0x0634 CfgRinv,
        0x0639 CfgItfm,
        0x063b CfgPm2,
        0x063d CfgTmode2,
        0x063e CfgGnss,
        0x0647 CfgLogFilter,
        0x0657 CfgPwr,
        0x0660 CfgEsrc,
        0x0661 CfgDosc,
        0x0669 CfgGeofence,
        0x0686 CfgPms,
        0x068a CfgValSet,
        0x068b CfgValGetPoll [sub_id = 0],
        0x068b CfgValGet [sub_id = 1],
        0x068c CfgValDel,
        0x0693 CfgBatch,
    }
    mon if "mon" {
        0x0a02 MonIo,
        0x0a04 MonVer,
        0x0a06 MonMsgPp,
        0x0a07 MonRxBuf,
        0x0a08 MonTxBuf,
        0x0a09 MonHwAntaris [len = 64],
        0x0a09 MonHw,
        0x0a0b MonHw2,
        0x0a27 MonPatch,
        0x0a28 MonGnss [len = 8],
        0x0a31 MonSpan,
        0x0a36 MonComms,
        0x0a37 MonHw3,
        0x0a38 MonRfCompact [when = len % 20 == 4 && len % 24 != 4],
        0x0a38 MonRf,
    }
    tim if "tim" {
        0x0d01 TimTp,
        0x0d04 TimSvin,
    }
    esf if "esf" {
        0x1002 EsfMeas,
        0x1003 EsfRaw,
        0x1010 EsfStatus,
        0x1014 EsfAlg,
        0x1015 EsfIns,
    }
    log if "log" {
        0x2108 LogInfo,
        0x210b LogRetrievePos,
        0x210f LogRetrievePosExtra,
        0x2111 LogBatch,
    }
    sec if "sec" {
        0x2703 SecUniqId,
        0x270a SecOsnma,
        0x2710 SecSigLog,
    }
    hnr if "hnr" {
        0x2800 HnrPvt,
        0x2801 HnrAtt,
        0x2802 HnrIns,
    }
}
