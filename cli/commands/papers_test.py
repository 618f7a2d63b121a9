import json
import shutil

from cli.testing import harness


class Papers(harness.ProgramTest):
    def test_studies_are_listed_and_chosen_by_name(self):
        self.assertIn(b"recycling\nrecycling-max\n", self.lzcheck("papers", "--list").stdout)
        chosen = self.lzcheck("papers", "--list", "--study", "Recycling-MAX")
        self.assertEqual(chosen.stdout, b"recycling-max\n")
        wrong = self.lzcheck("papers", "--study", "recyclng", exit_code=2)
        self.assertIn(b"did you mean 'recycling'", wrong.stderr)

    def test_without_corpora_it_says_how_to_get_them(self):
        for arguments in [[], ["--corpora", "nowhere"]]:
            done = self.lzcheck("papers", *arguments, exit_code=2, env={"LZCHECK_CORPORA": ""})
            self.assertIn(b"scripts/fetch-corpora", done.stderr)
            self.assertLess(len(done.stderr), 400)

    def test_missing_and_altered_files_are_named(self):
        copy = self.folder / "corpora"
        for path in self.corpora().glob("*/*"):
            (copy / path.parent.name).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy / path.parent.name / path.name)
        (copy / "calgary/geo").unlink()
        (copy / "canterbury/sum").write_bytes(b"altered")
        done = self.lzcheck("papers", "--corpora", copy, "--json", "out.json", exit_code=2)
        self.assertIn(b"calgary/geo", done.stderr)
        self.assertIn(b"canterbury/sum is altered", done.stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["corpora"])

    def test_recycling_reproduces_figure_3(self):
        if harness.SANITIZED:
            self.skipTest("whole corpora are too slow under the sanitizers")
        done = self.lzcheck("papers", "--corpora", self.corpora(), "--study", "recycling",
                            "--study", "recycling-max", "--json", "out.json", "--html", "out.html")
        report = json.loads((self.folder / "out.json").read_text())
        self.assertEqual(report["summary"], {"total": 144, "passed": 144, "failed": 0})
        self.assertTrue(done.stdout.endswith(b"144 checks: 144 passed, 0 failed\n"))
        self.assertEqual((self.folder / "out.html").read_text().count("<svg"), 2)

        page = (harness.ROOT / "docs/papers.md").read_text()
        figure_3, level_max = (study["tables"][0]["rows"][-1] for study in report["studies"])
        self.assertEqual(figure_3["cells"][0]["measured"], 1059440)
        for cell in figure_3["cells"] + level_max["cells"][2:3]:
            self.assertIn(f"{cell['measured']:,}", page)
