"""The three programs that hold the same targets: NAME, NAME-libfuzzer and NAME-afl."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path


class SetupError(Exception):
    """Something other than a finding stops the campaign."""


@dataclass(frozen=True)
class Programs:
    plain: Path

    def of(self, engine: str) -> str:
        program = f"{self.plain}-{engine}"
        if not os.access(program, os.X_OK):
            raise SetupError(f"{program} is not built")
        return program

    def ask(self, *arguments: str | Path) -> str:
        done = subprocess.run([self.plain, *arguments], capture_output=True, text=True,
                              errors="replace")
        if done.returncode != 0:
            raise SetupError(f"{self.plain} {arguments[0]} failed:\n{done.stderr}")
        return done.stdout


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.is_file())
