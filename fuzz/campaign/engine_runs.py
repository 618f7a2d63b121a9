"""One run of libFuzzer or AFL++ on one target."""

import hashlib
import math
import os
import random
import re
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from budget import check_measurable, supervise
from programs import Programs, SetupError, files_in

MAX_INPUT_SIZE = 16384  # As in fuzz/mutator/input.hpp.
TIMEOUT_SECONDS = 120  # For one input.
AFL_INPUTS_A_SECOND = 10
MUTATOR_FOLDER = Path(__file__).resolve().parents[1] / "mutator"

# The stacks of allocations cost time, and a finding gets them when it is replayed. With no
# frame at all, leaks would go unreported.
QUICK_ASAN = "malloc_context_size=2:quarantine_size_mb=32:allocator_release_to_os_interval_ms=-1"


@dataclass(frozen=True)
class Job:
    programs: Programs
    target: str
    folder: Path  # For logs and findings.
    corpus: Path  # A folder, which grows.
    seconds: float
    seed: int | None


@dataclass(frozen=True)
class Outcome:
    runs: int
    seconds: float  # Of processor time.
    suspects: list[bytes]  # Inputs that crashed or hung.


def start(job: Job, log: Path, command: list[str],
          environment: dict[str, str]) -> subprocess.Popen[bytes]:
    """An engine has no time limit of its own, so it must not outlive a campaign that is killed."""
    check_measurable()
    with log.open("wb") as output:
        return subprocess.Popen(
            ["setpriv", "--pdeathsig", "TERM", "--", *command],
            stdin=subprocess.DEVNULL, stdout=output, stderr=output,
            env={**os.environ, "LZCHECK_TARGET": job.target, **environment})


def checked(outcome: Outcome, status: int, log: Path) -> Outcome:
    """An engine that fails without a finding, or runs nothing, has not passed."""
    if not outcome.suspects and (status != 0 or outcome.runs == 0):
        ending = log.read_text(errors="replace").splitlines()[-25:]
        raise SetupError("\n".join([f"the engine failed; {log} ends with:", *ending]))
    return outcome


def run_libfuzzer(job: Job) -> Outcome:
    log = job.folder / "libfuzzer.log"
    # Favouring quick inputs finds more, but makes the choices depend on the clock.
    order = f"-seed={job.seed}" if job.seed else "-entropic_scale_per_exec_time=1"
    with tempfile.TemporaryDirectory() as artifacts:
        engine = start(job, log, [
            job.programs.of("libfuzzer"), order, f"-max_len={MAX_INPUT_SIZE}", "-reload=0",
            f"-timeout={TIMEOUT_SECONDS}", f"-report_slow_units={TIMEOUT_SECONDS}",
            "-print_funcs=0", "-print_final_stats=1", f"-artifact_prefix={artifacts}/",
            str(job.corpus)], {"ASAN_OPTIONS": QUICK_ASAN})
        spent = supervise(engine, job.seconds, lambda: b"\tINITED" in log.read_bytes(),
                          signal.SIGUSR1)
        suspects = [path.read_bytes() for path in files_in(Path(artifacts))]
    runs = re.search(rb"number_of_executed_units: (\d+)", log.read_bytes())
    return checked(Outcome(int(runs[1]) if runs else 0, spent, suspects), engine.returncode, log)


def afl_environment(job: Job) -> dict[str, str]:
    switches = ["SKIP_CPUFREQ", "NO_AFFINITY", "I_DONT_CARE_ABOUT_MISSING_CRASHES", "NO_UI",
                "NO_CRASH_README", "FAST_CAL", "DISABLE_TRIM", "CMPLOG_ONLY_NEW"]
    return {
        **{f"AFL_{switch}": "1" for switch in switches},
        "AFL_PYTHON_MODULE": "afl_mutator",
        "PYTHONPATH": str(MUTATOR_FOLDER),
        "PYTHONDONTWRITEBYTECODE": "1",
        "LZCHECK_MUTATOR": str(job.programs.plain),
        # The sanitizer has to see each crash, because its death callback reports the run's edges.
        "ASAN_OPTIONS": f"{QUICK_ASAN}:abort_on_error=1:symbolize=0:detect_leaks=0:handle_abort=1",
    }


def copy_sample(job: Job, folder: Path) -> None:
    """AFL++ runs each starting input several times, so a short run starts from fewer."""
    paths = files_in(job.corpus)
    random.Random(job.seed).shuffle(paths)
    folder.mkdir()
    for path in paths[:math.ceil(AFL_INPUTS_A_SECOND * job.seconds)]:
        shutil.copyfile(path, folder / path.name)


def run_afl(job: Job) -> Outcome:
    log = job.folder / "afl.log"
    program = job.programs.of("afl")
    if not shutil.which("afl-fuzz"):
        raise SetupError("afl-fuzz is not installed")
    with tempfile.TemporaryDirectory() as scratch:
        inputs, results = Path(scratch) / "inputs", Path(scratch) / "default"
        stats = results / "fuzzer_stats"
        copy_sample(job, inputs)
        engine = start(job, log, [
            "afl-fuzz", "-i", str(inputs), "-o", scratch, "-G", str(MAX_INPUT_SIZE),
            *(["-s", str(job.seed)] if job.seed else []), "-t", str(1000 * TIMEOUT_SECONDS),
            "-c", program, "--", program], afl_environment(job))
        spent = supervise(engine, job.seconds, stats.exists, signal.SIGTERM)
        for path in files_in(results / "queue"):
            if ",orig:" not in path.name:
                data = path.read_bytes()
                (job.corpus / hashlib.sha1(data).hexdigest()).write_bytes(data)
        # AFL++ only warns of a starting input that fails.
        skipped = re.findall(r"orig:([^']+)' results in a", log.read_text(errors="replace"))
        paths = [*files_in(results / "crashes"), *files_in(results / "hangs"),
                 *(inputs / name for name in skipped)]
        runs = re.search(r"execs_done *: (\d+)", stats.read_text() if stats.exists() else "")
        outcome = Outcome(int(runs[1]) if runs else 0, spent, [path.read_bytes() for path in paths])
    return checked(outcome, engine.returncode, log)


ENGINES: dict[str, Callable[[Job], Outcome]] = {"libfuzzer": run_libfuzzer, "afl": run_afl}
