"""Runs the shell commands and the query of docs/parquet.md on three logs, and checks the result against their records.

Usage: page.py GNSS
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from statistics import fmean
from typing import Any

import duckdb

REPOSITORY = Path(__file__).resolve().parents[3]
CAPTURES = REPOSITORY / "../shared/captures"
LOGS = ["sbp-2020.sbp", "sbp-2020-damaged.sbp", "ubx-f9p.log"]


def example(heading: str, language: str) -> str:
    """The first block of code in that language under a heading."""
    section = (REPOSITORY / "docs/parquet.md").read_text().split(f"\n## {heading}\n")[1]
    return re.findall(f"```{language}\n(.*?)```", section, re.DOTALL)[0]


@contextmanager
def folder_with_logs(gnss: str) -> Iterator[None]:
    """Works in a new folder that has `logs/`, with `gnss` on the path."""
    os.environ["PATH"] = f"{Path(gnss).resolve().parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("logs").mkdir()
        for name in LOGS:
            shutil.copy(CAPTURES / name, "logs")
        yield


def fields_of(message: str, log: str) -> list[dict[str, Any]]:
    lines = subprocess.run(["gnss", "decode", "--only", message, f"logs/{log}"], check=True, capture_output=True).stdout
    return [json.loads(line)["fields"] for line in lines.splitlines()]


def check_query() -> None:
    subprocess.run(["sh", "-ec", example("DuckDB", "sh")], check=True, capture_output=True)
    strengths = defaultdict(list)
    for log in LOGS:
        for signal in (signal for fields in fields_of("sbp:Obs", log) for signal in fields["obs"]):
            strengths[log, str(signal["sid"]["code"])].append(signal["cn0"])
    expected = [(*key, len(values), round(fmean(values), 1)) for key, values in sorted(strengths.items())]
    found = duckdb.sql(example("DuckDB", "sql")).fetchall()
    assert found == expected, f"{found} is not {expected}"
    print(len({log for log, *_ in found}))


if __name__ == "__main__":
    with folder_with_logs(sys.argv[1]):
        check_query()
