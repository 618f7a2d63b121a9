"""Finds out which cases a codec has, and which catch each planted fault, mutant and real fault."""

import json
import os
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("LZCHECK_BUILD", ROOT / "build/release"))
ADAPTER = str(BUILD / "tests/planted-adapter")

FAULT_SETS = ["streams", "calls", "lz4", "snappy"]

# A codec that wraps or extends another can have that one's faults too.
INNER_CODEC = {"zlib": "deflate", "gzip": "deflate", "deflate64": "deflate", "lz4": "lz4-block",
               "snappy-framed": "snappy"}

# For each fault or mutant, the names of cases that catch it.
Catches = dict[str, list[str]]


class Case(NamedTuple):
    """A name is an id without its codec, and without `raw/`."""
    name: str
    base: str
    level: str
    expect: str
    stream_size: int
    data_size: int

    @property
    def family(self) -> str:
        return self.name.partition("/")[0]

    @property
    def size(self) -> int:
        return max(self.stream_size, self.data_size)


class Fault(NamedTuple):
    codec: str
    direction: str
    name: str


def name_in(case_id: str) -> str:
    return case_id.partition("/")[2].removeprefix("raw/")


def output_of(*command: str | Path) -> list[str]:
    done = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True)
    return done.stdout.splitlines()


def planted_faults() -> list[Fault]:
    return [Fault(*line.split()) for name in FAULT_SETS
            for line in output_of(ADAPTER, "--list", name)]


class Lister:
    """The program list-catches, running for one codec."""

    def __init__(self, codec: str, requests: IO[str], answers: IO[str]) -> None:
        self.codec, self.requests, self.answers = codec, requests, answers
        self.cases: dict[str, Case] = {}
        while fields := answers.readline().split():
            name, base = name_in(fields[0]), name_in(fields[1])
            self.cases.setdefault(name, Case(name, base, fields[2], fields[3], int(fields[4]),
                                             int(fields[5])))

    def catches(self, fault: Fault, among: list[str]) -> list[str]:
        print(fault.direction, fault.name, *(f"{self.codec}/{name}" for name in among),
              file=self.requests, flush=True)
        if not (answer := self.answers.readline()):
            raise RuntimeError(f"list-catches ended at the fault {fault.name} of {self.codec}")
        return list(map(name_in, answer.split()))


@contextmanager
def lister_for(codec: str, has_faults: bool) -> Iterator[Lister]:
    command = [str(BUILD / "tests/list-catches"), codec, *([ADAPTER] if has_faults else [])]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as process:
        assert process.stdin and process.stdout
        yield Lister(codec, process.stdin, process.stdout)


def fault_catches(lister: Lister, faults: list[Fault], inner: Catches) -> Catches:
    """An inner codec's fault is first tried on the cases that caught it there. A codec in which no
    faults are planted has to take those as they are."""
    has_faults = any(fault.codec == lister.codec for fault in faults)
    catches = {}
    for fault in faults:
        likely = [name for name in inner.get(fault.name, []) if name in lister.cases]
        if fault.codec == lister.codec:
            catches[fault.name] = lister.catches(fault, [])
        elif likely and not has_faults:
            catches[fault.name] = likely
        elif likely:
            # What so many cases catch, the framing does not hide.
            sample = likely[::1 + len(likely) // 40]
            confirmed = lister.catches(fault, sample)
            is_plain = len(confirmed) == len(sample) > 20
            catches[fault.name] = (likely if is_plain else lister.catches(fault, likely)
                                   or lister.catches(fault, []))
    return catches


def mutant_catches() -> dict[str, Catches]:
    """By codec. Those of the container are under `container`."""
    catches: dict[str, Catches] = defaultdict(dict)
    for line in output_of(ROOT / "scripts/mutants", "--catches"):
        codec, mutant, *ids = line.split()
        catches[codec].setdefault(mutant, []).extend(map(name_in, ids))
    return catches


def real_catches() -> dict[str, Catches]:
    """By codec, from the reports of scripts/implementations. A fault is "LIBRARY: CAUSE"."""
    catches: dict[str, Catches] = defaultdict(dict)
    for path in sorted(ROOT.glob("build/implementations/*-*-*.json")):
        report = json.loads(path.read_text())
        for result in report["results"]:
            if result["status"] == "fail":
                fault = f"{report['subject']['name']}: " + re.sub(r"\d+", "N", result["cause"])
                catches[report["codec"]].setdefault(fault, []).append(name_in(result["id"]))
    return catches
