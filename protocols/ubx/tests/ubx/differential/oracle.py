"""Says what pyubx2 reads in UBX frames, as JSON lines: each attribute with its place in the payload.

    oracle.py captures FILE...     the frames of recordings
    oracle.py random SEED ID...    random payloads in each layout that pyubx2 has for those ids
    oracle.py keys                 its table of configuration keys
"""

import json
import math
import random
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from pyubx2 import GET, POLL, SET, UBX_CONFIG_DATABASE, UBX_MSGIDS, UBXMessage, UBXReader, attsiz, cfgkey2name
from pyubx2 import UBX_PAYLOADS_GET, UBX_PAYLOADS_POLL, UBX_PAYLOADS_SET, val2bytes

Layout = dict[str, Any]
PAYLOADS_PER_LAYOUT = 20

# What makes pyubx2, or a receiver, choose a layout: its first byte.
VERSIONS = {
    ("NAV-RELPOSNED-V0", GET): 0,
    ("NAV-RELPOSNED", GET): 1,
    ("CFG-VALGET", GET): 1,
    ("CFG-VALGET", POLL): 0,
    ("SEC-OSNMA", GET): 2,
}


class Attribute(NamedTuple):
    name: str
    suffix: str  # The item's number, in a group.
    bit: int
    width: int
    kind: str


def wire_type(definition: Any) -> str:
    return definition[0] if isinstance(definition, tuple) else definition


def size(layout: Layout) -> int:
    return sum(attsiz(wire_type(definition)) for definition in layout.values())


def attributes(layout: Layout, payload: bytes, start: int = 0, suffix: str = "") -> list[Attribute]:
    """Where pyubx2's table puts each attribute."""
    found: list[Attribute] = []
    for name, definition in layout.items():
        at = found[-1].bit + found[-1].width if found else start
        if name.endswith("_bit"):
            bit = at
            for member, kind in definition[1].items():
                found.append(Attribute(member, suffix, bit, attsiz(wire_type(kind)), "U"))
                bit += found[-1].width
            found.append(Attribute("reserved", suffix, bit, at + 8 * attsiz(definition[0]) - bit, "U"))
        elif isinstance(definition, tuple) and isinstance(definition[1], dict):
            for index in range(repeats(definition, found, payload, at)):
                found += attributes(definition[1], payload, at, f"{suffix}_{index + 1:02d}")
                at = found[-1].bit + found[-1].width
        else:
            kind = wire_type(definition)
            found.append(Attribute(name, suffix, at, 8 * (len(payload) if kind == "CH" else attsiz(kind)), kind[0]))
    return found


