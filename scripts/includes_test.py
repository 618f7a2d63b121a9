"""The layout of docs/architecture.md: includes run one way, and a format stays in its folders."""

import os
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CODECS = {"include", "reference", "optimized"}
BELOW_RESEARCH = CODECS | {"support", "conformance"}
MAY_USE = {
    "include": set(),
    "reference": {"include"},
    "optimized": {"include"},
    "support": {"include"},
    "conformance": CODECS | {"support"},
    "research": BELOW_RESEARCH,
    "fuzz": BELOW_RESEARCH | {"research"},
    "bench": BELOW_RESEARCH | {"research"},
    "cli": BELOW_RESEARCH | {"research", "fuzz", "bench"},
}
INCLUDE = re.compile(r'^\s*#\s*(?:include|define\s+HWY_TARGET_INCLUDE)\s*["<]([^">]+)', re.M)
PEERS = re.compile(r"zlib\.h|libdeflate\.h|isa-l.*")


def violations(path, text):
    layer = path.split("/")[0]
    for name in INCLUDE.findall(text):
        used = os.path.normpath(name).split("/")[0]
        used = "include" if used == "lzcheck" else used
        if used == ".." or used in MAY_USE.keys() - MAY_USE[layer] - {layer}:
            yield f"{path} includes {name}"
        elif layer in CODECS and not path.endswith("_test.cpp"):
            is_library = used not in MAY_USE and ("/" in name or "." in name)
            if PEERS.fullmatch(name) or (layer == "reference" and is_library):
                yield f"{path} includes the library header {name}"


class Includes(unittest.TestCase):
    def test_the_tree_follows_the_arrows(self):
        sources = [path for layer in MAY_USE for path in (ROOT / layer).rglob("*")
                   if path.suffix in {".cpp", ".hpp", ".h", ".inc"}
                   and "node_modules" not in path.parts]
        self.assertGreater(len(sources), 50)
        found = [violation for path in sources
                 for violation in violations(str(path.relative_to(ROOT)), path.read_text())]
        self.assertEqual(found, [])

    def test_each_kind_of_violation_is_seen(self):
        for path, line in [
            ("optimized/a.cpp", '#include "reference/deflate/alphabets.hpp"'),
            ("reference/a_test.cpp", "# include <optimized/b.hpp>"),
            ("reference/a.cpp", '#include "../optimized/b.hpp"'),
            ("reference/a.cpp", '#include "reference/../optimized/b.hpp"'),
            ("reference/a.cpp", "#include <fmt/core.h>"),
            ("optimized/a.cpp", "#include <zlib.h>"),
            ("include/lzcheck/a.hpp", '#include "conformance/registry/registry.hpp"'),
            ("support/a.cpp", '#include "optimized/b.hpp"'),
            ("conformance/a.cpp", '#include "research/b.hpp"'),
            ("bench/a.cpp", '#include "fuzz/b.hpp"'),
            ("conformance/a.cpp", '#include "cli/command.hpp"'),
        ]:
            with self.subTest(path=path, line=line):
                self.assertEqual(len(list(violations(path, line))), 1)
