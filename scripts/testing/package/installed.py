"""`cmake --install`, the tarball and the .deb, used with their source gone."""

import json
import re
import shlex
import shutil
import unittest

from workshop import FOLDER, JOBS, clone, run

PLAIN = FOLDER / "moved prefix"
PACKED = FOLDER / "tarball"
PACKAGES = FOLDER / "packages"


def setUpModule():
    source = clone()
    commands = json.loads((source / "build/release/compile_commands.json").read_text())
    assert all(" -O2 " in entry["command"] for entry in commands), "a plain build is not optimized"
    run("cmake", "--build", "build/release", "--parallel", JOBS, cwd=source)
    run("cmake", "--install", "build/release", "--prefix", FOLDER / "prefix", cwd=source)
    (FOLDER / "prefix").rename(PLAIN)
    run("scripts/package", cwd=source)
    (source / "build/release/packages").rename(PACKAGES)
    shutil.rmtree(source)
    clone.cache_clear()
    PACKED.mkdir()
    run("tar", "-xf", *PACKAGES.glob("lzcheck-[0-9]*.tar.gz"), "--strip-components=1", "-C", PACKED)


def files_of(prefix):
    return {str(path.relative_to(prefix)) for path in prefix.rglob("*") if path.is_file()}


class Program(unittest.TestCase):
    def verifies_gzip(self, program):
        verify = [program, "verify", "--codec", "gzip", "--decoder", "gzip -dc", "--filter"]
        self.assertIn("PASS", run(*verify, "gzip/basic/*", cwd="/"))
        verify[5] = "gzip -dc | tr a-z A-Z; echo"
        self.assertIn("FAIL", run(*verify, "gzip/basic/*", cwd="/", exit_code=1))

    def test_each_part_is_there(self):
        for prefix in (PLAIN, PACKED):
            for pattern in ["bin/lzcheck", "lib*/liblzcheck.a", "include/lzcheck/lzcheck.h",
                            "include/lzcheck/gtest.hpp", "share/man/man1/lzcheck.1",
                            "share/bash-completion/completions/lzcheck",
                            "share/doc/lzcheck/copyright", "share/doc/lzcheck/docs/verify.md",
                            "share/lzcheck/adapters/adapter.hpp"]:
                self.assertEqual([path.stat().st_size > 100 for path in prefix.glob(pattern)],
                                 [True], pattern)

    def test_the_program_loads_only_the_c_library_and_has_the_notices_of_the_rest(self):
        needed = re.findall(r"NEEDED +(lib\w+)", run("objdump", "-p", PACKED / "bin/lzcheck"))
        self.assertEqual(sorted(needed), ["libc", "libm"])
        self.assertIn("LGPL", (PACKED / "share/doc/lzcheck/licenses/libfec.txt").read_text())

    def test_it_verifies_gzip_from_any_folder(self):
        for prefix in (PLAIN, PACKED):
            self.verifies_gzip(prefix / "bin/lzcheck")

    def test_the_adapters_run(self):
        for words in [[PACKED / "libexec/lzcheck/adapters/zlib"],
                      ["python3", PLAIN / "share/lzcheck/adapters/python_zlib.py"]]:
            adapter = shlex.join(map(str, words))
            self.assertIn("PASS", run(PACKED / "bin/lzcheck", "verify", "--codec", "zlib",
                                      "--adapter", adapter, "--filter", "zlib/basic/*"))

    def test_the_vectors_are_whole(self):
        folder = PACKED / "share/lzcheck/vectors"
        vectors = json.loads((folder / "manifest.json").read_text())["vectors"]
        every = run(PACKED / "bin/lzcheck", "vectors", "list").split()
        self.assertGreater(len(vectors), 0.95 * len(every))
        named = {vector[key] for vector in vectors for key in ("stream", "output", "dictionary")
                 if key in vector}
        self.assertEqual(files_of(folder), named | {"manifest.json", "manifest.schema.json"})

    def test_bench_run_finds_its_programs_or_says_what_is_missing(self):
        link = FOLDER / "link"
        link.symlink_to(PACKED / "bin/lzcheck")
        arguments = ["bench", "run", "--codec", "gzip", "--decoder", "gzip -dc", "--no-peers",
                     "--filter", "decode/gzip/subject", "--data", "prose-1MB", "--repetitions", "1"]
        self.assertIn("subject", run(link, *arguments))
        self.assertIn("LZCHECK_BUILD_BENCHMARKS",
                      run(PLAIN / "bin/lzcheck", *arguments, exit_code=2))

    def test_the_deb_has_the_same_files_and_depends_on_each_library(self):
        (deb,) = PACKAGES.glob("*.deb")
        rows = [line.split() for line in run("dpkg-deb", "--contents", deb).splitlines()]
        self.assertEqual({row[5].removeprefix("./usr/") for row in rows if row[0][0] == "-"},
                         files_of(PACKED))
        self.assertEqual({row[0] for row in rows}, {"drwxr-xr-x", "-rw-r--r--", "-rwxr-xr-x"})
        self.assertEqual({row[1] for row in rows}, {"root/root"})

        depends = {entry.split()[0] for entry in run("dpkg-deb", "-f", deb, "Depends").split(",")}
        owned = set(re.findall(r"[^/\n]+$", run("dpkg-query", "--listfiles", *depends), re.M))
        programs = [*PACKED.glob("bin/*"), *PACKED.glob("libexec/lzcheck/adapters/*")]
        needed = set(re.findall(r"NEEDED +(\S+)", run("objdump", "-p", *programs)))
        self.assertGreater(len(needed), 5)
        self.assertEqual(needed - owned, set())

        run("sh", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -x ./usr/bin', deb)
        self.verifies_gzip(FOLDER / "usr/bin/lzcheck")


class Libraries(unittest.TestCase):
    def test_pkg_config_from_c_and_in_a_shared_object(self):
        (folder,) = PLAIN.glob("lib*/pkgconfig")
        flags = shlex.split(run("pkg-config", "--cflags", "--libs", "lzcheck",
                                env={"PKG_CONFIG_PATH": str(folder)}))
        compile = ["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror",
                   PLAIN / "share/doc/lzcheck/examples/c/vectors.c", *flags]
        run(*compile, "-o", "vectors")
        self.assertRegex(run("./vectors", "zlib"), r"^\d{4} passed, 0 failed")
        self.assertIn("did you mean 'zlib'", run("./vectors", "zlip", exit_code=2))
        run(*compile, "-shared", "-fPIC", "-Wl,-z,text,-z,defs", "-o", "vectors.so")
        self.assertNotRegex(run("nm", "-DC", "vectors.so"),
                            r"hwy::(SupportedTargets|GetChosenTarget)\(")

    def test_find_package_from_a_project_in_c(self):
        project = FOLDER / "c project"
        shutil.copytree(PLAIN / "share/doc/lzcheck/examples/c", project)
        (project / "CMakeLists.txt").write_text("""
            cmake_minimum_required(VERSION 3.16)
            project(example C)
            find_package(lzcheck REQUIRED)
            add_executable(vectors vectors.c)
            target_link_libraries(vectors PRIVATE lzcheck::lzcheck)
            add_custom_command(TARGET vectors POST_BUILD COMMAND lzcheck::program --version)""")
        run("cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={PACKED}", cwd=project)
        self.assertRegex(run("ninja", "-C", "build", cwd=project), r"lzcheck \d+\.\d+")
        self.assertIn(" 0 failed", run(project / "build/vectors", "lzss"))

    def test_find_package_gives_a_test_a_vector_and_a_fuzz_target(self):
        project = FOLDER / "gtest project"
        shutil.copytree(PLAIN / "share/doc/lzcheck/examples/gtest", project)
        run("cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={PLAIN}",
            "-DCMAKE_CXX_COMPILER=clang++", "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror", cwd=project)
        build = ["ninja", "-C", project / "build", "-j", JOBS, "all", "inflate-fuzz-all"]
        tests = [project / "build/inflate_vectors", "--gtest_brief=1"]
        fuzz = [project / "build/inflate-fuzz-libfuzzer", "-seed=1", "-runs=500"]
        run(*build)
        count = len(run(PLAIN / "bin/lzcheck", "vectors", "list", "--codec", "zlib").split())
        self.assertIn(f"{count} tests from 1 test suite ran", run(*tests))
        self.assertIn("Done 500 runs", run(*fuzz))

        source = project / "inflate.cpp"
        source.write_text(source.read_text().replace("== Z_OK", "!= Z_MEM_ERROR"))
        run(*build)
        self.assertIn("the decoder accepted an invalid stream (checksum-mismatch)",
                      run(*tests, exit_code=1))
        run(*fuzz, exit_code=77)
