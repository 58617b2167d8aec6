"""pymavlink's side of an exchange. Both modes print a line for each packet: its bytes, and what the gallery should read.

`write` makes random packets of every message. `read` parses the standard input, and writes each packet again.
"""

import json
import random
import sys

from pymavlink.dialects.v20 import all as dialect

# For each of the gallery's fields: pymavlink's name or names, the divisor, and the code for no value.
Field = tuple[str, float, int | None]


def plain(name: str) -> Field:
    return (name, 1, None)


POSITION: dict[str, Field] = {
    "latitude": ("lat", 1e7, None),
    "longitude": ("lon", 1e7, None),
    "altitude": ("alt", 1e3, None),
}
FIELDS: dict[int, dict[str, Field]] = {
    0: {"kind": plain("type")}
    | {name: plain(name) for name in ["custom_mode", "autopilot", "base_mode", "system_status", "mavlink_version"]},
    24: POSITION
    | {
        "time": plain("time_usec"),
        "hdop": ("eph", 100, 0xFFFF),
        "vdop": ("epv", 100, 0xFFFF),
        "speed": ("vel", 100, 0xFFFF),
        "course": ("cog", 100, 0xFFFF),
        "fix_type": plain("fix_type"),
        "satellites": ("satellites_visible", 1, 255),
        "height": ("alt_ellipsoid", 1e3, None),
        "horizontal_accuracy": ("h_acc", 1e3, None),
        "vertical_accuracy": ("v_acc", 1e3, None),
        "speed_accuracy": ("vel_acc", 1e3, None),
        "course_accuracy": ("hdg_acc", 1e5, None),
        "yaw": ("yaw", 100, None),
    },
    30: {"uptime": plain("time_boot_ms")}
    | {axis: plain(axis) for axis in ["roll", "pitch", "yaw"]}
    | {f"{axis}_rate": plain(f"{axis}speed") for axis in ["roll", "pitch", "yaw"]},
    33: POSITION
    | {
        "uptime": plain("time_boot_ms"),
        "relative_altitude": ("relative_alt", 1e3, None),
        "velocity": ("vx vy vz", 100, None),
        "heading": ("hdg", 100, 0xFFFF),
    },
    76: {"parameters": plain(" ".join(f"param{index}" for index in range(1, 8)))}
    | {name: plain(name) for name in ["command", "target_system", "target_component", "confirmation"]},
    253: {"severity": plain("severity"), "text": plain("text"), "text_id": plain("id"), "chunk": plain("chunk_seq")},
}


def field_value(message: dialect.MAVLink_message, field: Field) -> object:
    names, divisor, no_value = field
    values = [getattr(message, name) for name in names.split()]
    values = [None if value == no_value else value if divisor == 1 else value / divisor for value in values]
    return values if len(values) > 1 else values[0]


def report(message: dialect.MAVLink_message, packet: bytes) -> None:
    header = {"sequence": message.get_seq(), "system": message.get_srcSystem(), "component": message.get_srcComponent()}
    record: dict[str, object] = {"protocol": "mavlink", "id": message.get_msgId(), "header": header, "error": None}
    if fields := FIELDS.get(message.get_msgId()):
        record["fields"] = {name: field_value(message, field) for name, field in fields.items()}
    print(json.dumps({"bytes": packet.hex(), "record": record}))


def any_value(kind: str) -> float:
    """Often zero, so that payloads end in zeros, and often the greatest, which tends to mean no value."""
    if kind in ("float", "double"):
        return random.choice([0.0, random.randint(-9999, 9999) / 16])
    bits = int(kind.split("_")[0].removeprefix("u").removeprefix("int"))
    least = 0 if kind.startswith("u") else -(1 << (bits - 1))
    greatest = least + (1 << bits) - 1
    return random.choice([0, 0, greatest, random.randint(least, greatest)])


def any_message(kind: type) -> dialect.MAVLink_message:
    lengths = dict(zip(kind.ordered_fieldnames, kind.array_lengths))
    values: list[object] = []
    for name, field_type in zip(kind.fieldnames, kind.fieldtypes):
        if field_type == "char":
            values.append(b"Arming"[: random.randint(0, lengths[name])] or b"A")
        elif lengths[name]:
            values.append([any_value(field_type) for _ in range(lengths[name])])
        else:
            values.append(any_value(field_type))
    return kind(*values)


def write() -> None:
    random.seed(13)
    link = dialect.MAVLink(None)
    link.signing.secret_key = bytes(range(32))
    for message_id in [*dialect.mavlink_map, *list(FIELDS) * 40]:
        link.seq = random.randrange(256)
        link.srcSystem = random.randrange(256)
        link.srcComponent = random.randrange(256)
        link.signing.sign_outgoing = random.random() < 0.2
        message = any_message(dialect.mavlink_map[message_id])
        report(message, message.pack(link))


def read() -> None:
    for message in dialect.MAVLink(None).parse_buffer(sys.stdin.buffer.read()):
        link = dialect.MAVLink(None, message.get_srcSystem(), message.get_srcComponent())
        link.seq = message.get_seq()
        report(message, message.pack(link))


{"write": write, "read": read}[sys.argv[1]]()
