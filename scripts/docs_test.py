"""Each command in the README and the docs works as shown, and each link leads somewhere.

A page is one shell session in a scratch folder that looks like a checkout. The blocks marked slow
run only under LZCHECK_SLOW_DOCS=1; without it, `verify` runs a shard of its vectors.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from cli.testing.harness import BUILD, ROOT
from scripts.testing.doc_commands import commands_of

PAGES = ["README.md", *sorted(str(path.relative_to(ROOT)) for path in ROOT.glob("docs/**/*.md"))]
# Its commands run the tests, this one among them, so only its links are checked.
FOR_CONTRIBUTORS = "CONTRIBUTING.md"
RUN_BY_CI = (ROOT / ".ci" / "run").read_text().splitlines()
WITH_SLOW = os.environ.get("LZCHECK_SLOW_DOCS") == "1"

# The files that a page takes its reader to have.
SET_UP = {
    "docs/benchmarking.md": """
        seq 50000 | tee a b >my.log
        git init -q && git -c user.name=a -c user.email=a@localhost commit -q --allow-empty -m a
        python3 -B -c 'if True:
            from pathlib import Path
            from cli.testing.benchmark_json import repetitions, write_results
            for name, time in [("old", 100), ("new", 130), ("results", 100)]:
                write_results(Path(name + ".json"), repetitions("encode", time))'""",
    "docs/performance.md": "seq 50000 >my.log; mkdir docs",
    "docs/verify.md": """
        for tool in gzip pigz; do
            lzcheck verify --codec gzip --decoder "$tool -dc" --filter '*/basic/*' --json $tool.json
        done""",
}


def allowed_exits(command):
    """A verdict on speed depends on the machine."""
    if re.search(r"bench ab|--targets", command.text):
        return "0|1"
    return str(command.exit_code)


def shortened(text):
    if not WITH_SLOW and "--filter" not in text:
        text = text.replace(" verify ", " verify --shard 1/20 ")
    return re.sub(r"--seconds \d+", "--seconds 1", text)


def session_of(page, commands):
    lines = ["set -eo pipefail", SET_UP.get(page, ""), "set +e"]
    for command in commands:
        lines += [shortened(command.text),
                  f"status=$?; case $status in {allowed_exits(command)}) ;; *)",
                  f"echo {page}:{command.line} gave exit $status; exit 1; esac"]
    return "\n".join(lines)


def run_page(page, text):
    commands = [command for command in commands_of(text)
                if not command.needs_network and (WITH_SLOW or not command.slow)
                and command.text.split("#")[0].strip() not in RUN_BY_CI]
    with tempfile.TemporaryDirectory(prefix="lzcheck docs ") as name:
        folder = Path(name)
        for part in ["build", "cli", "conformance", "examples", "scripts"]:
            (folder / part).symlink_to(ROOT / part)
        corpora = os.environ.get("LZCHECK_CORPORA")
        if corpora:
            (folder / "corpora").symlink_to(Path(corpora).resolve())
        else:
            commands = [command for command in commands if "corpora" not in command.text]
        # The cmake presets work only at the root of a checkout.
        script = 'cmake() ([[ $* != *--preset* ]] || cd "$ROOT"; command cmake "$@")\n'
        return subprocess.run(
            ["bash", "-c", script + session_of(page, commands)], cwd=folder, text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            errors="replace", env={**os.environ, "ROOT": str(ROOT), "LZCHECK_CORPORA": "",
                                   "PATH": f"{BUILD}:{os.environ['PATH']}"})


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@unittest.skipUnless(BUILD == ROOT / "build" / "release", "the docs speak of the release build")
class Docs(unittest.TestCase):
    def test_each_command_works(self):
        for page in PAGES:
            with self.subTest(page):
                done = run_page(page, (ROOT / page).read_text())
                self.assertEqual(done.returncode, 0, done.stdout[-3000:])

    def test_a_wrong_command_is_seen(self):
        done = run_page("page", "```sh\nlzcheck codecs\nlzcheck codecs --lng | cat\n```")
        self.assertIn("page:3 gave exit 2", done.stdout)
        self.assertEqual(run_page("page", "```sh\ntrue  # exit 1\n```").returncode, 1)
        self.assertRaises(ValueError, commands_of, "    lzcheck codecs")

    def test_each_link_leads_somewhere(self):
        for page in [*PAGES, FOR_CONTRIBUTORS]:
            text = re.sub(r"```.*?```|`[^`\n]*`", "", (ROOT / page).read_text(), flags=re.S)
            for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                target = (ROOT / page).parent / name if name else ROOT / page
                self.assertTrue(target.exists(), f"{page}: {name}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), f"{page}: {name}")
