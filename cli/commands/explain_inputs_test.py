"""What people have in hand: pasted text, PNG and ZIP files, and formats that are not read."""

import base64
import gzip
import io
import random
import re
import struct
import zipfile
import zlib

from cli.testing.harness import ROOT, ProgramTest

FILES = ROOT / "cli" / "testing" / "samples" / "files"
SEQ = b"".join(b"%d\n" % number for number in range(1, 101))
NOISE = random.Random(1).randbytes(5000)


def deflated(data):
    return zlib.compress(data)[2:-4]


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(*chunks):
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", bytes(13)) + b"".join(chunks) + chunk(b"IEND", b"")


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, data in entries.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return file.getvalue()


class PastedText(ProgramTest):
    def test_both_commands_read_both_notations(self):
        stream = gzip.compress(SEQ)
        listing = self.lzcheck("explain", stdin=stream).stdout
        for flag, text in [("--hex", stream.hex(" ").upper().encode("utf-16")),
                           ("--hex", repr(stream).encode()),
                           ("--base64", base64.encodebytes(stream).replace(b"\n", b"\r\n")),
                           ("--base64", base64.urlsafe_b64encode(stream).rstrip(b"="))]:
            self.assertEqual(self.lzcheck("decompress", flag, stdin=text).stdout, SEQ)
            self.assertEqual(self.lzcheck("explain", flag, stdin=text).stdout, listing)
        self.lzcheck("explain", "--hex", "--base64", exit_code=2)

    def test_a_mistake_has_its_place_and_spares_the_old_file(self):
        (self.folder / "old").write_text("old")
        (self.folder / "paste").write_text("1f8b\n08 zz")
        for command in "explain", "decompress":
            done = self.lzcheck(command, "--hex", "paste", "-o", "old", exit_code=1)
            self.assertIn(b"paste, line 2, column 4: 'z'", done.stderr)
            self.assertEqual((self.folder / "old").read_text(), "old")

    def test_text_without_its_flag_gets_a_hint(self):
        for codec, stream in [([], gzip.compress(NOISE)), ([], zlib.compress(b"a")),
                              (["--codec", "deflate"], deflated(b"a")),
                              (["--codec", "deflate"], deflated(NOISE)[:-9])]:
            for flag, text in [("--hex", stream.hex().encode()), ("--hex", repr(stream).encode()),
                               ("--base64", base64.encodebytes(stream))]:
                for command in "explain", "decompress":
                    with self.subTest(command=command, text=text[:30]):
                        done = self.lzcheck(command, *codec, stdin=text, exit_code=1)
                        self.assertIn(f"; {flag} reads that", done.stderr.decode())

    def test_nothing_else_gets_one(self):
        for codec, stream in [([], SEQ), ([], b"Hello, world"), ([], b"Plain words in 1 line\n"),
                              ([], gzip.compress(SEQ)[:-3]), (["--codec", "deflate"], NOISE),
                              (["--codec", "lz4-block"], b"@abc")]:
            done = self.lzcheck("decompress", *codec, stdin=stream, exit_code=1)
            self.assertNotIn(b"hint", done.stderr)
        # A valid block of three literals, all of whose bytes are hexadecimal digits.
        done = self.lzcheck("decompress", "--codec", "lz4-block", stdin=b"0abc")
        self.assertEqual((done.stdout, done.stderr), (b"abc", b""))


