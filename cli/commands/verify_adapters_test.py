"""The adapter protocol, and the adapters that come with lzcheck."""

import os
import shlex
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from cli.testing.harness import BUILD, SANITIZED
from cli.testing.verifying import (ADAPTER_SOURCES, ADAPTERS, KNOWN_IN_ZLIB, VerifyTest, failed_ids,
                                   values)

EASY = ["*/basic/dynamic", "*/bad-type/as-fixed-alone", "*/encode*/period/7"]


class Protocol(VerifyTest):
    def altered(self, code):
        """The Python adapter, after `code` has changed its module `a`."""
        script = self.folder / "adapter.py"
        script.write_text(f"import os, sys, time\nsys.path.insert(0, {str(ADAPTER_SOURCES)!r})\n"
                          "import python_zlib as a\ndecode, write = a.decode, a.write_message\n"
                          f"{code}\na.main()\n")
        return "--adapter", shlex.join([sys.executable, "-BS", str(script)])

    def replying(self, expression):
        return self.altered("a.write_message = lambda h, b: "
                            f"write(h, b) if h.startswith('ready') else {expression}")

    def test_nonsense_is_an_error(self):
        for make, change, cause in [
            (self.replying, "write('fine id=1', b)", "is not 'ok', 'reject' or 'full'"),
            (self.replying, "write('ok consumed=1 id=7', b)", "does not answer request 1"),
            (self.replying, "write('ok id=1', b)", "lacks consumed=N"),
            (self.replying, "write('ok id=1 consumed=-1', b)", "no whole number"),
            (self.replying, "print('debug', flush=True)", "it wrote 'debug"),
            (self.replying, "write('fine', bytes(2 << 20))", "is not 'ok'"),
            (self.altered, "a.write_message = lambda h, b: write(h, b * 999)", "greeting is over"),
            (self.altered, "a.CAPABILITIES = 'decode chunks'", "unknown capability 'chunks'"),
            (self.altered, "a.CAPABILITIES = 'flush'", "neither decode nor encode"),
            (self.altered, "sys.exit('no library')", "exit code 1 before it answered.*no library"),
        ]:
            with self.subTest(change):
                self.assertRegex(self.verify(*make(change), filters=EASY[:1], exit_code=2), cause)
        for command, cause in [("cat", "neither 'ready'"), ("yes", "header length"),
                               ("true", "before it answered"), ("no-such-program", "not found")]:
            self.assertIn(cause, self.verify("--adapter", command, exit_code=2))
        self.assertIn("does not support", self.verify(*self.altered(""), codec="lzss", exit_code=2))

    def test_a_good_encoder_does_not_vouch_for_a_decoder_that_refuses_everything(self):
        report = self.verify(*self.altered("a.decode = lambda *_: ('reject', b'')"),
                             filters=EASY[1:], exit_code=1)
        self.assertIn("gets no valid case right", report["problems"][0])

    def test_the_run_goes_on_after_a_crash_or_a_hang(self):
        for breakdown, outcome in [("os.abort()", "crash"), ("os._exit(0)", "crash"),
                                   ("time.sleep(99)", "timeout")]:
            adapter = self.altered("a.decode = lambda c, f, d, s: "
                                   f"{breakdown} if s[10:11] and s[10] & 6 == 6 "
                                   "else decode(c, f, d, s)")
            report = self.verify(*adapter, "--jobs", "1", "--timeout", "0.5", filters=EASY,
                                 exit_code=1)
            self.assertIn("gzip/bad-type/as-fixed-alone", failed_ids(report))
            self.assertTrue(all("/bad-type/" in name for name in failed_ids(report)))
            self.assertIn(outcome, values(report, "outcome"))
            self.assertEqual(report["results"][-1]["status"], "pass")

    def test_each_capability_finds_its_own_fault(self):
        for family, capability, fault in [
            ("chunked-input", "", "('reject', b'') if f.get('in', '')[:3] == '13,' else r"),
            ("chunked-output", "", "(r[0], r[1][::-1]) if 'out' in f else r"),
            ("exact-output", "exact-output",
             "('full', b'') if int(f['limit']) == len(r[1]) else r"),
            ("exact-output", "exact-output", "('ok consumed=0', b'') if r[0] == 'full' else r"),
            ("bytes-consumed", "",
             "(r[0].replace('ok consumed=', f'ok consumed={len(s)} was='), r[1])"),
        ]:
            adapter = self.altered(f"a.CAPABILITIES += ' {capability}'\ndef faulty(c, f, d, s):\n"
                                   f"  r = decode(c, f, d, s)\n  return {fault}\na.decode = faulty")
            report = self.verify(*adapter, filters=["*/basic/fixed"], exit_code=1)
            self.assertIn(f"gzip/{family}/basic/fixed", failed_ids(report))
            self.assertNotIn("gzip/basic/fixed", failed_ids(report))


