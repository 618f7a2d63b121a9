"""Reads LCOV from standard input, and compares the unrun lines with a list of excused ones.

Usage: line_coverage.py LIST PREFIX..., where only paths that start with a PREFIX count.

In the list, a paragraph is a reason in lines that start with "#", then lines "PATH: SOURCE TEXT".
An entry excuses one line. Paths are relative to the current folder.
"""

import os
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path


def read_counts(lcov: Iterable[str]) -> dict[str, dict[int, int]]:
    """How often each line of each file is run."""
    files: dict[str, dict[int, int]] = {}
    lines: dict[int, int] = {}
    for record in lcov:
        kind, _, value = record.strip().partition(":")
        if kind == "SF":
            lines = files.setdefault(os.path.relpath(value), {})
        elif kind == "DA":
            number, count = map(int, value.split(",")[:2])
            lines[number] = lines.get(number, 0) + count
    return files


def complaints(files: dict[str, dict[int, int]], excuses: str) -> list[str]:
    unused = Counter(line for line in excuses.splitlines() if line and not line.startswith("#"))
    found = [] if any(files.values()) else ["no line was measured"]
    for path, lines in sorted(files.items()):
        source = Path(path).read_text().splitlines()
        for number in sorted(number for number, count in lines.items() if count == 0):
            text = source[number - 1].strip()
            if unused[f"{path}: {text}"] > 0:
                unused[f"{path}: {text}"] -= 1
            else:
                found.append(f"not run: {path}:{number}: {text}")
    return found + [f"excused, but run or gone: {entry}" for entry in unused.elements()]


def main() -> int:
    files = {path: lines for path, lines in read_counts(sys.stdin).items()
             if path.startswith(tuple(sys.argv[2:]))}
    for layer in sorted({Path(path).parts[0] for path in files}):
        counts = [count for path, lines in files.items() if Path(path).parts[0] == layer
                  for count in lines.values()]
        print(f"{layer}: {len(counts) - counts.count(0):,} of {len(counts):,} lines run")
    found = complaints(files, Path(sys.argv[1]).read_text())
    print("\n".join(found) or f"Each line that is not run has its reason in {sys.argv[1]}.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
