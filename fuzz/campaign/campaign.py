"""Runs fuzz targets under libFuzzer and AFL++, then sums up findings and line coverage."""

import argparse
import contextlib
import fnmatch
import math
import os
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from engine_runs import ENGINES, Job
from findings import Finding, triage
from line_summary import ROOT, summarize
from programs import Programs, SetupError, files_in

COMMITTED = ROOT / "corpus" / "fuzz"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/fuzz", description=__doc__, allow_abbrev=False,
        epilog="Example: scripts/fuzz --engine afl --seconds 600 'decode-*'")
    add = parser.add_argument
    add("targets", nargs="*", default=["*"], metavar="TARGET", help="a name or a glob (all)")
    add("--list", action="store_true", help="name the targets, and run none")
    add("--engine", choices=[*ENGINES, "both"], default="both")
    add("--seconds", type=float, default=30, metavar="N",
        help="of processor time, for each target under each engine; 0 runs none (%(default)s)")
    add("--jobs", type=int, default=os.cpu_count(), metavar="N", help="targets at once (all cores)")
    add("--seed", type=int, metavar="N", help="fix the engines' choices (random)")
    add("--folder", type=Path, default=ROOT / "build" / "fuzz", metavar="DIR",
        help="keeps corpora, logs and findings between runs (build/fuzz)")
    add("--fresh", action="store_true", help="neither use nor add to the folder's corpora")
    add("--reseed", action="store_true", help="add the seeds to a committed corpus too")
    add("--update-corpus", action="store_true", help="then distill the corpora into corpus/fuzz")
    add("--no-coverage", action="store_true", help="leave out the summary, and its build")
    add("--program", type=Path, metavar="FILE",
        help="run a program of lzcheck_add_fuzz_target(), not the project's own targets")
    arguments = parser.parse_args()
    if not 0 <= arguments.seconds < math.inf or arguments.jobs < 1:
        parser.error("--seconds is 0 or more, and --jobs is 1 or more")
    if arguments.seed is not None and not 0 < arguments.seed < 2**31:
        parser.error("--seed is from 1 to 2^31 - 1")
    if arguments.program and arguments.update_corpus:
        parser.error("--update-corpus is for the project's own targets, not for --program")
    return arguments


def chosen_targets(programs: Programs, globs: list[str]) -> list[str]:
    names = programs.ask("list").split()
    for glob in globs:
        if not fnmatch.filter(names, glob.lower()):
            raise SetupError(f"no target matches '{glob}'; there are: {', '.join(names)}")
    return [name for name in names if any(fnmatch.fnmatch(name, glob.lower()) for glob in globs)]


def committed_inputs(target: str) -> list[Path]:
    paths = [COMMITTED / f"{target}.pack", COMMITTED / "findings" / target]
    return [path for path in paths if path.exists()]


def stock_corpus(job: Job, reseed: bool) -> None:
    committed = committed_inputs(job.target)
    job.corpus.mkdir(parents=True, exist_ok=True)
    if committed:
        job.programs.ask("unpack", job.target, job.corpus, *committed)
    if reseed or not files_in(job.corpus):
        job.programs.ask("seeds", job.target, job.corpus)


def fuzz(job: Job, arguments: argparse.Namespace) -> list[Finding]:
    job.folder.mkdir(parents=True, exist_ok=True)
    stock_corpus(job, arguments.reseed)
    outcomes = {name: run(job) for name, run in ENGINES.items()
                if job.seconds > 0 and arguments.engine in (name, "both")}
    findings = triage(job, [data for outcome in outcomes.values() for data in outcome.suspects])
    if arguments.update_corpus and not findings:
        job.programs.ask("distill", job.target, COMMITTED / f"{job.target}.pack", job.corpus)
    runs = "".join(f"{outcome.runs:>9,} runs of {name} in {outcome.seconds:4.1f} s,"
                   for name, outcome in outcomes.items())
    lines = [f"{job.target:<26}{runs}{len(files_in(job.corpus)):>6,} inputs"]
    for finding in findings:
        repeat = shlex.join([str(job.programs.plain), "replay", job.target, str(finding.path)])
        lines += [f"  FINDING: {finding.cause}", f"    {repeat}"]
    print("\n".join(lines) + "\n", end="", flush=True)
    return findings


def run_campaign(arguments: argparse.Namespace, scratch: Path) -> int:
    programs = Programs((arguments.program or ROOT / "build/sanitizers/lzcheck-targets").resolve())
    targets = chosen_targets(programs, arguments.targets)
    if arguments.list:
        print("\n".join(targets))
        return 0
    folder = arguments.folder.resolve()
    jobs = [Job(programs, target, folder / target,
                (scratch if arguments.fresh else folder) / target / "corpus",
                arguments.seconds, arguments.seed) for target in targets]
    with contextlib.ExitStack() as stack:
        pool = ThreadPoolExecutor(arguments.jobs)
        stack.callback(pool.shutdown, cancel_futures=True)
        findings = sum(map(len, pool.map(lambda job: fuzz(job, arguments), jobs)))
    print(f"Findings: {findings}")
    if not (findings or arguments.no_coverage or arguments.program):
        summarize(ROOT / "build/coverage/lzcheck-targets",
                  {job.target: [job.corpus] for job in jobs}, folder / "unrun-lines.txt")
    return 1 if findings else 0


def main() -> int:
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            return run_campaign(arguments, Path(scratch))
    except (SetupError, OSError) as error:
        print(f"scripts/fuzz: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
