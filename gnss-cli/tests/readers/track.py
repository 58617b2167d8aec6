"""Checks a GeoParquet track against the CSV of the same input, and prints how many fixes it has.

Usage: track.py FILE.parquet FILE.csv
"""

import csv
import json
import struct
import sys
from datetime import datetime

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

# The decimal places that CSV rounds to.
PLACES = {"latitude": 9, "longitude": 9, "height": 4, "altitude": 4, "speed": 3, "course": 2}


def check_row(row: dict[str, object], line: dict[str, str]) -> None:
    assert list(row) == [*line, "geometry"]
    for name, text in line.items():
        value = row[name]
        if text == "":
            assert value is None, (name, row)
        elif name == "time":
            assert value == datetime.fromisoformat(text), row
        elif name in PLACES:
            assert abs(value - float(text)) <= 0.501 * 10 ** -PLACES[name], (name, row)
        else:
            assert str(value) == text, (name, row)
    # Well-known binary: little-endian, a point, x and y.
    assert struct.unpack("<BIdd", row["geometry"]) == (1, 1, row["longitude"], row["latitude"])


def main(path: str, csv_path: str) -> None:
    table = pq.read_table(path)
    assert table.schema.field("time").type == pa.timestamp("us", "UTC")
    assert table.schema.field("speed").metadata[b"unit"] == b"m/s"
    rows = table.to_pylist()
    with open(csv_path, newline="") as lines:
        for row, line in zip(rows, csv.DictReader(lines), strict=True):
            check_row(row, line)

    geo = json.loads(pq.read_metadata(path).metadata[b"geo"])
    geometry = {"encoding": "WKB", "geometry_types": ["Point"]}
    if rows:
        axes = [[row[name] for row in rows] for name in ["longitude", "latitude"]]
        geometry["bbox"] = [*map(min, axes), *map(max, axes)]
    assert geo == {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": geometry}}

    # DuckDB gives the column this type only if it accepts the file as GeoParquet.
    types = {name: ty for name, ty, *_ in duckdb.execute("DESCRIBE FROM read_parquet(?)", [path]).fetchall()}
    assert types["time"] == "TIMESTAMP WITH TIME ZONE" and types["geometry"].startswith("GEOMETRY"), types
    points = duckdb.execute("SELECT geometry::VARCHAR FROM read_parquet(?)", [path]).fetchall()
    for (point,), row in zip(points, rows, strict=True):
        assert [*map(float, point.removeprefix("POINT (").removesuffix(")").split())] == [row["longitude"], row["latitude"]]
    print(len(rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
