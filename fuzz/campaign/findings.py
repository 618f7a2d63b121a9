"""Tells findings apart by their cause, and makes each small."""

import hashlib
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from engine_runs import TIMEOUT_SECONDS, Job

CHOICE_BYTES = 9  # As in fuzz/mutator/input.cpp.
SHRINK_SECONDS = 15
UNREPEATED = "a failure under the engine that the input alone does not repeat"


@dataclass(frozen=True)
class Finding:
    cause: str
    path: Path


def cause_in(report: str) -> str:
    """What two reports of one fault have in common: the place, or the text without numbers."""
    if ours := re.search(r"^FINDING in \S+ (.*)", report, re.MULTILINE):
        return re.sub(r"\b\d+\b", "N", ours[1])[:200]
    if sanitizer := re.search(r"^SUMMARY: (.*)", report, re.MULTILINE):
        return re.sub(r"\d+ byte\(s\) leaked.*", "a leak", sanitizer[1])[:300]
    return "a crash with no report"


def replay(job: Job, data: bytes) -> tuple[str, str]:
    """The cause and the report of an input's failure."""
    try:
        done = subprocess.run([job.programs.plain, "replay", job.target, "-"], input=data,
                              capture_output=True, timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        return f"no end within {TIMEOUT_SECONDS} seconds", ""
    report = done.stderr.decode(errors="replace")
    return UNREPEATED if done.returncode == 0 else cause_in(report), report


def shrunk(job: Job, data: bytes, cause: str) -> bytes:
    """Cuts ever shorter stretches from the body, for as long as the cause stays the same."""
    deadline = time.monotonic() + SHRINK_SECONDS
    width = len(data) - CHOICE_BYTES
    while width > 0:
        end = len(data)
        while end - width >= CHOICE_BYTES and time.monotonic() < deadline:
            shorter = data[:end - width] + data[end:]
            if replay(job, shorter)[0] == cause:
                data = shorter
            end -= width
        width //= 2
    return data


def triage(job: Job, suspects: list[bytes]) -> list[Finding]:
    """Saves the smallest input of each cause in the job's findings/, beside its report."""
    findings: dict[str, Finding] = {}
    for data in sorted(set(suspects), key=len):
        cause, report = replay(job, data)
        if cause in findings:
            continue
        if report and cause != UNREPEATED:
            data = shrunk(job, data, cause)
            report = replay(job, data)[1]
        path = job.folder / "findings" / hashlib.sha256(cause.encode()).hexdigest()[:12]
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        path.with_suffix(".txt").write_text(f"{cause}\n\n{report}")
        findings[cause] = Finding(cause, path)
    return list(findings.values())
