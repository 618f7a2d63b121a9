"""Holds a zlib decoder to the golden vectors. Put your own in decode(), and run unittest."""

import base64
import hashlib
import json
import unittest
import zlib
from pathlib import Path

GOLDEN = Path(__file__).resolve().parents[3] / "corpus/golden/zlib.json"


def decode(stream, dictionary):
    """The data, or None for an invalid stream."""
    inflater = zlib.decompressobj(zdict=dictionary) if dictionary else zlib.decompressobj()
    try:
        data = inflater.decompress(stream)
    except zlib.error:
        return None
    return data if inflater.eof else None


class Golden(unittest.TestCase):
    def test_vectors(self):
        for vector in json.loads(GOLDEN.read_text())["vectors"]:
            if vector["level"] == "may":  # Good decoders differ on these.
                continue
            with self.subTest(vector["id"]):
                data = decode(base64.b64decode(vector["stream"]),
                              base64.b64decode(vector.get("dictionary", "")))
                digest = None if data is None else hashlib.sha256(data).hexdigest()
                self.assertEqual(digest, vector.get("output_sha256"), vector["description"])
