"""FetchContent: the libraries work inside another project, need little, and leave it as it was."""

import json
import os
import shlex
import shutil
import unittest

from workshop import FOLDER, JOBS, ROOT, repository_url, run

NOT_NEEDED = ["CLI11", "GTest", "benchmark", "rapidcheck", "Python3", "ZLIB", "nlohmann_json",
              "pugixml"]
ADDED = """
find_library(z z REQUIRED)
lzcheck_add_fuzz_target(inflate CODEC zlib DECODER SOURCES inflate.cpp LIBRARIES "${z}")

function(list_targets folder)
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  file(APPEND "${CMAKE_BINARY_DIR}/targets" "${targets};")
  get_directory_property(children DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(child IN LISTS children)
    list_targets("${child}")
  endforeach()
endfunction()
list_targets("${lzcheck_SOURCE_DIR}")
"""
PROJECT = FOLDER / "parent"
BUILD = PROJECT / "build"


class Subproject(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        shutil.copytree(ROOT / "examples/fetch_content", PROJECT)
        shutil.copy(ROOT / "examples/gtest/inflate.cpp", PROJECT)
        with open(PROJECT / "CMakeLists.txt", "a") as file:
            file.write(ADDED)
        run("cmake", "-B", "build", "-G", "Ninja", f"-DLZCHECK_URL={repository_url()}",
            "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
            *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in NOT_NEEDED), cwd=PROJECT)

    def test_the_codecs_work_in_a_shared_library_and_a_fuzz_target(self):
        run("ninja", "-C", BUILD, "-j", JOBS, "all", "inflate",
            env={"CCACHE_BASEDIR": str(PROJECT)})
        codec, size = run(BUILD / "smallest-codec", stdin="ab" * 500).split()
        self.assertLess(int(size), 20, codec)
        run(BUILD / "inflate", "seeds", "zlib-decoder", "seeds", cwd=PROJECT)
        self.assertGreater(len(os.listdir(PROJECT / "seeds")), 10)
        run(BUILD / "inflate", "replay", "zlib-decoder", "seeds", cwd=PROJECT)

    def test_the_parent_keeps_its_flags(self):
        commands = json.loads((BUILD / "compile_commands.json").read_text())
        flags = {os.path.basename(entry["file"]): shlex.split(entry["command"])[1:-4]
                 for entry in commands}
        self.assertEqual(flags["main.cpp"], [])
        self.assertEqual(flags["smallest.cpp"], [
            "-Dsmallest_EXPORTS", f"-I{BUILD}/_deps/lzcheck-src/include", "-fPIC", "-std=gnu++20"])
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (BUILD / "CMakeCache.txt").read_text())
        rules = (BUILD / "build.ninja").read_text() + (BUILD / "CMakeFiles/rules.ninja").read_text()
        for ours in ["CCACHE_BASEDIR", "-fuse-ld", "-Werror", "CPackConfig", "FEC_"]:
            self.assertNotIn(ours, rules)

    def test_our_targets_have_our_name_and_install_nothing(self):
        targets = set((BUILD / "targets").read_text().split(";")) - {""}
        self.assertIn("lzcheck_api", targets)
        self.assertEqual({name[:8] for name in targets} - {"lzcheck_", "lzcheck-"}, set())
        run("cmake", "--install", BUILD, "--prefix", PROJECT / "prefix")
        self.assertFalse((PROJECT / "prefix").exists())
