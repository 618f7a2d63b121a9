"""`channel`, and the stored files in corpus/channel."""

import gzip
import hashlib
import hmac
import json
import os
import random
import re
import subprocess
import zlib

from cli.testing.harness import BUILD, ROOT, SANITIZED, ProgramTest

STORED = ROOT / "corpus" / "channel"
TEXT = gzip.decompress((STORED / "repair" / "written.gz").read_bytes())
KEY = b"0123456789abcdef"


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def spelled(listing, data):
    """The distance channel of one block that has no literal after a match, by the format page."""
    matches = [(int(length), int(distance)) for length, distance, times
               in re.findall(r"match (\d+) (\d+)(?: times=(\d+))?", listing)
               for _ in range(int(times or 1))]
    position = len(data) - sum(length for length, _ in matches)
    bits, ways, number = [], 1, 0
    for length, distance in matches:
        copies = [d for d in range(1, min(position, 32506) + 1)
                  if data.startswith(data[position:position + length], position - d)]
        number, ways = number + ways * copies.index(distance), ways * len(copies)
        position += length
        if ways >= 2**48 or position == len(data):
            bits += [number >> place & 1 for place in range(ways.bit_length() - 1)]
            ways, number = 1, 0
    return sum(bit << place for place, bit in enumerate(bits)).to_bytes(len(bits), "little")


