"""`lzcheck compress` and `lzcheck decompress`, from the outside."""

import gzip
import os
import pty
import random
import resource
import select
import signal
import struct
import subprocess
import time
import zlib

from cli.testing.harness import PROGRAM, SANITIZED, ProgramTest

MIB = 1 << 20
WITHOUT_SIGNATURE = ("deflate", "deflate64", "lz4-block", "snappy")
TEXT = b"".join(b"line %d of %d\n" % (number, number % 7) for number in range(300))
NOISE = random.Random(1).randbytes(200_000)


class RoundTrips(ProgramTest):
    def test_every_codec_by_either_side_framed_and_raw(self):
        for codec in self.lzcheck("codecs").stdout.decode().split():
            for raw in [], ["--raw"]:
                for data in b"", TEXT:
                    with self.subTest(codec=codec, raw=raw, size=len(data)):
                        chosen = ["--codec", codec, *raw]
                        stream = self.lzcheck("compress", *chosen, stdin=data).stdout
                        needed = chosen if raw or codec in WITHOUT_SIGNATURE else []
                        restored = self.lzcheck(
                            "decompress", "--impl", "reference", *needed, stdin=stream)
                        self.assertEqual(restored.stdout, data)

    def test_the_default_is_gzip_and_levels_reach_it(self):
        self.assertEqual(gzip.decompress(self.lzcheck("compress", stdin=TEXT).stdout), TEXT)
        (self.folder / "text").write_bytes(TEXT)
        for level in 1, 9:
            theirs = subprocess.check_output(["gzip", f"-{level}nc", self.folder / "text"])
            ours = self.lzcheck("compress", "--level", level, "text").stdout
            self.assertEqual(ours[10:], theirs[10:])

    def test_the_flags_of_gzip(self):
        (self.folder / "text").write_bytes(TEXT)
        for level in range(1, 10):
            self.assertEqual(self.lzcheck("compress", f"-{level}nc", "text").stdout,
                             self.lzcheck("compress", "--level", level, "text").stdout)
        for flags, saying in [(["-dc"], "lzcheck decompress"), (["-1", "-9"], "two levels"),
                              (["-1", "--level", "2"], "two levels"),
                              (["-c", "-o", "a"], "two out"),
                              (["-9", "--codec", "lzss"], "no levels")]:
            self.assertIn(saying, self.lzcheck("compress", *flags, exit_code=2).stderr.decode())

    def test_levels_and_parameters_are_listed(self):
        listing = self.lzcheck("codecs", "--long").stdout.decode()
        for part in "levels: 1 2 3 4 5 6 7 8 9\n", "levels: max\n", "min-length=3 (1 to 255)":
            self.assertIn(part, listing)

    def test_a_container_is_as_its_page_says(self):
        chosen = ["compress", "--codec", "LZSS", "--param", "window-bits=9,min-length=2"]
        payload = self.lzcheck(*chosen, "--raw", stdin=TEXT).stdout
        covered = (b"\x89LZC\x01\x02\x09\x04\x02" + struct.pack("<I", len(payload))
                   + len(TEXT).to_bytes(3, "little") + struct.pack("<I", zlib.crc32(TEXT))
                   + payload)
        mark = b"\xff" * 4
        container = covered + struct.pack(
            "<I4sI", zlib.crc32(covered), mark, zlib.crc32(covered + mark))
        self.assertEqual(self.lzcheck(*chosen, stdin=TEXT).stdout, container)
        self.assertEqual(self.lzcheck("decompress", stdin=container).stdout, TEXT)

    def test_threads_give_the_same_bytes(self):
        data = TEXT[:4000] * (17 * MIB // 4000)
        chosen = ["compress", "--codec", "lz77", "--param", "length-bits=16"]
        stream = self.lzcheck(*chosen, stdin=data).stdout
        self.assertTrue(self.lzcheck(*chosen, "--threads", 3, stdin=data).stdout == stream)
        self.assertTrue(self.lzcheck("decompress", "--threads", 0, stdin=stream).stdout == data)

    def test_a_preset_dictionary_both_ways(self):
        (self.folder / "words").write_bytes(TEXT)
        theirs = zlib.compressobj(zdict=TEXT)
        stream = theirs.compress(TEXT) + theirs.flush()
        preset = ["--dictionary", "words"]
        self.assertEqual(self.lzcheck("decompress", *preset, stdin=stream).stdout, TEXT)
        refused = self.lzcheck("decompress", stdin=stream, exit_code=1)
        self.assertIn(b"unknown-dictionary", refused.stderr)
        ours = self.lzcheck("compress", "--codec", "zlib", *preset, stdin=TEXT).stdout
        self.assertEqual(zlib.decompressobj(zdict=TEXT).decompress(ours), TEXT)
        self.assertLess(len(ours), 200)

    def test_the_output_may_be_the_input(self):
        path = self.folder / "a file"
        path.write_bytes(TEXT)
        self.lzcheck("compress", "--codec", "lzss", path, "-o", path)
        self.assertLess(path.stat().st_size, len(TEXT))
        self.lzcheck("decompress", path, "-o", path)
        self.assertEqual(path.read_bytes(), TEXT)


class OtherEncoders(ProgramTest):
    def check(self, commands, max_size):
        """Each file's streams go through as the members of one gzip file."""
        paths = [path for path in self.corpora().glob("*/*") if path.stat().st_size <= max_size]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(file=path.name):
                stream = b"".join(
                    subprocess.check_output([*command.split(), "-c", path]) for command in commands)
                restored = self.lzcheck("decompress", stdin=stream).stdout
                self.assertTrue(restored == path.read_bytes() * len(commands))

    def test_gzip_at_every_level(self):
        self.check([f"gzip -{level}" for level in range(1, 10)], 50_000 if SANITIZED else 2 * MIB)

    def test_pigz_and_libdeflate(self):
        self.check(["pigz -b 32", "pigz -i -0", "libdeflate-gzip -1", "libdeflate-gzip -9"],
                   50_000 if SANITIZED else 2 * MIB)

    def test_zopfli(self):
        self.check(["zopfli --i1"], 12_000 if SANITIZED else 40_000)


class BadInput(ProgramTest):
    def refused(self, stream, *arguments):
        return self.lzcheck("decompress", *arguments, stdin=stream, exit_code=1).stderr.decode()

    def container(self):
        return self.lzcheck("compress", "--codec", "lzss", stdin=TEXT).stdout

    def test_a_cut_is_named_with_its_offset(self):
        for stream in gzip.compress(TEXT), zlib.compress(TEXT), self.container():
            for size in 0, 2, 100, len(stream) - 1:
                self.assertIn(f"(truncated at byte {size}, bit 0)", self.refused(stream[:size]))

    def test_damage_is_named_with_the_file_and_its_offset(self):
        stream = bytearray(gzip.compress(TEXT))
        stream[-8] ^= 1
        (self.folder / "bad.gz").write_bytes(stream)
        self.assertRegex(self.refused(b"", "bad.gz"),
                         rf"^lzcheck: bad.gz: .*checksum-mismatch at byte {len(stream) - 8},")

    def test_unknown_formats_versions_and_the_wrong_codec(self):
        container = self.container()
        self.assertIn("not gzip, lz4, snappy-framed, zlib or an lzcheck", self.refused(TEXT))
        self.assertIn("format version 7", self.refused(container[:4] + b"\x07" + container[5:]))
        self.assertIn("holds lzss, not lz77", self.refused(container, "--codec", "lz77"))

    def test_trailing_bytes(self):
        container = self.container()
        for stream, more in [(container, container), (container, b"\0"),
                             (zlib.compress(TEXT), b"\0"),
                             (gzip.compress(TEXT), bytes(MIB) + b"x")]:
            done = self.lzcheck("decompress", stdin=stream + more, exit_code=1)
            self.assertEqual(done.stdout, TEXT)
            self.assertIn(f"trailing-data at byte {len(stream)},", done.stderr.decode())
            done = self.lzcheck("decompress", "--ignore-trailing", stdin=stream + more)
            self.assertEqual(done.stdout, TEXT)
        padded = gzip.compress(TEXT) + bytes(MIB)
        self.assertEqual(self.lzcheck("decompress", stdin=padded).stdout, TEXT)

    def test_the_output_limit_is_exact(self):
        for stream in gzip.compress(TEXT), self.container():
            self.lzcheck("decompress", "--max-output", len(TEXT), stdin=stream)
            self.assertIn("output-limit", self.refused(stream, "--max-output", len(TEXT) - 1))
        self.lzcheck("compress", "--codec", "lzss", "--max-output", 17)
        self.lzcheck("compress", "--codec", "lzss", "--max-output", 16, exit_code=1)

    def test_wrong_usage(self):
        container = self.container()
        for arguments, hint in [
                ("compress --codec lzsss", "did you mean 'lzss'"),
                ("compress --codec lzss --level 3", "no levels"),
                ("compress --codec lzss --param window-bits=21", "from 1 to 20"),
                ("compress --codec recycle-5 --level max --impl reference", "reference"),
                ("compress --impl fast", "neither"),
                ("compress --threads -1", "whole number"),
                ("compress --codec zlib --dictionary -", "both"),
                ("compress missing", "No such file"),
                ("compress --codec lzss .", "Is a directory"),
                ("compress -o missing/file", "No such file"),
                ("decompress --raw", "needs --codec"),
                ("decompress --param window-bits=9", "its own parameters")]:
            with self.subTest(arguments):
                done = self.lzcheck(*arguments.split(), stdin=container, exit_code=2)
                self.assertIn(hint, done.stderr.decode())
                self.assertEqual(done.stdout, b"")


class OutputFiles(ProgramTest):
    def setUp(self):
        super().setUp()
        self.old = self.folder / "old"
        self.old.write_bytes(b"precious")

    def assert_untouched(self):
        self.assertEqual(list(self.folder.iterdir()), [self.old])
        self.assertEqual(self.old.read_bytes(), b"precious")

    def test_after_corrupt_input(self):
        self.lzcheck("decompress", "-o", "old", stdin=gzip.compress(NOISE)[:-1], exit_code=1)
        self.assert_untouched()

    def test_after_the_disk_fills(self):
        done = subprocess.run(
            [PROGRAM, "compress", "--codec", "lzss", "--threads", "2", "-o", self.old], input=NOISE,
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)))
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"cannot write", done.stderr)
        self.assert_untouched()

    def test_a_descriptor_is_written_to_and_its_file_is_not_replaced(self):
        with open(self.old, "ab") as log:
            for name in "/dev/stderr", "/dev/fd/2":
                subprocess.run([PROGRAM, "decompress", "-o", name], input=gzip.compress(b"!"),
                               stderr=log, check=True)
        self.assertEqual(self.old.read_bytes(), b"precious!!")

    def test_links_and_modes_stay(self):
        self.old.chmod(0o640)
        for link, target in [("to old", "old"), ("to new", "new"), ("loop", "loop")]:
            (self.folder / link).symlink_to(target)
            self.lzcheck("decompress", "-o", link, stdin=gzip.compress(TEXT),
                         exit_code=2 if link == "loop" else 0)
            self.assertTrue((self.folder / link).is_symlink())
        self.assertEqual([self.old.read_bytes(), (self.folder / "new").read_bytes()], [TEXT, TEXT])
        self.assertEqual(self.old.stat().st_mode & 0o777, 0o640)

    def test_a_new_file_is_no_more_public_than_its_input(self):
        self.addCleanup(os.umask, os.umask(0o022))
        for mode, new_mode in [(0o600, 0o600), (0o400, 0o600), (0o640, 0o640), (0o755, 0o644)]:
            for command, data in [("compress", TEXT), ("decompress", gzip.compress(TEXT)),
                                  ("explain", gzip.compress(TEXT))]:
                with self.subTest(command, mode=oct(mode)):
                    self.old.unlink()
                    self.old.write_bytes(data)
                    self.old.chmod(mode)
                    self.lzcheck(*command.split(), "old", "-o", "named")
                    with open(self.old, "rb") as redirected:
                        subprocess.run([PROGRAM, *command.split(), "-o", "redirected"],
                                       stdin=redirected, cwd=self.folder, check=True)
                    for new in (self.folder / "named", self.folder / "redirected"):
                        self.assertEqual(new.stat().st_mode & 0o777, new_mode)
                        new.unlink()

    def test_after_ctrl_c(self):
        with subprocess.Popen(
                [PROGRAM, "compress", "--codec", "lzss", "-o", self.old], stdin=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            # More than a pipe holds, so the program is at work when the write returns.
            process.stdin.write(NOISE)
            process.stdin.flush()
            self.assertEqual(len(list(self.folder.iterdir())), 2)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), -signal.SIGINT)
        self.assert_untouched()


