"""This build keeps the promises of each release under corpus/released. It may add, never drop."""

import functools
import json
import lzma
import os
import shutil
import tempfile
import unittest
from pathlib import Path

from scripts.release_surface import CHECKSUMS, CORRECTIONS, Build, checksums, json_keys

ROOT = Path(__file__).resolve().parents[1]
BUILD = Build(Path(os.environ.get("LZCHECK_BUILD", ROOT / "build" / "release")).resolve())
RELEASES = sorted(path for path in (ROOT / "corpus" / "released").iterdir() if path.is_dir())


def lines_of(path):
    data = path.read_bytes()
    return (lzma.decompress(data) if path.suffix == ".xz" else data).decode().splitlines()


def id_of(vector):
    return vector.split()[-1]


def corrected(vectors, corrections):
    """The released vectors, with the line of each corrected one replaced."""
    by_id = {id_of(vector): vector for vector in vectors}
    has_reason = False
    for line in map(str.strip, corrections):
        if not line or line.startswith("#"):
            has_reason = bool(line.strip("# ")) or (has_reason and bool(line))
        elif not has_reason:
            raise ValueError(f"{CORRECTIONS}: no comment gives the reason for '{line}'")
        elif by_id.get(id_of(line), line) == line:
            raise ValueError(f"{CORRECTIONS}: '{line}' corrects no vector of the release")
        else:
            by_id[id_of(line)] = line
    return list(by_id.values())


def lost_keys(pinned, document):
    """A figure may be null in one run and not in another, so null agrees with every type."""
    found = json_keys(document)
    paths = {path for path, _ in found}
    return [f"{path} {kind}" for path, kind in (key.rsplit(" ", 1) for key in pinned)
            if not ({(path, kind), (path, "null")} & found or (kind == "null" and path in paths))]


def for_each_release(test):
    @functools.wraps(test)
    def run(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            with self.subTest(release=release.name):
                test(self, release)
    return run


class Released(unittest.TestCase):
    def scratch(self):
        folder = Path(tempfile.mkdtemp(prefix="lzcheck released "))
        self.addCleanup(shutil.rmtree, folder)
        return folder

    def assert_kept(self, pinned, present, advice=""):
        self.assertTrue(pinned)
        lost = sorted(set(pinned) - set(present))
        if lost:
            self.fail("\n".join([f"{len(lost)} dropped or changed. {advice}", *lost[:20]]))

    @for_each_release
    def test_the_pin_itself_is_unchanged(self, release):
        self.assertEqual(set(checksums(release)), set(lines_of(release / CHECKSUMS)))

    @for_each_release
    def test_subcommands_and_flags(self, release):
        self.assert_kept(lines_of(release / "flags.txt"), BUILD.flags())

    @for_each_release
    def test_cmake_targets(self, release):
        self.assert_kept(lines_of(release / "cmake-targets.txt"), BUILD.cmake_targets())

    @for_each_release
    def test_documented_paths(self, release):
        for path, kind in map(str.split, lines_of(release / "paths.txt")):
            with self.subTest(path=path):
                self.assertTrue((ROOT / path).is_file(), "it is gone")
                self.assertTrue(kind == "file" or os.access(ROOT / path, os.X_OK), "it cannot run")

    @for_each_release
    def test_vectors(self, release):
        corrections = lines_of(release / CORRECTIONS) if (release / CORRECTIONS).exists() else []
        self.assert_kept(corrected(lines_of(release / "vectors.txt.xz"), corrections),
                         BUILD.vectors(), f"A corrected vector belongs in {CORRECTIONS}.")

    @for_each_release
    def test_a_known_failure_list_may_name_any_case(self, release):
        """`verify` reports each entry that matches no case, whichever cases it runs."""
        case, control = "gzip/basic/stored", "gzip/basic/no-such-case"
        entries = [entry for entry in lines_of(release / "case-ids.txt.xz") if entry != case]
        folder = self.scratch()
        (folder / "known.txt").write_text("\n".join([*entries, control]))
        done = BUILD.shell(f"lzcheck verify --codec gzip --decoder 'lzcheck decompress' --json -"
                           f" --filter {case} --known known.txt", folder)
        self.assertEqual(done.returncode, 1, done.stderr[-2000:])
        problems = json.loads(done.stdout)["problems"]
        self.assertEqual([problem for problem in problems if control not in problem][:20], [])
        self.assertEqual(len(problems), 1, "the control entry has to be reported")

    @for_each_release
    def test_stored_files_exit_codes_and_json_keys(self, release):
        files = shutil.copytree(release, self.scratch() / "release") / "files"
        for check in json.loads((release / "checks.json").read_text()):
            with self.subTest(command=check["command"]):
                if "needs" in check and BUILD.lacks(check["needs"]):
                    self.skipTest(f"needs {check['needs']}")
                done = BUILD.shell(check["command"], files)
                self.assertEqual(done.returncode, check["exit"],
                                 done.stdout[-1000:] + done.stderr[-1000:])
                if "keys" in check:
                    self.assertEqual(lost_keys(check["keys"], json.loads(done.stdout)), [])


class Rules(unittest.TestCase):
    def test_a_correction_needs_a_reason_and_a_released_vector_that_it_changes(self):
        old, new, other = "1 must reject a/b", "1 may reject a/b", "2 must accept a/c"
        self.assertEqual(corrected([old, other], ["# Why.", new]), [new, other])
        for corrections in [[new], ["#", new], ["# Why.", "", new], ["# Why.", old],
                            ["# Why.", "1 may reject a/z"]]:
            with self.subTest(corrections=corrections), self.assertRaises(ValueError):
                corrected([old, other], corrections)

    def test_a_key_may_be_added_but_not_dropped_moved_or_given_another_type(self):
        pinned = [".a[].b number"]
        self.assertEqual(lost_keys(pinned, {"a": [{"b": 1.5, "c": 2}]}), [])
        for document in [{"a": [{"c": 1}]}, {"a": [], "b": 1}, {"a": [{"b": "1"}]}]:
            self.assertEqual(lost_keys(pinned, document), pinned)
