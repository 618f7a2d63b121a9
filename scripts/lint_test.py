"""scripts/lint finds the missing includes that a unity build hides."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECK = ("import runpy, sys; "
         "sys.exit(not runpy.run_path('scripts/lint')['compile_alone'](sys.argv[1:]))")
PRECOMPILED = "#include <span>\n#include <string_view>\n#include <vector>\n"


@unittest.skipUnless(shutil.which("clang++"), "clang++ is not installed")
class MissingIncludes(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.write("scripts/lint", Path(__file__).with_name("lint").read_text())
        self.write("a.hpp", "#pragma once\nstruct A {};\n")
        self.write("b.hpp", '#pragma once\n#include "a.hpp"\nstruct B : A {};\n')
        self.write("first.cpp", '#include "a.hpp"\n#include "b.hpp"\n')
        self.write("second.cpp", '#include "a.hpp"\nA a;\n')
        unit = self.write("build/release/unit.cxx", "".join(
            f'#include "{self.root / name}"\n' for name in ["first.cpp", "second.cpp"]))
        self.write("build/release/compile_commands.json",
                   json.dumps([{"file": str(unit), "command": "c++ -c unit.cxx"}]))

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def check(self):
        return subprocess.run(
            [sys.executable, "-B", "-c", CHECK, "a.hpp", "b.hpp", "first.cpp", "second.cpp"],
            cwd=self.root, env={**os.environ, "XDG_CACHE_HOME": str(self.root / "cache")},
            stdout=subprocess.PIPE, text=True)

    def assert_fails_in(self, name):
        done = self.check()
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stdout, rf"{name}:\d+:\d+: error")

    def test_a_source_that_relies_on_its_neighbour(self):
        self.write("second.cpp", "A a;\n")
        self.assert_fails_in("second.cpp")
        self.assert_fails_in("second.cpp")  # A failure is not remembered as clean.

    def test_a_header_that_relies_on_an_earlier_include(self):
        self.write("b.hpp", "#pragma once\nstruct B : A {};\n")
        self.assert_fails_in("b.hpp")

    def test_a_remembered_result_ends_when_a_header_changes(self):
        self.write("second.cpp", '#include "b.hpp"\nA a;\n')
        self.assertEqual(self.check().returncode, 0)
        self.write("b.hpp", "#pragma once\n")
        self.assert_fails_in("second.cpp")

    def test_a_precompiled_header_supplies_no_missing_include(self):
        self.write("first.cpp", PRECOMPILED)
        self.write("second.cpp", "#include <span>\nstd::vector<int> numbers;\n")
        self.assert_fails_in("second.cpp")

    def test_nor_to_a_header_that_is_checked_through_its_source(self):
        self.write("b.hpp", "#pragma once\nstd::vector<int> numbers();\n")
        self.write("first.cpp", '#include "b.hpp"\n' + PRECOMPILED)
        self.assert_fails_in("b.hpp")
