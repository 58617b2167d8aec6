"""Checks that DuckDB and pyarrow find in Parquet tables just what the JSON records of the same input hold.

Usage: same_values.py FOLDER...

Each folder has the tables, and the records in `records.jsonl`. It prints how many rows there are in each.
"""

import json
import math
import struct
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

Row = dict[str, Any]
Reader = Callable[[Path], list[Row]]


def read_with_pyarrow(path: Path) -> list[Row]:
    table = pq.ParquetFile(path).read(use_threads=False)
    table.validate(full=True)
    return table.to_pylist()


def read_with_duckdb(path: Path) -> list[Row]:
    result = duckdb.execute("FROM read_parquet(?, hive_partitioning = false)", [str(path)])
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def has_doc(members: pa.StructType, name: str, doc: str) -> bool:
    """Tells a column that every such table has from a field of the same name."""
    return any(member.name == name and (member.metadata or {}).get(b"doc") == doc.encode() for member in members)


def renamed(fields: Row, members: pa.StructType) -> Row:
    """A field whose name is taken has an underscore after it."""
    names = {member.name for member in members} - fields.keys()
    return {name + "_" if name + "_" in names else name: value for name, value in fields.items()}


def row_of(record: Row, columns: pa.StructType) -> Row:
    row = {key: record[key] for key in ["offset", "extra", "payload", "error"] if key in record}
    if record.get("header"):
        row["header"] = record["header"]
    if has_doc(columns, "id", "The id on the wire.") and "bytes" not in record:
        row["id"] = record.get("id")
    if "fields" in record:
        return row | renamed(record["fields"], columns)
    return row | {"name": record["name"], "frame": record.get("bytes")}


def variant_of(value: Row, members: pa.StructType) -> Row:
    """A message inside a message has its fields in a member of its own name."""
    variant = {key: part for key, part in value.items() if key != "fields"}
    if (fields := value.get("fields")) is None:
        return variant
    name = next(iter(renamed({value["name"]: None}, members)))
    if members.get_field_index(name) < 0:
        assert fields == {}, f"{name} has no member"
        return variant
    ty = members.field(name).type
    is_one_value = fields.keys() == {"value"} and not (pa.types.is_struct(ty) and ty.get_field_index("value") >= 0)
    return variant | {name: fields["value"] if is_one_value else fields}


def compare(found: Any, expected: Any, ty: pa.DataType, path: str) -> None:
    if expected is None:
        is_same = found is None or (isinstance(found, float) and not math.isfinite(found))
    elif found is None:
        is_same = False
    elif pa.types.is_struct(ty):
        is_variant = has_doc(ty, "name", "The variant's name.")
        return compare_members(found, variant_of(expected, ty) if is_variant else renamed(expected, ty), ty, path)
    elif pa.types.is_list(ty):
        assert isinstance(expected, list) and len(found) == len(expected), f"{path} is {found}, not {expected}"
        for index, items in enumerate(zip(found, expected)):
            compare(*items, ty.value_type, f"{path}[{index}]")
        return
    elif pa.types.is_binary(ty):
        is_same = found.hex() == expected
    elif pa.types.is_string(ty):
        is_same = type(expected) in (str, int) and found == str(expected)
    elif pa.types.is_floating(ty):
        code = "f" if pa.types.is_float32(ty) else "d"
        is_same = type(expected) is float and struct.pack(code, found) == struct.pack(code, expected)
    elif pa.types.is_boolean(ty):
        is_same = found is (True if expected == {} else expected)
    else:
        is_same = type(expected) is int and found == expected
    assert is_same, f"{path} is {found!r} of type {ty}, not {expected!r}"


def compare_members(found: Row, expected: Row, members: pa.StructType, path: str) -> None:
    assert list(found) == [member.name for member in members], f"{path} has {list(found)}"
    assert expected.keys() <= found.keys(), f"{path} lacks {expected.keys() - found.keys()}"
    for member in members:
        compare(found[member.name], expected.get(member.name), member.type, f"{path}.{member.name}")


def table_of(record: Row) -> str:
    protocol = record["protocol"] + ("." + record["envelope"] if "envelope" in record else "")
    return f"{protocol}-{record['name'] if 'fields' in record else 'unknown'}"


def check_row(row: Row, record: Row, columns: pa.StructType, path: Path) -> None:
    place = f"{path} at {record['offset']}: row"
    # A record that is nothing but bytes does not say which envelope it has, nor what could be read of it.
    if "bytes" in record:
        assert path.stem.startswith(record["protocol"]) and path.stem.endswith("-unknown"), place
        assert (row["frame"].hex(), row["error"]) == (record["bytes"], record["error"]), place
        return
    assert path.stem.rstrip("_") == table_of(record), place
    expected = row_of(record, columns)
    if "error" in record:
        assert row["frame"], place
        expected["frame"] = row["frame"].hex()
    if has_doc(columns, "header", "The envelope's values."):
        expected.setdefault("header", {})
    compare_members(row, expected, columns, place)


def check_bounds(path: Path) -> None:
    """A query skips a row group by these, so wrong ones would lose rows without a word."""
    file = pq.ParquetFile(path)
    for index in range(file.num_row_groups):
        group = file.metadata.row_group(index)
        columns = file.read_row_group(index, use_threads=False).columns
        leaves = [leaf for column in columns for leaf in leaves_of(column.combine_chunks())]
        assert len(leaves) == group.num_columns
        for number, leaf in enumerate(leaves):
            stated = group.column(number).statistics
            if stated is not None and stated.has_min_max:
                values = leaf.drop_null().to_pylist()
                assert (stated.min, stated.max) == (min(values), max(values)), f"{path}: {group.column(number)}"


def leaves_of(array: pa.Array) -> list[pa.Array]:
    if pa.types.is_struct(array.type):
        return [leaf for member in array.flatten() for leaf in leaves_of(member)]
    return leaves_of(array.flatten()) if pa.types.is_list(array.type) else [array]


def check(folder: Path, read: Reader) -> int:
    """Gives the number of rows."""
    with open(folder / "records.jsonl", "rb") as lines:
        records = {record["offset"]: record for record in map(json.loads, lines)}
    rows = len(records)
    for path in sorted(folder.glob("*.parquet")):
        columns = pa.struct(pq.read_schema(path))
        for row in read(path):
            check_row(row, records.pop(row["offset"]), columns, path)
    assert not records, f"{folder} has no row for {next(iter(records.values()))}"
    return rows


if __name__ == "__main__":
    duckdb.execute("SET threads = 1")
    for folder in map(Path, sys.argv[1:]):
        check(folder, read_with_pyarrow)
        print(check(folder, read_with_duckdb))
        for path in folder.glob("*.parquet"):
            check_bounds(path)
