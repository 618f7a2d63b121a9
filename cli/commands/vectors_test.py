"""`vectors`, and the pins in corpus/vectors."""

import difflib
import json
import subprocess
import zlib

from cli.testing.harness import ROOT, SANITIZED, ProgramTest

VALIDATE = ("import json, jsonschema; jsonschema.validate(json.load(open('manifest.json')), "
            "json.load(open('manifest.schema.json')))")


class Vectors(ProgramTest):
    def test_exported_files_serve_with_no_runner(self):
        choice = ("--filter", "zlib/dictionary/*", "--filter", "zlib/bad-*", "--filter", "lzss/*")
        self.lzcheck("vectors", "export", "out", *choice)
        out = self.folder / "out"
        manifest = json.loads((out / "manifest.json").read_text())
        listed = self.lzcheck("vectors", "list", *choice).stdout.decode().split()
        self.assertEqual([vector["id"] for vector in manifest["vectors"]], listed)
        subprocess.run(["/usr/bin/python3", "-c", VALIDATE], cwd=out, check=True)

        expectations = set()
        for vector in manifest["vectors"]:
            if vector["codec"] != "zlib" or vector["level"] == "may":
                continue
            files = {key: (out / vector[key]).read_bytes()
                     for key in ("stream", "output", "dictionary") if key in vector}
            inflater = zlib.decompressobj(zdict=files.get("dictionary", b""))
            try:
                output = inflater.decompress(files["stream"])
            except zlib.error:
                output = None
            self.assertEqual(output if inflater.eof else None, files.get("output"), vector["id"])
            expectations.add(vector["expect"])
        self.assertEqual(expectations, {"accept", "reject"})

    def test_an_empty_choice_is_an_error(self):
        self.lzcheck("vectors", "list", "--codec", "lz77", "--filter", "none", exit_code=2)
        done = self.lzcheck("vectors", "list", "--codec", "lz77", "--filter", "*",
                            "--filter", "typo", exit_code=2)
        self.assertIn(b"'typo'", done.stderr)

    def test_every_vector_is_pinned(self):
        codecs = self.lzcheck("codecs").stdout.decode().split()
        pins = ROOT / "corpus" / "vectors"
        self.assertEqual(sorted(path.stem for path in pins.iterdir()), sorted(codecs))
        # The sanitized build is clang's, so one of each family shows that compilers agree.
        families = ["deflate", "lz4", "snappy-framed", "lzss", "recycle-6", "substring", "difflz",
                    "lzpp"]
        for codec in families if SANITIZED else codecs:
            now = self.lzcheck("vectors", "digests", "--codec", codec).stdout.decode().splitlines()
            pinned = (pins / f"{codec}.txt").read_text().splitlines()
            changes = list(difflib.unified_diff(pinned, now, n=0, lineterm=""))[:20]
            self.assertEqual(changes, [], "if the change is meant, run scripts/pin-vectors")

    def test_the_corpus_folder_stays_small(self):
        files = [path for path in (ROOT / "corpus").rglob("*") if path.is_file()
                 and path.parent.name != "golden"]
        self.assertLess(sum(path.stat().st_size for path in files), 5_000_000)
