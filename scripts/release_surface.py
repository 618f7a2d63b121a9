"""Reads from a build what its users depend on: flags, ids, JSON keys, CMake targets, exit codes.

scripts/pin-release records these for a release, and scripts/released_test.py reads them again from
every later build.
"""

import hashlib
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

# The one file of a pinned release that may change later, and the one that holds all the others.
CORRECTIONS = "corrections.txt"
CHECKSUMS = "SHA256SUMS"

JSON_TYPES = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number",
              float: "number", type(None): "null"}


@dataclass(frozen=True)
class Build:
    folder: Path

    def shell(self, command: str, cwd: Path | None = None) -> subprocess.CompletedProcess[bytes]:
        """Runs a command line in which `lzcheck` is this build's program."""
        path = f"{self.folder}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=cwd, timeout=500,
                              stdin=subprocess.DEVNULL, capture_output=True,
                              env={**os.environ, "PATH": path, "PYTHONDONTWRITEBYTECODE": "1"})

    def lines(self, command: str, cwd: Path | None = None) -> list[str]:
        """The output of a command line that has to succeed."""
        done = self.shell(command, cwd)
        if done.returncode != 0:
            raise RuntimeError(f"`{command}` gave exit {done.returncode}: "
                               + (done.stdout + done.stderr)[-2000:].decode(errors="replace"))
        return done.stdout.decode().splitlines()

    def lacks(self, need: str) -> bool:
        """Whether "corpora", or a program of this name beside lzcheck, is not at hand."""
        if need == "corpora":
            return not os.environ.get("LZCHECK_CORPORA")
        return not (self.folder / need).is_file()

    def flags(self, command: str = "lzcheck") -> list[str]:
        """Each subcommand and each of its flags, with VALUE after those that take one."""
        found, section = [command], ""
        for line in self.lines(f"{command} --help"):
            if not line.startswith(" "):
                section = line
            elif section == "Subcommands:" and (name := re.match(r"  (\S+)", line)):
                found += self.flags(f"{command} {name[1]}")
            elif section == "Options:" and (option := re.match(r"  (-\S+)( \S)?", line)):
                value = " VALUE" if option[2] else ""
                found += [f"{command} {flag}{value}" for flag in option[1].split(",")]
        return found

    def vectors(self) -> list[str]:
        """DIGEST LEVEL EXPECTATION ID for each vector and encoder input of each codec."""
        return [line for codec in self.lines("lzcheck codecs")
                for line in self.lines(f"lzcheck vectors digests --codec {codec}")]

    def cmake_targets(self) -> list[str]:
        """What find_package(lzcheck) imports, from the file that `cmake --install` would copy."""
        exports = self.folder.glob("CMakeFiles/Export/*/lzcheck-targets.cmake")
        newest = max(exports, key=lambda path: path.stat().st_mtime)
        return sorted(re.findall(r"^add_(?:library|executable)\((\S+)", newest.read_text(), re.M))


def json_keys(value: object, path: str = "") -> set[tuple[str, str]]:
    """The path and the type of each key at any depth, such as (".results[].id", "string")."""
    found: set[tuple[str, str]] = set()
    if isinstance(value, dict):
        for key, member in value.items():
            found.add((f"{path}.{key}", JSON_TYPES[type(member)]))
            found |= json_keys(member, f"{path}.{key}")
    elif isinstance(value, list):
        for element in value:
            found |= json_keys(element, f"{path}[]")
    return found


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def checksums(release: Path) -> list[str]:
    """A line as sha256sum prints it for each frozen file of a pinned release."""
    return [f"{sha256(path.read_bytes())}  {path.relative_to(release)}"
            for path in sorted(release.rglob("*"))
            if path.is_file() and path.name not in (CORRECTIONS, CHECKSUMS)]
