"""The manual page and the completion say what `--help` does."""

import re
import subprocess

from cli.testing.harness import ProgramTest

COMPLETE = """
source ./lzcheck.bash
while read -r -a COMP_WORDS; do
  [[ ${COMP_WORDS[-1]} != _ ]] || COMP_WORDS[-1]=''
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  _lzcheck
  echo "${COMPREPLY[*]}"
done
"""


class Manual(ProgramTest):
    def helps(self, path=()):
        """The help of each command that can be run, by its words."""
        text = self.lzcheck(*path, "--help").stdout.decode()
        listed = text.partition("Subcommands:\n")[2].partition("\n\n")[0]
        below = re.findall(r"^  (\S+)", listed, re.M)
        if not below:
            return {" ".join(("lzcheck", *path)): text}
        return {key: text for name in below for key, text in self.helps((*path, name)).items()}

    def offers(self, *lines):
        """What Tab offers at the end of each line, where _ is an empty word."""
        (self.folder / "lzcheck.bash").write_bytes(self.lzcheck("completion").stdout)
        done = subprocess.run(["bash", "-uc", COMPLETE], input="\n".join(lines) + "\n", text=True,
                              capture_output=True, cwd=self.folder, check=True)
        self.assertEqual(done.stderr, "")
        return [sorted(line.split()) for line in done.stdout.split("\n")[:-1]]

    def test_every_command_option_and_example_is_in_both(self):
        page = subprocess.run(["groff", "-man", "-Tascii", "-P-cbou", "-rLL=400n", "-ww"],
                              input=self.lzcheck("manual").stdout, capture_output=True, check=True)
        self.assertEqual(page.stderr, b"")
        parts = re.split(r"^   (lzcheck .*)\n", page.stdout.decode(), flags=re.M)
        sections = dict(zip(parts[1::2], parts[2::2]))
        helps = self.helps()
        self.assertIn("lzcheck bench ab", helps)
        self.assertEqual(sections.keys(), helps.keys())
        offers = self.offers(*(f"{path} -" for path in helps))
        for (path, text), offered in zip(helps.items(), offers, strict=True):
            usage, _, examples = text.partition("Examples:\n")
            terms = re.findall(r"^  (-\S+)", usage, re.M)
            names = sorted({name for term in terms for name in term.split(",")} - {"-h"})
            self.assertEqual(offered, names, path)
            for name in set(names) - {"--help"}:
                self.assertRegex(sections[path], rf"(?m)^ {{7}}(-\w, )?{name}\b")
            for example in examples.strip().splitlines():
                self.assertIn(example.strip(), sections[path])

    def test_values_are_completed_by_their_kind(self):
        (self.folder / "known.txt").touch()
        (self.folder / "kept").mkdir()
        expected = {
            "lzcheck ve": ["vectors", "verify"],
            "lzcheck bench h": ["history"],
            "lzcheck verify --codec lz": ["lz4", "lz4-block", "lz77", "lzpp", "lzss"],
            "lzcheck compress --codec = gz": ["gzip"],
            "lzcheck verify --strictness =": ["must", "should"],
            "lzcheck verify --codec = gzip --large --known k": ["kept", "known.txt"],
            "lzcheck verify --save k": ["kept"],
            "lzcheck verify --jobs _": [],
            "lzcheck verify --name --codec --fail": ["--fail-fast"],
            "lzcheck compress --level _": ["max"],
            "lzcheck compress --raw kn": ["known.txt"],
        }
        self.assertEqual(dict(zip(expected, self.offers(*expected))), expected)
