"""One run of libFuzzer or AFL++ on one target."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from programs import Programs, SetupError, files_in

MAX_INPUT_SIZE = 16384  # As in fuzz/mutator/input.hpp.
TIMEOUT_SECONDS = 120  # For one input.
MUTATOR_FOLDER = Path(__file__).resolve().parents[2] / "mutator"

# The stacks of allocations cost time, and a finding gets them when it is replayed.
QUICK_ASAN = "malloc_context_size=0:quarantine_size_mb=32:allocator_release_to_os_interval_ms=-1"


@dataclass(frozen=True)
class Job:
    programs: Programs
    target: str
    folder: Path  # For logs and findings.
    corpus: Path  # A folder, which grows.
    seconds: int
    seed: int


@dataclass(frozen=True)
class Outcome:
    runs: int
    suspects: list[bytes]  # Inputs that crashed or hung.


def run_engine(job: Job, log: Path, command: list[str], environment: dict[str, str]) -> int:
    with log.open("wb") as output:
        return subprocess.run(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
            env={**os.environ, "LZCHECK_TARGET": job.target, **environment}).returncode


def checked(outcome: Outcome, status: int, log: Path) -> Outcome:
    """An engine that fails with nothing to show, or runs nothing, has not passed."""
    if not outcome.suspects and (status != 0 or outcome.runs == 0):
        ending = log.read_text(errors="replace").splitlines()[-25:]
        raise SetupError("\n".join([f"the engine failed; {log} ends with:", *ending]))
    return outcome


def run_libfuzzer(job: Job) -> Outcome:
    log = job.folder / "libfuzzer.log"
    with tempfile.TemporaryDirectory() as artifacts:
        status = run_engine(job, log, [
            job.programs.of("libfuzzer"), f"-max_total_time={job.seconds}", f"-seed={job.seed}",
            f"-max_len={MAX_INPUT_SIZE}", f"-timeout={TIMEOUT_SECONDS}",
            f"-report_slow_units={TIMEOUT_SECONDS}", "-entropic_scale_per_exec_time=1",
            "-print_funcs=0", "-print_final_stats=1", f"-artifact_prefix={artifacts}/",
            str(job.corpus)], {"ASAN_OPTIONS": QUICK_ASAN})
        suspects = [path.read_bytes() for path in files_in(Path(artifacts))]
    runs = re.search(rb"number_of_executed_units: (\d+)", log.read_bytes())
    return checked(Outcome(int(runs[1]) if runs else 0, suspects), status, log)


def afl_environment(job: Job) -> dict[str, str]:
    switches = ["SKIP_CPUFREQ", "NO_AFFINITY", "I_DONT_CARE_ABOUT_MISSING_CRASHES", "NO_UI",
                "NO_CRASH_README", "FAST_CAL", "DISABLE_TRIM", "CMPLOG_ONLY_NEW"]
    return {
        **{f"AFL_{switch}": "1" for switch in switches},
        "AFL_PYTHON_MODULE": "afl_mutator",
        "PYTHONPATH": str(MUTATOR_FOLDER),
        "PYTHONDONTWRITEBYTECODE": "1",
        "LZCHECK_MUTATOR": str(job.programs.plain),
        # The sanitizer has to see each crash, because its last act reports the run's edges.
        "ASAN_OPTIONS": f"{QUICK_ASAN}:abort_on_error=1:symbolize=0:detect_leaks=0:handle_abort=1",
    }


def run_afl(job: Job) -> Outcome:
    log = job.folder / "afl.log"
    program = job.programs.of("afl")
    if not shutil.which("afl-fuzz"):
        raise SetupError("afl-fuzz is not installed")
    with tempfile.TemporaryDirectory() as output:
        status = run_engine(job, log, [
            "afl-fuzz", "-i", str(job.corpus), "-o", output, "-V", str(job.seconds),
            "-s", str(job.seed), "-G", str(MAX_INPUT_SIZE), "-t", str(1000 * TIMEOUT_SECONDS),
            "-c", program, "--", program], afl_environment(job))
        results = Path(output) / "default"
        for path in files_in(results / "queue"):
            if ",orig:" not in path.name:
                data = path.read_bytes()
                (job.corpus / hashlib.sha1(data).hexdigest()).write_bytes(data)
        # AFL++ only warns of a starting input that fails.
        skipped = re.findall(r"orig:([^']+)' results in a", log.read_text(errors="replace"))
        paths = [*files_in(results / "crashes"), *files_in(results / "hangs"),
                 *(job.corpus / name for name in skipped)]
        stats = results / "fuzzer_stats"
        runs = re.search(r"execs_done *: (\d+)", stats.read_text() if stats.exists() else "")
        outcome = Outcome(int(runs[1]) if runs else 0, [path.read_bytes() for path in paths])
    return checked(outcome, status, log)


ENGINES: dict[str, Callable[[Job], Outcome]] = {"libfuzzer": run_libfuzzer, "afl": run_afl}
