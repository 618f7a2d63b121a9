"""LZ4 and Snappy from the outside, beside the `lz4` tool."""

import itertools
import random
import resource
import shutil
import struct
import subprocess

from cli.testing.harness import PROGRAM, QUOTED_PROGRAM, SANITIZED, ProgramTest
from cli.testing.verifying import ADAPTER_SOURCES, ADAPTERS, PLANTED_ADAPTER, VerifyTest, failures

MIB = 1 << 20
TEXT = b"".join(b"line %d of %d\n" % (number, number % 7) for number in range(20000))
DATA = TEXT + random.Random(1).randbytes(70_000) + bytes(70_000) + TEXT[:5000]


class Lz4Tool(ProgramTest):
    def setUp(self):
        super().setUp()
        if not shutil.which("lz4"):
            self.skipTest("lz4 is not installed")
        (self.folder / "dictionary").write_bytes(TEXT[:70_000])

    def tool(self, *arguments, data):
        (self.folder / "input").write_bytes(data)
        return subprocess.run(["lz4", *arguments, "-f", "input", "stdout"], check=True,
                              capture_output=True, cwd=self.folder).stdout

    def test_we_read_what_it_writes_with_any_flags(self):
        choices = [[["-1"], ["-12"], ["--fast=9"]], [["-B4"], ["-B7"], ["-B1000"]], [[], ["-BD"]],
                   [[], ["-BX", "--content-size"], ["--no-frame-crc"]], [[], ["-D", "dictionary"]]]
        combinations = [sum(parts, []) for parts in itertools.product(*choices)]
        for flags in [*combinations[::7 if SANITIZED else 1], ["-l"], ["-B5"], ["-B6", "-BD"]]:
            dictionary = ["--dictionary", "dictionary"] if "-D" in flags else []
            with self.subTest(flags):
                stream = self.tool(*flags, data=DATA)
                self.assertEqual(self.lzcheck("decompress", *dictionary, stdin=stream).stdout, DATA)

    def test_we_read_its_frames_one_after_another(self):
        parts = [([], b""), (["-l"], TEXT), (["-BD"], b"x"), (["-l"], bytes(9 * MIB)), ([], TEXT)]
        stream = b"".join(self.tool(*flags, data=data) for flags, data in parts)
        self.assertEqual(self.lzcheck("decompress", stdin=stream).stdout,
                         b"".join(data for _, data in parts))

    def test_it_reads_what_we_write_with_any_parameters(self):
        options = ["linked=1", "block-checksum=1", "content-checksum=0", "content-size=1"]
        choices = [[*itertools.compress(options, bits), "block-size=4"]
                   for bits in itertools.product([0, 1], repeat=len(options))]
        for parameters in [*choices, [], ["legacy=1"], ["dictionary-id=7"]]:
            for data in b"", DATA:
                with self.subTest(parameters, size=len(data)):
                    words = ["--param", ",".join(parameters)] if parameters else []
                    stream = self.lzcheck("compress", "--codec", "lz4", *words, stdin=data).stdout
                    self.assertEqual(self.tool("-d", data=stream), data)
        stream = self.lzcheck("compress", "--codec", "lz4", "--dictionary", "dictionary",
                              stdin=DATA).stdout
        self.assertEqual(self.tool("-d", "-D", "dictionary", data=stream), DATA)


