"""`verify --quick`, the golden files that hold its vectors, and the examples that run those."""

import json
import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from cli.testing.harness import BUILD, ROOT, SANITIZED, ProgramTest
from cli.testing.verifying import ADAPTER_SOURCES, ADAPTERS, OURS, VerifyTest, failures

GOLDEN = ROOT / "corpus" / "golden"
VALIDATE = """import json, jsonschema, sys
schema, *files = (json.load(open(path)) for path in sys.argv[1:])
for file in files:
    jsonschema.validate(file, schema)"""


def ids(results):
    return [result["id"] for result in results]


class Quick(VerifyTest):
    def test_a_command_gets_the_golden_vectors(self):
        report = self.verify("--quick", "--decoder", "gzip -dc", exit_code=1)
        golden = json.loads((GOLDEN / "gzip.json").read_text())
        self.assertEqual(ids(report["results"]), ids(golden["vectors"]))
        listed = self.lzcheck("vectors", "list", "--quick", "--codec", "gzip").stdout.decode()
        self.assertEqual(listed.split(), ids(golden["vectors"]))
        self.assertTrue(report["quick"])
        self.assertIn("as gzip decoder, quick cases:", report["text"])
        causes = {result["cause"] for result in failures(report)}
        self.assertEqual(len(causes), 2, causes)

    def test_one_known_list_serves_both_runs(self):
        adapter = ("--adapter", ADAPTERS / "libdeflate", "--only", "decode")
        family = ["*/bad-symbol/*"]
        self.verify(*adapter, "--write-known", "known.txt", codec="deflate", filters=family,
                    exit_code=1)
        report = self.verify(*adapter, "--quick", "--known", "known.txt", codec="deflate",
                             filters=family)
        self.assertGreater(report["summary"]["known"], 0)

    def test_it_keeps_the_users_files(self):
        self.lzcheck("compress", "--codec", "gzip", "-o", "mine.gz", stdin=b"mine")
        report = self.verify("--quick", "--decoder", OURS, "--extra", "mine.gz",
                             filters=["*/extra/*"])
        self.assertEqual(report["summary"]["passed"], 1)

    def test_a_filter_for_another_case_says_why_it_finds_none(self):
        quick = set(ids(json.loads((GOLDEN / "gzip.json").read_text())["vectors"]))
        other = min({f"gzip/gzip-header/flg-{flags}" for flags in range(32)} - quick)
        error = self.verify("--quick", "--decoder", OURS, filters=[other], exit_code=2)
        self.assertIn("without --quick", error)

    def test_fail_fast_meets_an_invalid_stream_at_once(self):
        report = self.verify("--decoder", "gzip -dc || true", "--fail-fast", "--jobs", "1",
                             exit_code=1)
        self.assertLess(report["summary"]["total"], 5)


class GoldenFiles(ProgramTest):
    def test_they_are_current(self):
        codecs = self.lzcheck("codecs").stdout.decode().split()
        self.assertEqual(sorted(path.stem for path in GOLDEN.iterdir()), sorted(codecs))
        for codec in ["snappy", "difflz"] if SANITIZED else codecs:
            pinned = (GOLDEN / f"{codec}.json").read_bytes()
            self.assertLess(len(pinned), 2_000_000)
            self.assertTrue(self.lzcheck("vectors", "golden", "--codec", codec).stdout == pinned,
                            f"{codec}: if the change is meant, run scripts/pin-vectors")

    @unittest.skipIf(SANITIZED, "it runs no code of the product")
    def test_they_keep_to_their_schema(self):
        subprocess.run(["/usr/bin/python3", "-c", VALIDATE, GOLDEN.with_suffix(".schema.json"),
                        *GOLDEN.iterdir()], check=True)


@unittest.skipIf(SANITIZED, "they run no code of the product")
class Examples(ProgramTest):
    def assert_works(self, language, *command):
        """It passes, and names the vector whose output or expectation we then falsify."""
        folder = shutil.copytree(ROOT / "examples/golden" / language,
                                 self.folder / "examples/golden" / language,
                                 ignore=shutil.ignore_patterns("target", "Cargo.lock"))
        (self.folder / "corpus/golden").mkdir(parents=True)
        golden = json.loads((GOLDEN / "zlib.json").read_text())

        def run():
            (self.folder / "corpus/golden/zlib.json").write_text(json.dumps(golden))
            return subprocess.run(
                command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                env={**os.environ, "GOCACHE": str(BUILD / "go-cache"),
                     "CARGO_TARGET_DIR": str(BUILD / "cargo-target")})

        done = run()
        self.assertEqual(done.returncode, 0, done.stdout[-3000:])
        wrong, accepted, *_ = (each for each in golden["vectors"] if each["expect"] == "accept"
                               and each["level"] == "must" and "dictionary" not in each)
        wrong["output_sha256"] = "0" * 64
        accepted["expect"] = "reject"
        del accepted["output_sha256"]
        done = run()
        self.assertNotEqual(done.returncode, 0)
        for vector in [wrong, accepted]:
            self.assertRegex(done.stdout, rf"(?m)^(?!ok|# Subtest|✔).*{vector['id']}\b")

    def test_python(self):
        self.assert_works("python", sys.executable, "-B", "-m", "unittest", "golden_test.py")

    @unittest.skipUnless(shutil.which("go"), "it needs Go")
    def test_go(self):
        self.assert_works("go", "go", "test", "-count=1")

    @unittest.skipUnless(shutil.which("node"), "it needs Node.js")
    def test_javascript(self):
        self.assert_works("javascript", "node", "--test")

    @unittest.skipUnless(shutil.which("cargo")
                         and list(Path("/usr/share/cargo/registry").glob("sha2-*")),
                         "it needs cargo and Debian's crates")
    def test_rust(self):
        self.assert_works("rust", "cargo", "test", "--config", ADAPTER_SOURCES / "rust/debian.toml")
