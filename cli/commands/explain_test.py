"""`explain` and `assemble`."""

import gzip
import re
import zlib

from cli.testing.harness import ROOT, ProgramTest

DATA = b"to be or not to be, " * 40 + bytes(range(256))


class Listings(ProgramTest):
    def test_a_recognised_stream_comes_back(self):
        lzss = self.lzcheck("compress", "--codec", "lzss", stdin=DATA).stdout
        for stream in (gzip.compress(DATA), zlib.compress(DATA) + b"more", lzss):
            listing = self.lzcheck("explain", stdin=stream).stdout
            self.assertEqual(self.lzcheck("assemble", stdin=listing).stdout, stream)

    def test_an_invalid_stream_is_listed_whole_with_exit_1(self):
        stream = gzip.compress(DATA)[:-5]
        done = self.lzcheck("explain", "-o", "listing", stdin=stream, exit_code=1)
        self.assertIn(b"truncated", done.stderr)
        self.assertIn("# INVALID", (self.folder / "listing").read_text())
        self.assertEqual(self.lzcheck("assemble", "listing").stdout, stream)

    def test_a_mistake_has_a_line_number_and_spares_the_old_file(self):
        (self.folder / "old").write_text("old")
        (self.folder / "mine").write_text("block fixed\r\n\r\nmatch 2 1", encoding="utf-16")
        done = self.lzcheck("assemble", "mine", "-o", "old", exit_code=1)
        self.assertIn(b"mine, line 3: a length", done.stderr)
        self.assertEqual((self.folder / "old").read_text(), "old")

    def test_a_stream_in_place_of_a_listing_is_called_that(self):
        done = self.lzcheck("assemble", stdin=gzip.compress(DATA, mtime=0), exit_code=1)
        self.assertIn(b"have `explain` list a stream", done.stderr)

    def test_code_lengths_may_be_hexadecimal(self):
        head = "block dynamic\ncounts\ncode-length-code 10:1 18:1\nlengths "
        self.assertEqual(self.lzcheck("assemble", stdin=f"{head}0xa 0x12x0x10".encode()).stdout,
                         self.lzcheck("assemble", stdin=f"{head}10 18x16".encode()).stdout)

    def test_the_manual_s_listings_assemble_to_what_it_says(self):
        page = (ROOT / "docs" / "listings.md").read_text()
        shown, written, *others = re.findall(r"```listing\n(.*?)```", page, re.DOTALL)
        stream = self.lzcheck("assemble", stdin=shown.encode()).stdout
        self.assertEqual(self.lzcheck("explain", stdin=stream).stdout.decode(), shown)
        stream = self.lzcheck("assemble", stdin=written.encode()).stdout
        done = self.lzcheck("explain", stdin=stream, exit_code=1)
        self.assertIn(b"distance-too-far", done.stderr)
        streams = [self.lzcheck("assemble", stdin=other.encode()).stdout for other in others]
        self.assertEqual([self.lzcheck("decompress", stdin=stream).stdout for stream in streams],
                         [b"ab" * 6 + b"cdefg", b"ab" * 6])
