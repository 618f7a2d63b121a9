"""The static program: alone in a chroot, and as the action takes it from a release."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
import threading
import unittest
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import action
from workshop import FOLDER, clone, run

UNPACKED = FOLDER / "static"
ARCHIVE = FOLDER / f"lzcheck-static-linux-{os.uname().machine}.tar.gz"


def setUpModule():
    run("scripts/package", "static", cwd=clone())
    shutil.copy(clone() / "build/release/packages" / ARCHIVE.name, ARCHIVE)
    UNPACKED.mkdir()
    run("tar", "-xf", ARCHIVE, "-C", UNPACKED)


class Alone(unittest.TestCase):
    def test_it_works_in_an_empty_chroot(self):
        root = Path(tempfile.mkdtemp(dir=FOLDER))
        shutil.copy(UNPACKED / "lzcheck", root)
        chroot = [] if os.geteuid() == 0 else ["unshare", "--map-root-user"]
        chroot.append(shutil.which("chroot", path="/usr/sbin:/usr/bin"))
        if subprocess.run([*chroot, "/", "true"]).returncode != 0:
            self.skipTest("this user may not change the root")
        lzcheck = [*chroot, root, "/lzcheck"]
        text = "".join(f"{number * number % 1009} " for number in range(20000))
        run(*lzcheck, "compress", "--threads", "2", "-o", "text.gz", stdin=text)
        self.assertEqual(run("gzip", "-dc", root / "text.gz"), text)
        run(*lzcheck, "channel", "protect", "--strength", "1", "-o", "text.gz", stdin=text)
        self.assertEqual(run(*lzcheck, "channel", "repair", "text.gz"), text)
        self.assertIn("PASS", run(*lzcheck, "verify", "--codec", "gzip", "--filter", "*/basic/*",
                                  "--decoder", "/lzcheck decompress"))
        self.assertIn("package main", run(*lzcheck, "adapter", "go"))
        self.assertIn("did you mean", run(*lzcheck, "verfy", exit_code=2))

    def test_it_has_the_notice_and_the_source_of_each_library(self):
        notices = UNPACKED / "licenses"
        names = [line.split()[0] for line in (notices / "SOURCES").read_text().splitlines()]
        self.assertLessEqual({"glibc", "libfec", "gcc-runtime"}, set(names))
        for name in names:
            self.assertIn("copyright", (notices / f"{name}.txt").read_text().lower())
        self.assertIn("LESSER GENERAL PUBLIC", (notices / "LGPL-2.1").read_text())
        self.assertIn("MIT", (UNPACKED / "LICENSE").read_text())

        link = run("ninja", "-t", "commands", "-s", "lzcheck-static", cwd=clone() / "build/release")
        for archive in re.findall(r"/lib(?!lzcheck)(\w+)\.a\b", link):
            self.assertTrue({archive, f"lib{archive}"} & set(names), archive)


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Download(unittest.TestCase):
    """Against a release on a server of our own."""

    def setUp(self):
        site = Path(tempfile.mkdtemp(dir=FOLDER))
        self.temp = site / "runner"
        self.tag = "v" + run(UNPACKED / "lzcheck", "--version").split()[1]
        self.release = site / "owner/lzcheck/releases/download" / self.tag
        self.release.mkdir(parents=True)
        shutil.copy(ARCHIVE, self.release)
        digest = hashlib.sha256(ARCHIVE.read_bytes()).hexdigest()
        (self.release / "SHA256SUMS").write_text(f"{64 * '0'}  a.deb\n{digest}  {ARCHIVE.name}\n")
        server = HTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site))
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.job = partial(action.Job, server=f"http://127.0.0.1:{server.server_port}",
                           ref=self.tag, temp=self.temp)

    def test_a_release_is_taken_and_not_built(self):
        job = self.job({"codec": "gzip", "decoder": "gzip -dc", "verify-arguments": action.FEW})
        self.assertEqual(job.report("decoder.json")["verdict"], "pass")
        self.assertNotIn("key", job.outputs)
        run("cmp", Path(job.outputs["folder"], "lzcheck"), UNPACKED / "lzcheck")

    def test_a_wrong_or_missing_checksum_ends_the_job(self):
        for sums in (f"{64 * '0'}  {ARCHIVE.name}\n", ""):
            (self.release / "SHA256SUMS").write_text(sums)
            self.assertIn("does not have the checksum", self.job({}, 2, step_count=1).log)
            self.assertFalse((self.temp / "lzcheck-bin").exists())

    def test_it_builds_for_a_branch_or_a_machine_with_no_program(self):
        self.assertIn("key", self.job({}, ref="main", step_count=1).outputs)
        (self.release / ARCHIVE.name).unlink()
        self.assertIn("key", self.job({}, step_count=1).outputs)
        self.assertFalse((self.temp / "lzcheck-bin").exists())
