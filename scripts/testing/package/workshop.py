"""A repository of the working tree, outside it, and a clone of that. Each is made once."""

import atexit
import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
FOLDER = Path(tempfile.mkdtemp(prefix="lzcheck package "))
atexit.register(shutil.rmtree, FOLDER)
JOBS = os.environ.get("JOBS") or str(len(os.sched_getaffinity(0)))


def run(*command, cwd=FOLDER, env=None, exit_code=0, stdin=""):
    """Returns all that the command prints."""
    done = subprocess.run(list(map(str, command)), cwd=cwd, env={**os.environ, **(env or {})},
                          input=stdin, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          errors="replace")
    if done.returncode != exit_code:
        raise AssertionError(f"{command} gave exit {done.returncode}:\n{done.stdout[-5000:]}")
    return done.stdout


@cache
def repository_url():
    repository = FOLDER / "repository"
    run("git", "init", "--quiet", "--bare", "--initial-branch=main", repository)
    git = ["git", f"--git-dir={repository}", f"--work-tree={ROOT}"]
    run(*git, "add", "--all")
    run(*git, "-c", "user.name=test", "-c", "user.email=test@localhost",
        "-c", "commit.gpgsign=false", "commit", "--quiet", "--message=The working tree")
    return repository.as_uri()


@cache
def clone():
    """Configured with no preset. It has the flags of build/release, and so shares its ccache."""
    source = FOLDER / "a clone"
    run("git", "clone", "--quiet", repository_url(), source)
    ours = ROOT / "build" / "release" / "CMakeCache.txt"
    strict = ours.exists() and "LZCHECK_WERROR:BOOL=ON" in ours.read_text()
    run("cmake", "-B", "build/release", "-G", "Ninja",
        f"-DLZCHECK_WERROR={'ON' if strict else 'OFF'}", cwd=source)
    return source
