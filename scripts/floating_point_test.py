"""No floating point decides a bit of any format, since its results vary with the machine.

The code that writes streams has none: not in its source, where a compiler could fold it into a
table, and not in its instructions, where it could come from a header. The reference counts
fractions of bits for the papers' tables; it is held to the optimized side's bytes.
"""

import os
import platform
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("LZCHECK_BUILD", ROOT / "build" / "release"))

WRITERS = ["include", "optimized", "support/samples", "conformance/container",
           "conformance/vectors", "conformance/formats/*/vectors", "conformance/formats/*/builder",
           "research/channel"]
ONLY_REPORTS = "research/channel/capacity_report."

NOT_CODE = re.compile(r"""//.*|/\*(?s:.*?)\*/|"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])+'""")
IN_SOURCE = re.compile(
    r"\b(?:float|double)\b|\b[bB]?_?[fF]loat\d+|<(?:cmath|math\.h|numbers|complex)>"
    r"|_distribution\b|(?<![\w.'])(?:\d[\d']*\.\d*|\.\d+|\d+[eE][-+]?\d+|0[xX][\w.]+[pP][-+]?\d+)")
# Arithmetic, comparisons and conversions, of SSE, AVX and x87. Moves and masks serve integers too.
IN_INSTRUCTIONS = re.compile(
    r"\t(?:v?(?:add|sub|mul|div|sqrt|min|max|round|rndscale|rcp|rsqrt|u?comi|cmp\w*)[sp][sd]"
    r"|v?cvt\w+|vfn?m\w+|f[a-z]\w+)\s")


def in_source(text):
    return IN_SOURCE.findall(NOT_CODE.sub(" ", text))


def in_instructions(objects):
    """The functions that compute with floating point."""
    listing = subprocess.run(["objdump", "-dC", "--no-show-raw-insn", objects], check=True,
                             capture_output=True, text=True).stdout
    parts = re.split(r"^[0-9a-f]+ <(.*)>:$", listing, flags=re.M)
    assert len(parts) > 1, f"{objects} has no code"
    return [name for name, code in zip(parts[1::2], parts[2::2]) if IN_INSTRUCTIONS.search(code)]


class FloatingPoint(unittest.TestCase):
    def test_no_source_that_writes_a_stream_names_it(self):
        sources = [path.relative_to(ROOT) for folder in WRITERS
                   for path in ROOT.glob(f"{folder}/**/*")
                   if path.suffix in {".cpp", ".hpp", ".h"} and not path.stem.endswith("_test")
                   and "testing" not in path.parts]
        self.assertGreater(len(sources), 150)
        found = {str(path): in_source((ROOT / path).read_text()) for path in sources}
        self.assertEqual({path: uses for path, uses in found.items()
                          if uses and not path.startswith(ONLY_REPORTS)}, {})

    def test_each_way_to_write_it_is_seen(self):
        for line in ["double x;", "ScalableTag<float> d;", "_Float16 x;", "n * 0.75", "n * .5f",
                     "n / 2.", "1e6", "0x1p-3", "#include <cmath>", "uniform_int_distribution d;",
                     "1'000; double x; 1'000"]:
            self.assertEqual(len(in_source(line)), 1, line)
        for line in ["// double", '"RFC 1951, 3.2.5"', "0x1e5", "x1.size()", "'.'", "doubled"]:
            self.assertEqual(in_source(line), [], line)

    @unittest.skipUnless(platform.machine() == "x86_64", "it knows the instructions of x86-64")
    def test_the_optimized_codecs_have_no_such_instruction(self):
        self.assertEqual(in_instructions(BUILD / "optimized" / "liblzcheck_optimized.a"), [])

    @unittest.skipUnless(platform.machine() == "x86_64", "it knows the instructions of x86-64")
    def test_planted_instructions_are_seen(self):
        planted = """int cost(int n) { return __builtin_log2(n); }
                     int wide(int n) { return __builtin_sqrtl(n); }
                     bool less(float a, float b) { return a < b; }
                     int clean(int n) { return n / 3; }"""
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["c++", "-O2", "-fno-math-errno", "-xc++", "-c", "-", "-o", "planted.o"],
                           input=planted, text=True, cwd=folder, check=True)
            self.assertEqual(in_instructions(f"{folder}/planted.o"),
                             ["cost(int)", "wide(int)", "less(float, float)"])
