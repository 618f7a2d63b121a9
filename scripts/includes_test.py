"""The layout of docs/architecture.md: includes run one way, and a format stays in its folders."""

import os
import re
import tempfile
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
PEERS = re.compile(r"zlib\.h|libdeflate\.h|isa-l.*|lz4\w*\.h|snappy.*\.h")

# Every format is a folder of the same name in each of these.
FORMAT_PARENTS = ["reference", "optimized", "conformance/formats", "fuzz/formats"]
# The other folders there, and why each is not a format.
SHARED_PARTS = {
    "range": "the range coder and its models, which difflz and lzpp both use",
    "bytewise": "what the formats with byte-aligned literals and matches share: lz4 and snappy",
    "kernels": "SIMD routines that several optimized codecs use",
    "channel": "the side channel, which writes ordinary gzip files and is not a codec",
    "analysis": "measures a parse, and writes no stream",
}
# The public headers that describe one format.
FORMAT_TYPES = {"lzcheck/framing.hpp", "lzcheck/fixed_fields.hpp", "lzcheck/difflz_variant.hpp",
                "lzcheck/recycling_design.hpp"}
IN_FORMAT_FOLDER = re.compile(r"(?:reference|optimized|\w+/formats)/([^/]+)/")
# These layers learn about formats from the registries alone, apart from the sources below.
GENERIC_LAYERS = {"conformance", "fuzz", "bench", "cli", "support"}
MAY_NAME_A_FORMAT = re.compile(
    r"^(conformance|fuzz|bench)/formats/|^conformance/adapters/|/testing/|_test\.cpp$")


def sources():
    """The path and the text of each C and C++ file of the layers."""
    return [(str(path.relative_to(ROOT)), path.read_text())
            for layer in MAY_USE for path in (ROOT / layer).rglob("*")
            if path.suffix in {".cpp", ".hpp", ".h", ".inc"} and "node_modules" not in path.parts]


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


def folders_in(parent):
    """Those that hold a source: git leaves empty folders and caches behind after a move."""
    return {path.relative_to(parent).parts[0] for path in parent.glob("*/**/*.[ch]pp")}


def missing_format_folders(root):
    found = {parent: folders_in(root / parent) for parent in FORMAT_PARENTS}
    formats = set().union(*found.values()) - SHARED_PARTS.keys()
    return [f"{parent}/{name}" for parent in found for name in sorted(formats - found[parent])]


def format_includes(path, text):
    """The formats' headers that a source includes, if it has to work for every format."""
    if path.split("/")[0] not in GENERIC_LAYERS or MAY_NAME_A_FORMAT.search(path):
        return
    for name in map(os.path.normpath, INCLUDE.findall(text)):
        folder = IN_FORMAT_FOLDER.match(name)
        if name in FORMAT_TYPES or (folder and folder[1] not in SHARED_PARTS):
            yield f"{path} includes {name}"


class Includes(unittest.TestCase):
    def test_the_tree_follows_the_arrows(self):
        self.assertGreater(len(sources()), 50)
        found = [violation for source in sources() for violation in violations(*source)]
        self.assertEqual(found, [])

    def test_join_comes_from_where_newer_fmt_has_it(self):
        self.assertEqual([path for path, text in sources()
                          if "fmt::join" in text and "<fmt/ranges.h>" not in text], [])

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


class Formats(unittest.TestCase):
    maxDiff = None

    def test_each_format_has_its_four_folders(self):
        self.assertIn("deflate", folders_in(ROOT / "reference"))
        self.assertEqual(missing_format_folders(ROOT), [],
                         "add these folders, or list a folder that is no format in SHARED_PARTS")

    def test_each_shared_part_exists(self):
        folders = set().union(*(folders_in(ROOT / parent) for parent in FORMAT_PARENTS))
        self.assertEqual(SHARED_PARTS.keys() - folders, set())

    def test_a_missing_folder_is_seen(self):
        for missing in FORMAT_PARENTS:
            with self.subTest(missing), tempfile.TemporaryDirectory() as name:
                root = Path(name)
                present = [f"{parent}/lz4" for parent in FORMAT_PARENTS if parent != missing]
                for folder in [*present, "optimized/kernels"]:
                    (root / folder).mkdir(parents=True)
                    (root / folder / "a.cpp").touch()
                self.assertEqual(missing_format_folders(root), [f"{missing}/lz4"])

    def test_generic_code_includes_no_format(self):
        found = [include for source in sources() for include in format_includes(*source)]
        self.assertEqual(sorted(found), [], "move this code to the format's folder")

    def test_only_a_format_header_in_generic_code_is_reported(self):
        for path, header, count in [
            ("conformance/runner/a.cpp", "reference/deflate/decode.hpp", 1),
            ("conformance/registry/a.hpp", "lzcheck/framing.hpp", 1),
            ("conformance/listing/a.cpp", "conformance/formats/lz77/a.hpp", 1),
            ("fuzz/mutator/a.cpp", "fuzz/formats/deflate/mutator/a.hpp", 1),
            ("bench/suite/a.cpp", "bench/formats/deflate/a.hpp", 1),
            ("cli/a.cpp", "optimized/kernels/../lzpp/encode.hpp", 1),
            ("support/text/a.cpp", "lzcheck/recycling_design.hpp", 1),
            ("cli/a.cpp", "optimized/kernels/simd_level.hpp", 0),
            ("conformance/runner/a_test.cpp", "reference/deflate/decode.hpp", 0),
            ("fuzz/targets/testing/a.cpp", "reference/deflate/decode.hpp", 0),
            ("conformance/adapters/a.cpp", "lzcheck/framing.hpp", 0),
            ("bench/formats/deflate/a.cpp", "optimized/deflate/decode.hpp", 0),
            ("research/papers/a.cpp", "optimized/lzpp/encode.hpp", 0),
        ]:
            with self.subTest(path=path, header=header):
                self.assertEqual(len(list(format_includes(path, f'#include "{header}"'))), count)
