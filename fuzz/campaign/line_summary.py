"""Which lines of the codecs the corpora run."""

import os
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

from programs import SetupError

ROOT = Path(__file__).resolve().parents[2]
SIDES = ("reference", "optimized")


def measure(program: Path, corpora: dict[str, list[Path]]) -> dict[Path, dict[int, bool]]:
    """Whether each line of each file is run. `program` comes from the preset `coverage`."""
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "LLVM_PROFILE_FILE": f"{folder}/%m.profraw"}
        for target, paths in corpora.items():
            if subprocess.run([program, "replay", target, *paths], env=environment).returncode:
                raise SetupError(f"the corpus of {target} fails in the coverage build")
        profile = f"{folder}/all.profdata"
        subprocess.run(["llvm-profdata", "merge", "-o", profile, *Path(folder).glob("*.profraw")],
                       check=True)
        lcov = subprocess.run(
            ["llvm-cov", "export", "-format=lcov", f"-instr-profile={profile}", program],
            cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout
    files: dict[Path, dict[int, bool]] = {}
    for record in lcov.splitlines():
        kind, _, value = record.partition(":")
        if kind == "SF":
            lines = files.setdefault((ROOT / value).resolve(), {})
        elif kind == "DA":
            number, count = map(int, value.split(",")[:2])
            lines[number] = lines.get(number, False) or count > 0
    ours = {path.relative_to(ROOT): lines for path, lines in files.items()
            if any(path.is_relative_to(ROOT / side) for side in SIDES)}
    if missing := set(SIDES) - {path.parts[0] for path in ours}:
        raise SetupError(f"no line of {', '.join(sorted(missing))} was measured in {program}")
    return ours


def summarize(program: Path, corpora: dict[str, list[Path]], unrun_list: Path) -> None:
    groups: dict[str, list[bool]] = defaultdict(list)
    unrun = []
    for path, lines in sorted(measure(program, corpora).items()):
        groups["/".join(path.parent.parts[:2])] += lines.values()
        source = (ROOT / path).read_text().splitlines()
        unrun += [f"{path}:{number}: {source[number - 1].strip()}\n"
                  for number, is_run in sorted(lines.items()) if not is_run]
    groups["all"] = [is_run for group in groups.values() for is_run in group]
    print("\nLines that the corpora run:")
    for name, group in groups.items():
        print(f"  {name:<22}{sum(group):>6,} of {len(group):>5,}{sum(group) / len(group):>8.1%}")
    unrun_list.write_text("".join(unrun))
    print(f"The others are listed in {unrun_list}.")
