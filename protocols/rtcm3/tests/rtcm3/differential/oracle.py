"""Prints what pyrtcm reads, one message a line: its payload, each field with its place, and an MSM's cells.

    oracle.py captures FILE...
    oracle.py random COUNT ID...
"""

import json
import random
import sys
from collections.abc import Iterator

from pyrtcm import RTCM_DATA_FIELDS, RTCMMessage, RTCMReader, RTCMTypeError
from pyrtcm.rtcmtypes_get_msm import RTCM_PAYLOADS_GET_MSM

MAX_PAYLOAD_BITS = 8 * 1023


class Traced(RTCMMessage):
    """Notes each field as pyrtcm reads it."""

    def __init__(self, payload: bytes) -> None:
        object.__setattr__(self, "fields", [])
        super().__init__(payload=payload)

    def _set_attribute_single(self, anam: str) -> None:
        start = self._offset
        is_joined = RTCM_DATA_FIELDS[anam][0] == "STR"
        text_before = getattr(self, anam, "") if is_joined else ""
        super()._set_attribute_single(anam)
        value = getattr(self, anam if is_joined else anam + "".join(f"_{index:02d}" for index in self._index))
        if isinstance(value, str) and self._offset > start:
            value = ord(value[len(text_before) :] or "\0")
        if self._offset > start:
            self.fields.append([anam, start, self._offset - start, value])
        # The number of layers is sent less one, which pyrtcm overlooks.
        if anam == "DF472":
            self.DF472 += 1
        # The order of a spherical harmonic cannot pass its degree, and pyrtcm miscounts if it does.
        if anam == "DF475" and value > self.fields[-2][3]:
            raise ValueError("order above degree")


def mend_msm2() -> None:
    """pyrtcm's table for MSM2 cannot be read, so it becomes that of MSM3 without the pseudoranges."""
    for family in range(107, 114):
        msm3 = RTCM_PAYLOADS_GET_MSM[f"{family}3"]
        RTCM_PAYLOADS_GET_MSM[f"{family}2"] = {
            name: field for name, field in msm3.items() if not (isinstance(field, tuple) and "DF400" in field[1])
        }


def captured(paths: list[str]) -> Iterator[Traced]:
    for path in paths:
        with open(path, "rb") as stream:
            for frame, _ in RTCMReader(stream, parsed=False, quitonerror=0):
                try:
                    message = Traced(frame[3:-3])
                except RTCMTypeError:
                    continue
                if message.fields:
                    yield message


def random_bits(source: random.Random, count: int, density: float) -> str:
    return "".join(source.choices("10", (density, 1 - density), k=count))


def random_mask(source: random.Random, width: int, members: int) -> str:
    chosen = source.sample(range(width), members)
    return "".join("1" if place in chosen else "0" for place in range(width))


def random_message(source: random.Random, number: int, density: float) -> Traced:
    """Tries until the counts that come up fit a frame."""
    for _ in range(1000):
        bits = f"{number:012b}"
        if 1071 <= number <= 1137:
            signals = source.choice([0, 1, 1, 2, 2, 3, 4, 8, 32])
            satellites = source.randint(0, 64 // max(signals, 1))
            bits += random_bits(source, 61, 0.5) + random_mask(source, 64, satellites) + random_mask(source, 32, signals)
            bits += random_bits(source, satellites * signals, 0.7)
        bits += random_bits(source, MAX_PAYLOAD_BITS - len(bits), density)
        payload = int(bits, 2).to_bytes(MAX_PAYLOAD_BITS // 8, "big")
        try:
            return Traced(payload)
        except RTCMTypeError:
            density = max(0.7 * density, 0.05)
    raise SystemExit(f"pyrtcm reads no payload of {number}")


def generated(count: int, numbers: list[int]) -> Iterator[Traced]:
    for number in numbers:
        source = random.Random(number)
        # Few ones make "no value" and negative zero likely, and many ones make the longest lists.
        for index in range(count):
            yield random_message(source, number, (0.5, 0.08, 0.5, 0.92)[index % 4])


def main(mode: str, *arguments: str) -> None:
    mend_msm2()
    numbers = [] if mode == "captures" else [int(argument) for argument in arguments]
    for message in captured(list(arguments)) if mode == "captures" else generated(numbers[0], numbers[1:]):
        used = message.payload[: (message._offset + 7) // 8]
        cells = list(dict(message._cellmap).values())
        print(json.dumps({"payload": used.hex(), "fields": message.fields, "cells": cells}))


if __name__ == "__main__":
    main(*sys.argv[1:])
