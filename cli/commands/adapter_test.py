"""`adapter`: each template works alone in a folder, by the commands that it opens with."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from cli.testing.harness import BUILD, PROGRAM, ROOT, SANITIZED, ProgramTest

FEW = " --jobs 1 --strictness must --filter '*/basic/dynamic' --filter '*/encode/period/7'"

# zlib, but for a decoder that calls a wrong checksum a proper end.
CARELESS_ZLIB = """
#include <dlfcn.h>
#include <string.h>
#include <zlib.h>
int inflate(z_streamp stream, int flush) {
  const int status = ((int (*)(z_streamp, int))dlsym(RTLD_NEXT, "inflate"))(stream, flush);
  return status == Z_DATA_ERROR && strstr(stream->msg, "data check") ? Z_STREAM_END : status;
}
"""


class Names(ProgramTest):
    def test_a_language_has_several_names(self):
        self.assertEqual(self.lzcheck("adapter", "Node").stdout,
                         self.lzcheck("adapter", "javascript").stdout)

    def test_a_wrong_one_gets_the_list(self):
        for name in ("cobol", ""):
            self.assertIn(b"only for c++, go, java, javascript, python, rust\n",
                          self.lzcheck("adapter", name, exit_code=2).stderr)


@unittest.skipIf(SANITIZED, "other compilers take the time, and the text is the same")
class Templates(ProgramTest):
    def shell(self, script, exit_code=0):
        done = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, text=True, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}",
                 "GOCACHE": str(BUILD / "go-cache")})
        self.assertEqual(done.returncode, exit_code, done.stdout[-3000:])
        return done.stdout

    def follow(self, language, tool, edit=str):
        if not shutil.which(tool):
            self.skipTest(f"{tool} is not installed")
        text = self.lzcheck("adapter", language).stdout.decode()
        file = self.folder / re.search(r"Save it as (\S+),", text)[1]
        file.parent.mkdir(exist_ok=True)
        file.write_text(text)
        commands = re.findall(r"^(?://|#)\t(.*)", text.partition("\n\n")[0], re.M)
        self.assertIn("PASS", self.shell(edit("\n".join(commands)) + FEW))

    def test_python(self):
        self.follow("python", "python3")

    def test_javascript(self):
        self.follow("javascript", "node")

    def test_java(self):
        self.follow("java", "javac")

    def test_go(self):
        self.follow("go", "go")
        self.assertEqual(self.shell('"$(go env GOROOT)/bin/gofmt" -d adapter.go'), "")

    @unittest.skipUnless(list(Path("/usr/share/cargo/registry").glob("flate2-*")),
                         "it needs Debian's flate2")
    def test_rust(self):
        """Offline, where `cargo add` does not work."""
        (self.folder / ".cargo").mkdir()
        shutil.copy(ROOT / "conformance/adapters/rust/debian.toml",
                    self.folder / ".cargo/config.toml")
        self.follow("rust", "cargo", lambda commands: commands.replace(
            "cargo add flate2", "echo 'flate2 = \"1\"' >>Cargo.toml").replace(
            " --release", "").replace("/release/", "/debug/"))

    def test_cpp_and_another_library_with_zlibs_abi(self):
        self.follow("c++", "c++", lambda commands: commands.replace(
            "-O2 adapter.cpp", "-c adapter.cpp && c++ adapter.o"))
        (self.folder / "careless.c").write_text(CARELESS_ZLIB)
        report = self.shell("""
            cc -D_GNU_SOURCE -shared -fPIC careless.c -o libcareless.so
            c++ adapter.o "$PWD/libcareless.so" -lz -o adapter
            lzcheck verify --codec gzip --adapter ./adapter --filter '*/bad-checksum/bit-0'""", 1)
        self.assertIn("checksum-mismatch", report)