class Channel(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "text").write_bytes(TEXT)
        (self.folder / "key").write_bytes(KEY)

    def channel(self, *arguments, **options):
        return self.lzcheck("channel", *arguments, **options)

    def assert_ordinary(self, file):
        self.assertEqual(zlib.decompress(file, 31), TEXT)
        gunzipped = subprocess.run(["gzip", "-dc"], input=file, capture_output=True)
        self.assertEqual((gunzipped.returncode, gunzipped.stderr, gunzipped.stdout), (0, b"", TEXT))

    def assert_refused(self, *arguments, stdin=b"", saying, exit_code=1):
        """Nothing is written, to a new file, an old one or standard output."""
        (self.folder / "old").write_bytes(b"old")
        before = files_in(self.folder)
        for output in ([], ["-o", "old"], ["-o", "new"]):
            done = self.channel(*arguments, *output, stdin=stdin, exit_code=exit_code)
            self.assertRegex(done.stderr.decode(), saying)
            self.assertEqual((done.stdout, files_in(self.folder)), (b"", before))

    def test_a_message_fits_up_to_the_capacity(self):
        capacity = json.loads(self.channel("capacity", "--json", "-", "text").stdout)
        report = self.channel("capacity", stdin=TEXT).stdout.decode()
        self.assertIn(f"sum of log2 k: {capacity['sum_log2_k']:.1f} bits", report)
        for method in ("distance", "length"):
            room = capacity[method]["message_bytes"]
            self.assertRegex(report, f"{method}: +{room} bytes")
            hide = ("hide", "--method", method, "--message", "-", "text")
            file = self.channel(*hide, stdin=b"\xff" * room).stdout
            self.assert_ordinary(file)
            self.assertEqual(self.channel("reveal", stdin=file).stdout, b"\xff" * room)
            self.assert_refused(*hide, stdin=bytes(room + 1), saying=f"{room + 1:,} .* {room:,} ")

    def test_a_text_with_few_choices_is_refused_with_the_numbers(self):
        capacity = json.loads(self.channel("capacity", "--json", "-").stdout)
        self.assertEqual(capacity["distance"], {"bits": 0, "message_bytes": None})
        self.assert_refused("hide", "--message", "key", saying="0 bits.* 104")
        self.assert_refused("sign", "--key-file", "key", stdin=b"0abc1abc2abc3",
                            saying="1 bit,.* 136")
        self.assert_refused("protect", stdin=random.Random(1).randbytes(20000) + TEXT,
                            saying=r"strength 16: they hold [\d,]+ bits, and [\d,]+ more")

    def test_a_private_text_or_message_makes_a_private_file(self):
        self.addCleanup(os.umask, os.umask(0o022))
        (self.folder / "message").write_bytes(b"hi")
        for private in ("text", "message"):
            for name in ("text", "message"):
                (self.folder / name).chmod(0o600 if name == private else 0o644)
            self.channel("hide", "--message", "message", "text", "-o", f"{private}.gz")
            self.channel("reveal", f"{private}.gz", "-o", f"{private}.out")
            for new in self.folder.glob(f"{private}.*"):
                self.assertEqual(new.stat().st_mode & 0o777, 0o600, new.name)

    def test_a_plain_file_has_nothing(self):
        self.assert_refused("reveal", stdin=gzip.compress(TEXT), saying="there is no message")
        self.assert_refused("repair", stdin=gzip.compress(TEXT), saying="not protected")
        self.assert_refused("reveal", "text", saying="text: not a gzip member")

    def test_the_payloads_are_those_of_the_format_page(self):
        data = b"a" * 7000
        frame = b"\xa1\x02\0\0\0hi"
        tag = hmac.digest(KEY, b"lzcheck signature 1\x10" + bytes(7) + data, "sha256")
        (self.folder / "note").write_bytes(b"hi")
        page = (ROOT / "docs" / "formats" / "channel.md").read_text()
        for arguments, payload in [
            (("hide", "--message", "note"), frame + hashlib.sha256(frame).digest()[:8]),
            (("sign", "--key-file", "key"), b"\xb1" + tag[:16]),
        ]:
            listing = self.lzcheck("explain", stdin=self.channel(*arguments, stdin=data).stdout)
            self.assertEqual(spelled(listing.stdout.decode(), data)[:len(payload)], payload)
            self.assertIn(payload.hex(), page)

        file = self.channel("protect", "--strength", "1", stdin=data).stdout
        example = re.sub(r"  +(31 zeros|the ).*", "", page.split("```text")[1].split("```")[0])
        self.assertEqual(file, bytes.fromhex(example))
        bits = int.from_bytes(spelled(self.lzcheck("explain", stdin=file).stdout.decode(), data),
                              "little")
        self.assertEqual(bits // (bits & -bits),
                         2 * int.from_bytes(hashlib.sha256(data).digest()[:16], "little") + 1)

    def test_a_signature_needs_its_key(self):
        done = self.channel("sign", "--key-file", "key", "text", "-o", "a.gz")
        self.assertEqual((done.stdout, done.stderr), (b"", b""))
        self.assert_ordinary((self.folder / "a.gz").read_bytes())
        self.assertEqual(self.channel("check", "--key-file", "key", "a.gz").stdout,
                         b"a.gz: the signature is good\n")
        done = self.channel("check", "--key-file", "-", "a.gz", stdin=KEY + b"\n", exit_code=1)
        self.assertEqual(done.stdout, b"")
        self.assertIn(b"the key is wrong", done.stderr)
        self.assertIn(b"a key of 3 bytes can be guessed",
                      self.channel("sign", "--key-file", "-", "text", stdin=b"key").stderr)

    def test_wrong_usage_loses_nothing(self):
        (self.folder / "empty").write_bytes(b"")
        for arguments, saying in [
            (("sign", "--key-file", "empty", "text"), "empty is empty"),
            (("check", "--key-file", "empty", "text"), "empty is empty"),
            (("sign", "--key-file", "/dev/zero", "text"), "longer than the limit"),
            (("sign", "--key-file", "-"), "both the key and the input"),
            (("sign", "--key-file", "key", "text", "-o", "./key"), "would replace key"),
            (("hide", "--message", "key", "text", "-o", "key"), "would replace key"),
            (("hide", "--message", "key", "--method", "width", "text"), "neither"),
            (("capacity", "text", "--json", "text"), "would replace text"),
            (("protect", "--strength", "33", "text"), "32"),
            (("protect", "missing"), "missing"),
        ]:
            self.assertIn(saying, self.channel(*arguments, exit_code=2).stderr.decode())
        self.assertEqual(files_in(self.folder), {"text": TEXT, "key": KEY, "empty": b""})

    def test_repair_says_what_it_mends_and_where_it_cannot(self):
        file = bytearray(self.channel("protect", "--strength", "3", "text").stdout)
        written = bytes(file)
        self.assert_ordinary(written)
        for at in (0, 3, 17, 100, -1, -5, -4000):
            file[at] ^= 0x55
        done = self.channel("repair", stdin=file)
        self.assertEqual(done.stdout, TEXT)
        self.assertIn(b"mended 7 damaged bytes; the file's strength is 3 ", done.stderr)
        self.assertEqual(self.channel("repair", "--gzip", stdin=file).stdout, written)
        self.assertEqual(self.channel("repair", "--gzip", stdin=written[:-2]).stdout, written)
        self.assert_refused("repair", "--max-output", "1K", stdin=file, saying="output-limit")
        file[-2000] ^= 1
        self.assert_refused("repair", stdin=file,
                            saying=f"bytes {len(file) - 4000} to {len(file) - 1} has more than 3 ")

    def test_both_implementations_write_the_stored_files(self):
        (self.folder / "note").write_bytes(b"Meet at dawn.")
        for name, arguments in [
            ("reveal/written-by-distance", ("hide", "--message", "note")),
            ("reveal/written-by-length", ("hide", "--message", "note", "--method", "LENGTH")),
            ("check/written", ("sign", "--key-file", "key")),
        ]:
            file = (STORED / f"{name}.gz").read_bytes()
            for side in ("reference", "optimized"):
                written = self.channel(*arguments, "--impl", side, stdin=gzip.decompress(file))
                self.assertEqual(written.stdout, file, name)

    def test_the_stored_files_get_the_verdicts_of_their_manifest(self):
        self.channel("vectors", "out")
        self.assertTrue(files_in(self.folder / "out") == files_in(STORED),
                        "to add vectors, run `lzcheck channel vectors corpus/channel`")
        for vector in json.loads((STORED / "manifest.json").read_text())["vectors"]:
            key = ["--key-file", "-"] if "key_hex" in vector else []
            done = self.channel(vector["command"], *key, STORED / vector["file"],
                                stdin=bytes.fromhex(vector.get("key_hex", "")),
                                exit_code=0 if vector["expect"] == "accept" else 1)
            if "error" in vector:
                self.assertIn(f"({vector['error']}", done.stderr.decode())
            elif not key:
                self.assertEqual(hashlib.sha256(done.stdout).hexdigest(), vector["output_sha256"])

    def test_the_manual_has_the_figures_for_calgary(self):
        files = sorted((self.corpora() / "calgary").iterdir())
        if SANITIZED:
            self.skipTest("the release build checks the figures")
        table = subprocess.run(
            [ROOT / "scripts" / "channel-costs", *files], check=True, capture_output=True,
            text=True, env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}).stdout
        manual = (ROOT / "docs" / "channel.md").read_text()
        self.assertEqual(re.search(r"^\| File .*?Total.*?\n", manual, re.M | re.S)[0], table)
