"""scripts/fetch-corpora, in a copy of the project with tiny corpora, against local archives."""

import hashlib
import io
import os
import shutil
import subprocess
import tarfile
import tempfile
import unittest
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parent
FILES = {"calgary/bib": b"books", "calgary/pic": b"\0\0", "canterbury/sum": b"1+1"}


@unittest.skipUnless(shutil.which("curl"), "curl is not installed")
class FetchCorpora(unittest.TestCase):
    def setUp(self):
        self.root = Path(tempfile.mkdtemp(prefix="lzcheck test "))
        self.addCleanup(shutil.rmtree, self.root)
        for name in ["scripts", "corpus", "site"]:
            (self.root / name).mkdir()
        for name in ["fetch-corpora", "setup.sh"]:
            shutil.copy(SCRIPTS / name, self.root / "scripts")
        (self.root / "corpus/corpora.sha256").write_text("".join(
            f"{hashlib.sha256(data).hexdigest()}  {path}\n" for path, data in FILES.items()))
        self.publish("calgary", {"bib": b"books", "pic": b"\0\0", "README": b"more"})
        self.publish("cantrbry", {"./folder/sum": b"1+1"})
        self.target = self.root / "my corpora"

    def publish(self, name, members):
        with tarfile.open(self.root / f"site/{name}.tar.gz", "w:gz") as archive:
            for path, data in members.items():
                member = tarfile.TarInfo(path)
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))

    def fetch(self, exit_code=0):
        done = subprocess.run(
            [self.root / "scripts/fetch-corpora", self.target], capture_output=True, text=True,
            env={**os.environ, "LZCHECK_CORPORA_URL": (self.root / "site").as_uri()})
        self.assertEqual(done.returncode, exit_code, done.stderr)
        return done.stderr

    def fetched(self):
        return {str(path.relative_to(self.target)): path.read_bytes()
                for path in self.target.rglob("*") if path.is_file()}

    def test_it_fetches_once_and_mends_what_is_altered(self):
        self.fetch()
        self.assertEqual(self.fetched(), FILES)
        self.assertEqual(self.fetch(), "")
        (self.target / "calgary/pic").write_bytes(b"altered")
        self.assertNotIn("cantrbry", self.fetch())
        self.assertEqual(self.fetched(), FILES)

    def test_a_wrong_archive_is_named_and_nothing_is_kept(self):
        self.publish("calgary", {"bib": b"other books"})
        self.assertIn("calgary.tar.gz: bib, pic\n", self.fetch(2))
        (self.root / "site/calgary.tar.gz").write_text("<html>")
        self.assertIn("is not a whole .tar.gz archive", self.fetch(2))
        (self.root / "site/calgary.tar.gz").unlink()
        self.assertIn("could not download", self.fetch(2))
        self.assertEqual(list(self.target.iterdir()), [])