class Adapters(VerifyTest):
    def test_zlib_has_no_failure_but_its_known_one(self):
        for codec in ("deflate", "zlib", "gzip"):
            report = self.verify("--adapter", shlex.quote(str(ADAPTERS / "zlib")), *KNOWN_IN_ZLIB,
                                 codec=codec,
                                 *(["--shard", "1/97"] if SANITIZED else
                                   [] if codec == "zlib" else ["--shard", "1/7"]))
            self.assertGreater(report["summary"]["passed"], 100)
            self.assertEqual(report["summary"]["skipped"], 0)

    def test_known_faults_of_other_libraries_are_found(self):
        for name, glob, cause in [("libdeflate", "*/bad-symbol/*", "invalid-symbol"),
                                  ("libdeflate", "*/bad-repeat/*", "repeat-past-end"),
                                  ("stb", "deflate/end/*", "refuses a valid stream"),
                                  ("beast", "deflate/end/*", "the stream has not ended")]:
            report = self.verify("--adapter", shlex.quote(str(ADAPTERS / name)), codec="deflate",
                                 filters=[glob], exit_code=1)
            self.assertIn(cause, report["text"])

    def test_a_change_of_level_is_no_false_alarm_in_beast(self):
        self.verify("--adapter", shlex.quote(str(ADAPTERS / "beast")), codec="deflate",
                    filters=["*/encode-steps/one-run/33", "*/encode-crossed/medley/3"])

    def assert_works(self, *command, codec="zlib"):
        if not shutil.which(command[0]):
            self.skipTest(f"{command[0]} is not installed")
        report = self.verify("--adapter", shlex.join(map(str, command)), "--jobs", "1",
                             codec=codec, filters=EASY)
        self.assertGreaterEqual(report["summary"]["passed"], 3)

    def test_isal(self):
        self.assert_works(ADAPTERS / "isal", codec="deflate")

    def test_python(self):
        self.assert_works(sys.executable, ADAPTER_SOURCES / "python_zlib.py")

    def test_many_members_are_no_false_alarm(self):
        for command in ([ADAPTERS / "isal"], [sys.executable, ADAPTER_SOURCES / "python_zlib.py"]):
            self.verify("--adapter", shlex.join(map(str, command)), "--timeout", "100",
                        filters=["gzip/members/66000-of-2"])

    def test_node(self):
        self.assert_works("node", ADAPTER_SOURCES / "node" / "zlib.js")

    def test_java(self):
        if not shutil.which("javac"):
            self.skipTest("no Java compiler is installed")
        self.assert_works("java", ADAPTER_SOURCES / "JavaZip.java")

    @unittest.skipIf(SANITIZED or not shutil.which("go"), "it needs Go, and is slow")
    def test_go(self):
        program = self.folder / "go-adapter"
        subprocess.run(["go", "build", "-buildvcs=false", "-o", program], check=True,
                       cwd=ADAPTER_SOURCES / "go",
                       env={**os.environ, "GOCACHE": str(BUILD / "go-cache")})
        self.verify("--adapter", shlex.quote(str(program)), "--strictness", "must", codec="zlib",
                    filters=EASY)
        if b"go1.19." in subprocess.check_output(["go", "version"]):
            report = self.verify("--adapter", shlex.quote(str(program)), codec="deflate",
                                 filters=["*/encode/dictionary/*"], exit_code=1)
            self.assertIn("whose data has wrong bytes", report["text"])

    @unittest.skipIf(SANITIZED or not shutil.which("cargo")
                     or not list(Path("/usr/share/cargo/registry").glob("flate2-*")),
                     "it needs cargo and Debian's flate2, and is slow")
    def test_rust(self):
        sources = shutil.copytree(ADAPTER_SOURCES / "rust", self.folder / "rust",
                                  ignore=shutil.ignore_patterns("target", "Cargo.lock"))
        subprocess.run(["cargo", "build", "--quiet", "--config", "debian.toml"], cwd=sources,
                       check=True)
        self.verify("--adapter", shlex.quote(str(sources / "target/debug/flate2-adapter")),
                    codec="zlib", filters=[*EASY, "*/encode-room/noise/0"])