class FilesThatHoldStreams(ProgramTest):
    def headings(self, file, *options, exit_code=0):
        self.done = self.lzcheck("explain", *options, stdin=file, exit_code=exit_code)
        return re.findall(r"^stream \d+  # ([^;\n]*)", self.done.stdout.decode(), re.M)

    def stream(self, file, number):
        listing = self.lzcheck("explain", "--stream", number, stdin=file).stdout
        return self.lzcheck("assemble", stdin=listing).stdout

    def test_files_of_real_tools(self):
        for name, headings in {
            "plain.zip": ["a: deflate", "b: stored", "d/: stored"],
            "zip64.zip": ["a: deflate", "b: stored"],
            "piped.zip": ["-: deflate"],
            "java.jar": ["a: deflate", "b: deflate"],
            "deflate64.zip": ["a: deflate64"],
            "encrypted.zip": ["a: encrypted, so not listed"],
            "bzip2.zip": ["a: in bzip2 (method 12), so not listed"],
            "crushed.png": ["zTXt Comment: zlib", "IDAT: zlib"],
            "animated.png": ["iCCP ICC Profile: zlib", "zTXt Comment: zlib", "iTXt Title: zlib",
                             "IDAT: zlib", "fdAT of frame 2: zlib", "fdAT of frame 3: zlib"],
        }.items():
            for options in [], ["--summary"], ["--codec", "deflate"]:
                self.assertEqual(self.headings((FILES / name).read_bytes(), *options), headings)

    def test_one_stream_assembles_and_several_do_not(self):
        file = (FILES / "java.jar").read_bytes()
        self.assertEqual(zlib.decompress(self.stream(file, 1), -15), SEQ)
        self.assertEqual(zlib.decompress(self.stream(file, 2), -15), b"hi\n")
        self.lzcheck("explain", "--stream", 3, stdin=file, exit_code=2)
        self.headings(file)
        self.assertIn(b"a second stream",
                      self.lzcheck("assemble", stdin=self.done.stdout, exit_code=1).stderr)
        animated = (FILES / "animated.png").read_bytes()
        self.assertEqual(zlib.decompress(self.stream(animated, 3)).decode(), "été été été")

    def test_the_chunks_of_an_image_are_joined_and_checked(self):
        stream = zlib.compress(SEQ)
        file = png(*(chunk(b"IDAT", stream[at:at + 7]) for at in range(0, len(stream), 7)))
        self.assertEqual(self.stream(file, 1), stream)
        self.headings(file[:-13] + b"?" + file[-12:], exit_code=1)
        self.assertIn(b"has a wrong CRC", self.done.stderr)
        apple = png(chunk(b"CgBI", bytes(4)), chunk(b"IDAT", deflated(SEQ)))
        self.assertEqual(self.headings(apple), ["IDAT: deflate"])

    def test_a_zip_file_after_a_program_or_without_its_directory(self):
        file = (FILES / "java.jar").read_bytes()
        both = ["a: deflate", "b: deflate"]
        self.assertEqual(self.headings(b"#!/bin/sh\n" + file), both)
        self.assertEqual(self.headings(file[:file.index(b"PK\1\2")], exit_code=1), both)
        self.assertEqual(self.done.stdout.count(b"INVALID"), 1)

    def test_a_stream_that_stores_a_zip_file_is_listed_as_itself(self):
        stream = self.lzcheck("compress", "--codec", "snappy-framed", stdin=NOISE + zipped({}))
        self.assertIn(b"identifier", self.lzcheck("explain", stdin=stream.stdout).stdout)

    def test_a_faulty_entry_is_named_and_the_others_are_listed(self):
        file = zipped({"one": SEQ, "two": b"hi"})
        wrong = file.replace(struct.pack("<I", zlib.crc32(SEQ)), bytes(4))
        self.assertEqual(len(self.headings(wrong, exit_code=1)), 2)
        self.assertIn(b"stream 1 (one): the data's CRC-32", self.done.stderr)

    def test_entries_that_share_a_stream_are_listed_once(self):
        file = zipped({"a": SEQ})
        start, end = file.index(b"PK\1\2"), file.index(b"PK\5\6")
        directory = file[start:end] * 50
        closing = struct.pack("<4s4xHHIIH", b"PK\5\6", 50, 50, len(directory), start, 0)
        headings = self.headings(file[:start] + directory + closing, exit_code=1)
        self.assertEqual((len(headings), headings.count("a: deflate")), (50, 1))
        self.assertIn(b"overlaps", self.done.stderr)

    def test_a_name_stays_text(self):
        file = zipped({"\x1b[2J\nbytes 00": SEQ})
        self.assertEqual(self.headings(file), ["\\x1b[2J\\nbytes 00: deflate"])
        self.assertEqual(self.stream(file, 1), deflated(SEQ))


class OtherFormats(ProgramTest):
    def test_they_are_named(self):
        for name, saying in [("hi.zst", "the zstd format"), ("hi.xz", "the xz format"),
                             ("hi.bz2", "the bzip2 format")]:
            for command in "explain", "decompress":
                for codec in [], ["--codec", "deflate"]:
                    done = self.lzcheck(command, *codec, FILES / name, exit_code=1)
                    self.assertEqual(done.stderr.decode().count(saying), 1)
        self.assertIn(b"a ZIP file; `lzcheck explain`",
                      self.lzcheck("decompress", FILES / "plain.zip", exit_code=1).stderr)
        self.assertIn(b"zstd is a format that lzcheck lacks",
                      self.lzcheck("compress", "--codec", "ZSTD", exit_code=2).stderr)

    def test_commands_for_plain_data_warn_of_compressed_data(self):
        lzss = self.lzcheck("compress", "--codec", "lzss", stdin=NOISE).stdout
        for name, data in [("gzip", gzip.compress(SEQ)), ("zlib", zlib.compress(NOISE)),
                           ("lzss", lzss), ("xz", (FILES / "hi.xz").read_bytes()),
                           (None, b"x^2 + y^2 starts like a zlib stream.\n" * 50),
                           (None, b"BZh9 no")]:
            for command in ["analyze", "--codec", "lz4"], ["channel", "capacity"]:
                said = self.lzcheck(*command, stdin=data).stderr.decode()
                self.assertEqual(re.findall(r"already compressed \((\w+)\)", said),
                                 [name] if name else [])
        self.assertIn(b"in the zstd format",
                      self.lzcheck("channel", "reveal", FILES / "hi.zst", exit_code=1).stderr)


class Summaries(ProgramTest):
    def test_a_line_for_each_block(self):
        listing = b"""gzip
            block stored\ndata "abc"
            block fixed final\nliterals "de"\nmatch 10 2 times=3\nend\ncrc32\nisize"""
        stream = self.lzcheck("assemble", stdin=listing).stdout
        lines = self.lzcheck("explain", "--summary", stdin=stream).stdout.decode().splitlines()
        self.assertEqual([line.strip() for line in lines[1:3]], [
            "10.0  block stored: 8 bytes for 3 at 0; 3 literals, 0 matches",
            "18.0  block fixed final: 8 bytes for 32 at 3; 2 literals, 3 matches"])
        self.assertEqual(len(lines), 5)
        cut = self.lzcheck("explain", "--summary", stdin=stream[:21], exit_code=1).stdout
        self.assertRegex(cut.decode(), r"block fixed final: .*\n +# INVALID.*\n.* not read\n$")

    def test_the_blocks_of_every_codec_add_up_to_the_data(self):
        data = SEQ * 2 + NOISE[:300]
        for codec in self.lzcheck("codecs").stdout.decode().split():
            stream = self.lzcheck("compress", "--codec", codec, stdin=data).stdout
            summary = self.lzcheck("explain", "--summary", "--codec", codec, stdin=stream).stdout
            sizes = re.findall(rb" for (\d+) at |(\d+) bytes of data", summary)
            self.assertEqual(sum(int(one or other) for one, other in sizes), len(data), codec)
            self.assertLess(summary.count(b"\n"), 10, codec)