def repeats(group: tuple[Any, Layout], before: list[Attribute], payload: bytes, at: int) -> int:
    count, item = group
    if isinstance(count, int):
        return count
    for attribute in before:
        if attribute.name == count:
            return int.from_bytes(payload, "little") >> attribute.bit & (1 << attribute.width) - 1
    return (len(payload) - at // 8) // size(item)


def plain(value: Any, kind: str) -> Any:
    if kind == "C":
        return (value if isinstance(value, bytes) else value.encode()).split(b"\0")[0].decode(errors="replace")
    if isinstance(value, bytes):
        return int.from_bytes(value, "little")
    return None if isinstance(value, float) and not math.isfinite(value) else value


def fields(message: UBXMessage, payload: bytes) -> Iterator[dict[str, Any]]:
    places = attributes(message._get_dict(payload=payload), payload)
    fine_bits = {place.name: place.bit for place in places if place.name.startswith("_HP")}
    for place in places:
        # pyubx2 fills what a short payload lacks with zeros.
        if place.name.startswith(("reserved", "_HP", "cfgData")) or place.bit + place.width > 8 * len(payload):
            continue
        value = plain(getattr(message, place.name + place.suffix), place.kind)
        if isinstance(value, list):
            for index, item in enumerate(value):
                yield {"name": place.name, "bit": place.bit + 8 * index, "width": 8, "value": item}
            continue
        fine = fine_bits.get("_HP" + place.name)
        yield {"name": place.name, "bit": place.bit, "width": place.width, "value": value, "fine_bit": fine}
    if any(place.name == "cfgData" for place in places):
        yield from settings(message, payload)


def settings(message: UBXMessage, payload: bytes) -> Iterator[dict[str, Any]]:
    """Each key, and the bits of its value."""
    at = 4
    while at < len(payload):
        key = int.from_bytes(payload[at : at + 4], "little")
        name, kind = cfgkey2name(key)
        value = plain(val2bytes(getattr(message, name), kind), "X")
        yield {"name": "key", "bit": 8 * at, "width": 32, "value": key}
        yield {"name": "value", "bit": 8 * at + 32, "width": 8 * attsiz(kind), "value": value}
        at += 4 + attsiz(kind)


def report(id: bytes, mode: int, payload: bytes) -> None:
    message = UBXMessage(id[:1], id[1:], mode, payload=payload)
    line = {"message": message.identity, "frame": message.serialize().hex(), "fields": list(fields(message, payload))}
    OUTPUT.write(json.dumps(line) + "\n")


def captures(paths: list[str]) -> None:
    for path in paths:
        with open(path, "rb") as stream:
            for frame, _ in UBXReader(stream, protfilter=2, parsing=False, quitonerror=0):
                id, payload = frame[2:4], frame[6:-2]
                is_key_poll = id == b"\x06\x8b" and payload[0] == 0
                report(id, SET if id == b"\x06\x8a" else POLL if is_key_poll else GET, payload)


def random_bytes(layout: Layout, rng: random.Random) -> bytes:
    """Random bits throughout, but for text, and counts that must agree with their groups."""
    groups = {name: group for name, group in layout.items() if name.endswith("_grp")}
    counts = {group[0]: rng.randint(1, 4) for group in groups.values() if isinstance(group[0], str)}
    payload = b""
    for name, definition in layout.items():
        if name in groups:
            # pyubx2 reads the measurements of ESF-MEAS to the end, but their count is in its flags.
            count = counts.get("numMeas", counts.get(definition[0], definition[0]))
            if "cfgData" in definition[1]:
                payload += random_settings(rng)
            else:
                payload += b"".join(random_bytes(definition[1], rng) for _ in range(count))
            continue
        kind = wire_type(definition)
        length = rng.randint(1, 80) if kind == "CH" else attsiz(kind)
        number = counts.get(name, rng.getrandbits(8 * length))
        if kind[0] == "C":
            text = bytes(rng.randint(33, 126) for _ in range(length if kind == "CH" else rng.randint(0, length)))
            number = int.from_bytes(text, "little")
        bit = 0
        for member, member_kind in definition[1].items() if name.endswith("_bit") else ():
            width = attsiz(wire_type(member_kind))
            if member == "numMeas":
                counts.setdefault(member, rng.randint(1, 4))
            if member in counts or member == "calibTtagValid":
                number = number & ~((1 << width) - 1 << bit) | counts.get(member, 0) << bit
            bit += width
        payload += number.to_bytes(length, "little")
    return payload


def random_settings(rng: random.Random) -> bytes:
    keys = rng.sample(sorted(set(UBX_CONFIG_DATABASE.values())), rng.randint(1, 64))
    payload = b""
    for key, kind in dict(keys).items():
        # Python does not keep the bits of a NaN.
        value = val2bytes(rng.uniform(-1e6, 1e6), kind) if kind[0] == "R" else rng.randbytes(attsiz(kind))
        payload += key.to_bytes(4, "little") + value
    return payload


def layouts(name: str) -> Iterator[tuple[str, int, Layout]]:
    """Each distinct layout whose name is that of the id, or a version of it."""
    seen: list[Layout] = []
    for mode, table in (GET, UBX_PAYLOADS_GET), (SET, UBX_PAYLOADS_SET), (POLL, UBX_PAYLOADS_POLL):
        for variant, layout in table.items():
            is_version = variant.startswith((name + "-", name + "v")) and variant not in UBX_MSGIDS.values()
            if (variant == name or is_version) and layout and layout not in seen:
                seen.append(layout)
                yield variant, mode, layout


def random_frames(seed: int, ids: list[int]) -> None:
    rng = random.Random(seed)
    for id in (id.to_bytes(2, "big") for id in ids):
        for variant, mode, layout in layouts(UBX_MSGIDS[id]):
            for _ in range(PAYLOADS_PER_LAYOUT):
                payload = random_bytes(layout, rng)
                report(id, mode, bytes([VERSIONS.get((variant, mode), payload[0])]) + payload[1:])


if __name__ == "__main__":
    # pyubx2 prints a line of debugging for some polls.
    OUTPUT, sys.stdout = sys.stdout, open("/dev/null", "w")
    match sys.argv[1:]:
        case ["captures", *paths]:
            captures(paths)
        case ["random", seed, *ids]:
            random_frames(int(seed), [int(id) for id in ids])
        case ["keys"]:
            OUTPUT.write(json.dumps(UBX_CONFIG_DATABASE) + "\n")
        case _:
            sys.exit(__doc__)
