"""Runs the Spark job of docs/parquet.md in local mode, and has Spark read every table of every capture.

Usage: spark.py GNSS

It needs Java 17 and `pyspark`, and takes minutes, so `.ci/run` leaves it out.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import same_values
from page import CAPTURES, LOGS, example, fields_of, folder_with_logs
from pyspark.sql import SparkSession

LARGEST = 2**64 - 1


def check_job() -> SparkSession:
    job = {"__name__": "__main__"}
    exec(example("Spark", "python"), job)
    positions = {log: fields_of("sbp:PosLlh", log) for log in LOGS}
    expected = {(log, len(rows), max(row["n_sats"] for row in rows)) for log, rows in positions.items() if rows}
    found = set(map(tuple, job["summary"].collect()))
    assert len(expected) == 2 and found == expected, f"{found} is not {expected}"
    return job["spark"]


def frames_with_the_largest_integer() -> bytes:
    template = subprocess.check_output(["gnss", "messages", "sbp", "NdbEvent", "--template"])
    record = json.loads(template)
    lines = [json.dumps(record | {"fields": record["fields"] | {"recv_time": time}}) for time in [LARGEST, 0, 2**63]]
    return subprocess.check_output(["gnss", "encode"], input="\n".join(lines).encode())


def check_values(spark: SparkSession) -> None:
    # Spark is slow to open a file, so the captures are joined, which gives each table once.
    logs = [path.read_bytes() for path in sorted(CAPTURES.iterdir()) if path.suffix in [".log", ".rtcm", ".sbp", ".ubx"]]
    navigil = bytes.fromhex((CAPTURES / "navigil.hex").read_text())
    Path("all.bin").write_bytes(b"".join([frames_with_the_largest_integer(), navigil, *logs]))
    subprocess.run(["gnss", "decode", "--format", "parquet", "-o", "all/", "all.bin"], check=True)
    subprocess.run(["gnss", "decode", "-o", "all/records.jsonl", "all.bin"], check=True)

    def read(path: Path) -> list[same_values.Row]:
        return [row.asDict(recursive=True) for row in spark.read.parquet(str(path.resolve())).collect()]

    assert [row["recv_time"] for row in read(Path("all/sbp-NdbEvent.parquet"))[:3]] == [LARGEST, 0, 2**63]
    rows = same_values.check(Path("all"), read)
    print(f"{rows} rows in {len(list(Path('all').glob('*.parquet')))} tables equal their records")


def check_track(spark: SparkSession) -> None:
    subprocess.run(["gnss", "track", "logs/ubx-f9p.log", "-o", "track.parquet"], check=True)
    lines = subprocess.check_output(["gnss", "track", "logs/ubx-f9p.log"], text=True).splitlines()[1:]
    spark.conf.set("spark.sql.session.timeZone", "UTC")
    track = spark.read.parquet(str(Path("track.parquet").resolve()))
    times = track.selectExpr("""date_format(time, "yyyy-MM-dd'T'HH:mm:ss.SSSX")""").collect()
    assert lines and [time for (time,) in times] == [line.split(",")[0] for line in lines]


if __name__ == "__main__":
    os.environ["PYSPARK_PYTHON"] = sys.executable
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    os.environ["PYSPARK_SUBMIT_ARGS"] = "--master local[2] --conf spark.ui.enabled=false pyspark-shell"
    with folder_with_logs(sys.argv[1]):
        session = check_job()
        check_values(session)
        check_track(session)
        session.stop()
