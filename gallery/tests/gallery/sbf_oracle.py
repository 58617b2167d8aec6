"""Prints what pysbf2 reads in each SBF block of the standard input, under the gallery's names."""

import json
import sys

from pysbf2 import SBFMessage, SBFReader


def signed(value: int, bits: int) -> int:
    """pysbf2 takes the tops of the offsets for unsigned."""
    return value - (value >> (bits - 1) << bits)


def unless(value: float, no_value: float) -> float | None:
    return None if value == no_value else value


def signal(block: SBFMessage, suffix: str) -> dict:
    def get(name: str) -> float:
        return getattr(block, name + suffix)

    return {
        "source": {"signal": get("SigIdxLo"), "antenna": get("AntennaID")},
        "lock_time": unless(get("LockTime"), 255),
        "carrier_to_noise": unless(get("CN0"), 63.75),
        "offsets_high": {
            "pseudorange": signed(round(get("CodeOffsetMSB") / 65.536), 3),
            "doppler": signed(round(get("DopplerOffsetMSB") / 6.5536), 5),
        },
        "carrier_phase_high": get("CarrierMSB"),
        "pseudorange_offset_low": round(get("CodeOffsetLSB") * 1000),
        "carrier_phase_low": get("CarrierLSB"),
        "doppler_offset_low": get("DopplerOffsetLSB"),
    }


def satellite(block: SBFMessage, suffix: str) -> dict:
    def get(name: str) -> float:
        return getattr(block, name + suffix)

    return {
        "channel": get("RxChannel"),
        "source": {"signal": get("SigIdxLo"), "antenna": get("AntennaID")},
        "satellite": get("SVID"),
        "pseudorange_high": round(get("CodeMSB") / 4294967.296),
        "pseudorange_low": round(get("CodeLSB") * 1000),
        "doppler": get("Doppler"),
        "carrier_phase": unless(round(get("CarrierMSB") + get("CarrierLSB"), 3), -8388.608),
        "carrier_to_noise": unless(get("CN0"), 63.75),
        "lock_time": unless(get("LockTime"), 65535),
        "info": {"frequency_or_signal": get("SigIdxHi")},
        "signals": [signal(block, f"{suffix}_{index + 1:02}") for index in range(get("N2"))],
    }


def record(block: SBFMessage) -> dict:
    if block.identity == "MeasEpoch":
        satellites = [satellite(block, f"_{index + 1:02}") for index in range(block.N1)]
        return {"id": 4027, "fields": {"time": {"week": block.WNc}, "satellites": satellites}}
    if block.identity == "PVTGeodetic":
        fields = {
            "latitude": block.Latitude,
            "longitude": block.Longitude,
            "height": block.Height,
            "undulation": block.Undulation,
            "velocity_north": block.Vn,
            "velocity_east": block.Ve,
            "velocity_up": block.Vu,
            "details": {
                "course": unless(block.COG, -2e10),
                "clock_bias": block.RxClkBias,
                "satellites": block.NrSV,
                "correction_age": block.MeanCorrAge,
                "accuracy": {"latency": block.Latency, "horizontal": block.HAccuracy, "vertical": block.VAccuracy},
            },
        }
        return {"id": 4007, "fields": fields}
    return {"protocol": "sbf"}


for _, parsed in SBFReader(sys.stdin.buffer):
    print(json.dumps(record(parsed)))
