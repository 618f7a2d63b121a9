"""The pages about the vectors are current."""

import re
import subprocess

from cli.testing.harness import PROGRAM, ROOT, ProgramTest


class RfcCoverageTest(ProgramTest):
    def generate(self, *arguments):
        command = [ROOT / "scripts" / "rfc-coverage", "--program", PROGRAM, "-o", "page.md"]
        return subprocess.run([*command, *arguments], capture_output=True, text=True,
                              cwd=self.folder)

    def test_every_requirement_has_vectors_and_the_page_is_current(self):
        lists = list(ROOT.glob("conformance/formats/*/*-requirements.txt"))
        self.assertGreater(len(lists), 1)
        for arguments, name in [([], "rfc"), *(
                (["--requirements", path], path.name.split("-")[0]) for path in lists)]:
            with self.subTest(name):
                done = self.generate(*arguments)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertEqual((self.folder / "page.md").read_text(),
                                 (ROOT / "docs" / f"{name}-coverage.md").read_text(),
                                 "run scripts/rfc-coverage")

    def test_a_gap_on_either_side_fails(self):
        (self.folder / "list").write_text("= 1951 deflate\n1 | A. | none/*\n2 | B. |\n")
        done = self.generate("--requirements", "list")
        self.assertEqual(done.returncode, 1)
        self.assertIn("RFC 1951, 1: no vector matches 'none/*'", done.stderr)
        self.assertIn("RFC 1951, 2: no vector matches ''", done.stderr)
        self.assertIn("no requirement names basic/stored", done.stderr)

    def test_the_manual_describes_each_family_and_no_other(self):
        families = set()
        for codec in ("zlib", "gzip"):
            ids = self.lzcheck("vectors", "list", "--large", "--codec", codec).stdout.decode()
            families |= {line.split("/")[1] for line in ids.splitlines()}
        manual = (ROOT / "docs" / "vectors.md").read_text()
        tables = manual.split("\n## Families")[1].split("\n## ")[0]
        first_cells = "".join(re.findall(r"^\| ([^|]*)\|", tables, re.MULTILINE))
        self.assertEqual(set(re.findall(r"`([^`]+)`", first_cells)), families)