class Memory(ProgramTest):
    def setUp(self):
        super().setUp()
        if SANITIZED:
            self.skipTest("the sanitizers need memory of their own")

    def test_five_gibibytes_pass_through_pipes_in_32_mebibytes(self):
        for codec in "lz4", "snappy-framed":
            commands = [["head", "-c", "5G", "/dev/zero"], [PROGRAM, "compress", "--codec", codec],
                        [PROGRAM, "decompress"], ["wc", "-c"]]
            with self.subTest(codec):
                processes = []
                for command in commands:
                    # No process can hold more than its whole data segment.
                    processes.append(subprocess.Popen(
                        command, stdin=processes[-1].stdout if processes else None,
                        stdout=subprocess.PIPE, preexec_fn=limit_data))
                for process in processes[:-1]:
                    process.stdout.close()
                self.assertEqual(int(processes[-1].communicate()[0]), 5 << 30)
                self.assertEqual([process.wait() for process in processes], [0] * 4)

    def test_a_declared_size_allocates_nothing(self):
        frame = b"frame bd=0x70\ncontent-size 1000000000\nheader-checksum\nend-mark\n"
        for codec, stream in [
                ("snappy", b"\xff\xff\xff\xff\x03\x00a"), ("snappy", b"\xff\xff\xff\xff\x0f\x00a"),
                ("snappy", b"\x80\x80\x80\x80\x02\xfc\xff\xff\xff\x1fa"),
                ("lz4", self.lzcheck("assemble", stdin=frame).stdout),
                ("lz4", struct.pack("<II", 0x184D2A50, 0xFFFFFFFF))]:
            for side in [], ["--impl", "reference"]:
                with self.subTest(stream=stream, side=side):
                    done = subprocess.run([PROGRAM, "decompress", "--codec", codec, *side],
                                          input=stream, capture_output=True, preexec_fn=limit_data)
                    self.assertEqual(done.returncode, 1, done.stderr)
                    self.assertRegex(done.stderr, b"length-mismatch|truncated")


def limit_data():
    resource.setrlimit(resource.RLIMIT_DATA, (28 * MIB, 28 * MIB))


class Verifying(VerifyTest):
    def planted(self, codec, fault, *arguments, **options):
        return self.verify("--adapter", f"'{PLANTED_ADAPTER}' {codec} {fault}", *arguments,
                           codec=codec, **options)

    def test_the_libraries_fail_only_what_their_lists_name(self):
        frames = [f"lz4/{family}/*"
                  for family in ("linked", "zero-*", "bad-*", "abandoned", "encode-flush")]
        for library, codec, filters in [("liblz4", "lz4-block", []), ("liblz4", "lz4", frames),
                                        ("libsnappy", "snappy", [])]:
            with self.subTest(codec):
                [known] = ADAPTER_SOURCES.glob(f"{library}-*-known.txt")
                report = self.verify("--adapter", f"'{ADAPTERS / library}'", "--known", known,
                                     "--shard", "1/16" if SANITIZED and not filters else "1/1",
                                     codec=codec, filters=filters)
                self.assertGreater(report["summary"]["passed"], 50)

    def test_old_memory_in_the_output_is_named_and_fails_at_any_strictness(self):
        report = self.planted("lz4-block", "offset_0_leaves_old_bytes", "--strictness", "must",
                              filters=["lz4-block/zero-offset/*"], exit_code=1)
        self.assertEqual({each["outcome"] for each in failures(report)}, {"exposed-memory"})
        self.planted("lz4-block", "offset_0_yields_zeros", "--strictness", "must",
                     filters=["lz4-block/zero-offset/*"])

    def test_buffers_are_tried_exact_and_roomy(self):
        for codec, fault, families in [
                ("lz4-block", "offset_unchecked_with_room_to_spare", ["roomy-output/too-far"]),
                ("lz4-block", "match_near_the_end_needs_spare_room", ["basic"]),
                ("snappy", "offset_unchecked_near_the_end", ["exact-output/too-far"])]:
            with self.subTest(fault):
                self.planted(codec, fault, filters=[f"{codec}/{name}/*" for name in families],
                             exit_code=1)

    def test_a_command_is_told_the_size(self):
        command = f"{QUOTED_PROGRAM} decompress --codec lz4-block --max-output "
        self.verify("--decoder", command + "{size}", codec="lz4-block", filters=["*/basic/*"])
        self.verify("--decoder", command + "$(({size} - 1))", codec="lz4-block",
                    filters=["*/basic/text"], exit_code=1)

    def test_a_program_that_reads_zip_files_takes_deflate(self):
        if not shutil.which("unzip"):
            self.skipTest("unzip is not installed")
        options = {"codec": "deflate", "filters": ["deflate/basic/*", "deflate/bad-nlen/*"]}
        self.verify("--zip", "--decoder", "unzip -p {in}", **options)
        self.verify("--decoder", "unzip -p {in}", exit_code=1, **options)
        self.assertIn("no method for lz4",
                      self.verify("--zip", "--decoder", "cat", codec="lz4", exit_code=2))
