"""Deflate64 in ZIP files, against the programs that read and write it."""

import shutil
import struct
import subprocess
import zlib

from cli.testing.verifying import VerifyTest, failures

READERS = {"unzip": ["-p"], "7zz": ["e", "-so", "-tzip"]}


def zip_file(stream, data):
    """One entry of method 9, made without lzcheck."""
    fields = struct.pack("<5H3I2H", 21, 0, 9, 0, 33, zlib.crc32(data), len(stream), len(data), 1, 0)
    entry = b"PK\3\4" + fields + b"a" + stream
    directory = b"PK\1\2\x15\0" + fields + bytes(14) + b"a"
    end = b"PK\5\6" + struct.pack("<4H2IH", 0, 0, 1, 1, len(directory), len(entry), 0)
    return entry + directory + end


class Deflate64InZipTest(VerifyTest):
    def require(self, program):
        if shutil.which(program) is None:
            self.skipTest(f"{program} is not installed")

    def verify_reader(self, program, *filters, codec="deflate64", exit_code=0):
        self.require(program)
        command = " ".join([program, *READERS[program], "{in}"])
        return self.verify("--zip", "--decoder", command, codec=codec, exit_code=exit_code,
                           filters=[f"{codec}/{glob}" for glob in filters])

    def test_each_program_reads_the_vectors_of_the_three_changes(self):
        for program in READERS:
            with self.subTest(program):
                report = self.verify_reader(program, "long-*", "distance/symbol-3?-*",
                                            "bit-buffer/60-*", "header/hdist-3*")
                self.assertGreater(len(report["results"]), 200)

    def test_each_program_reads_plain_deflate_as_method_8(self):
        for program in READERS:
            with self.subTest(program):
                report = self.verify_reader(program, "length/symbol-28*", codec="deflate")
                self.assertEqual(len(report["results"]), 12)

    def test_each_program_reads_what_our_encoder_writes(self):
        window = "".join(f"{n * n % 99991:x} " for n in range(11000)).encode()
        self.assertTrue(32768 < len(window) <= 65536)
        data = window * 4 + bytes(200000) + window[::-1] + window[::-1].replace(b"a", b"-")
        for level in (1, 6, 9):
            stream = self.lzcheck("compress", "--codec", "deflate64", "--level", level,
                                  stdin=data).stdout
            self.assertLess(len(stream), len(zlib.compress(data, 9)) * 2 // 3)
            (self.folder / "ours.zip").write_bytes(zip_file(stream, data))
            for program, options in READERS.items():
                with self.subTest(program=program, level=level):
                    self.require(program)
                    done = subprocess.run([program, *options, "ours.zip"], cwd=self.folder,
                                          capture_output=True, check=True)
                    self.assertTrue(done.stdout == data)

    def test_the_crc_does_not_hide_a_match_from_before_the_start(self):
        """UnZip 6.0 reads zeros there, and 7-Zip has the check."""
        vector = "too-far/1-after-0-fixed-then-0-as-zeros"
        self.assertEqual(len(self.verify_reader("7zz", vector)["results"]), 1)
        self.assertEqual(len(failures(self.verify_reader("unzip", vector, exit_code=1))), 1)

    def test_the_encoder_of_7_zip_passes_at_the_limits(self):
        self.require("7zz")
        report = self.verify("--zip", "--encoder", "7zz a -tzip -mm=Deflate64 -si -so out.zip",
                             codec="deflate64", filters=["*/far/*", "*/long/*"])
        self.assertGreaterEqual(len(report["results"]), 19)