class Terminals(ProgramTest):
    def setUp(self):
        super().setUp()
        self.screen, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, self.terminal)

    def test_compressed_data_stays_off_a_terminal(self):
        for command, streams in [
                ("compress", {"stdin": subprocess.DEVNULL, "stdout": self.terminal}),
                ("decompress", {"stdin": self.terminal, "stdout": subprocess.DEVNULL})]:
            done = subprocess.run([PROGRAM, command], stderr=subprocess.PIPE, timeout=60, **streams)
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"terminal", done.stderr)

    def test_long_work_shows_progress(self):
        with subprocess.Popen(
                [PROGRAM, "compress", "--codec", "lzss"], stdin=subprocess.PIPE, bufsize=0,
                stdout=subprocess.DEVNULL, stderr=self.terminal,
                env={**os.environ, "TERM": "xterm"}) as process:
            deadline = time.monotonic() + 60
            while not select.select([self.screen], [], [], 0.1)[0]:
                self.assertLess(time.monotonic(), deadline)
                process.stdin.write(TEXT)
        self.assertIn(b"KiB read", os.read(self.screen, 1000))


class Memory(ProgramTest):
    def peak(self, arguments, piece, times):
        """The most bytes that the program has held, just before its input ends."""
        if SANITIZED:
            self.skipTest("the sanitizers hold freed memory back")
        with subprocess.Popen(
                [PROGRAM, *arguments], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
            for _ in range(times):
                process.stdin.write(piece)
            process.stdin.flush()
            with open(f"/proc/{process.pid}/status") as status:
                line = next(line for line in status if line.startswith("VmHWM"))
        self.assertEqual(process.returncode, 0)
        return int(line.split()[1]) * 1024

    def test_decompress_streams_with_no_output_limit(self):
        member = gzip.compress(bytes(16 * MIB))
        self.assertLess(self.peak(["decompress"], member, 80), 32 * MIB)

    def test_compress_streams(self):
        self.assertLess(self.peak(["compress", "--level", "1"], bytes(MIB), 100), 64 * MIB)
        frames = ["compress", "--codec", "lzss", "--param", "length-bits=16", "--threads", "2"]
        self.assertLess(self.peak(frames, bytes(MIB), 200), 96 * MIB)
