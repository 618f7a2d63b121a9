"""The command lines from which scripts/pin-release makes a pin.

All run in the pin's folder `files`. Those that store a file run once, to fill it. A `Check` goes
into the pin with its result, and is then repeated with every later build.
"""

from dataclasses import dataclass

PYTHON_ADAPTER = "python3 ../adapters/python_zlib.py"
FEW = "--codec gzip --filter 'gzip/basic/*'"
TOO_FAR = "--filter 'gzip/too-far/1-after-0-fixed-*'"
OURS = "--decoder 'lzcheck decompress --codec gzip'"
ACCEPTS_ALL = "--decoder 'lzcheck decompress --codec gzip 2>/dev/null; true'"
FUZZ = "lzcheck fuzz --codec gzip --seed 1 --cases 8 --jobs 1"
BENCH_RUN = "lzcheck bench run --filter encode/lzss --no-peers --repetitions 2 text"

# Other settings than a codec's defaults: a name, the codec, and options for writing and reading.
VARIANTS = [
    ("gzip-1", "gzip", "--level 1", ""),
    ("gzip-9", "gzip", "--level 9", ""),
    ("recycle-5-max", "recycle-5", "--level max", ""),
    ("zlib-dictionary", "zlib", "", "--dictionary dictionary"),
    ("deflate-dictionary", "deflate", "", "--dictionary dictionary"),
    ("lz77-narrow", "lz77", "", "--param window-bits=7,length-bits=3"),
    ("lzss-wide", "lzss", "", "--param window-bits=16,length-bits=8,min-length=4"),
    ("substring-wide", "substring", "", "--param window-bits=11"),
]


@dataclass(frozen=True)
class Check:
    command: str
    exit_code: int = 0
    keys: str = ""  # If it prints JSON: a pattern for the paths of the keys to hold.
    needs: str = ""  # See Build.lacks.


def stored_streams(codecs: list[str]) -> list[tuple[str, list[Check]]]:
    """For each stream of each codec, the command that writes it and the checks that read it."""
    streams = []
    for name, codec, writing, both in [(codec, codec, "", "") for codec in codecs] + VARIANTS:
        for path, raw in [(f"streams/{name}", ""), (f"payloads/{name}", "--raw")]:
            # A container names its own parameters.
            reading = "" if both.startswith("--param") and not raw else both
            reads = [f"lzcheck decompress --codec {codec} {raw} {reading} --impl {side} {path}"
                     for side in ("reference", "optimized")]
            streams.append((
                f"lzcheck compress --codec {codec} {raw} {writing} {both} text -o {path}",
                [Check(" ".join(read.split()) + " | cmp - text") for read in reads]))
    return streams


STORED_FILES = [
    "echo A message. >message; printf 0123456789abcdef >key",
    "cat streams/gzip-1 streams/gzip-9 >streams/two-members",
    "head -c 17000000 /dev/zero"
    " | lzcheck compress --codec lzss --param length-bits=16 -o streams/three-frames",
    "lzcheck channel hide --message message book -o channel/by-distance.gz",
    "lzcheck channel hide --message message --method length book -o channel/by-length.gz",
    "lzcheck channel sign --key-file key book -o channel/signed.gz",
    "lzcheck channel protect --strength 4 book -o channel/protected.gz",
    "cp channel/protected.gz channel/damaged.gz;"
    " printf '###' | dd of=channel/damaged.gz bs=1 seek=1500 conv=notrunc",
    *(f"lzcheck explain --codec {codec} streams/{codec} >listings/{codec}.txt"
      for codec in ("deflate", "zlib", "gzip", "lzss")),
    "head -c 200 streams/gzip >streams/cut; ! lzcheck explain streams/cut >listings/cut.txt",
    f"! lzcheck verify {FEW} {TOO_FAR} {ACCEPTS_ALL} --write-known reports/known.txt"
    " --name lax --json reports/verify-fail.json",
    f"lzcheck verify {FEW} {TOO_FAR} {OURS} --name ours --json reports/verify-pass.json",
    f"! {FUZZ} --decoder false --json reports/fuzz.json --write-known reports/fuzz-known.txt",
    *(f"lzcheck bench history reports/history.jsonl --add reports/{name}.json --commit c{run}"
      for run, name in enumerate(["bench-old"] * 5 + ["bench-new"] * 5)),
]

CHECKS = [
    # What users stored opens.
    *(Check(f"lzcheck decompress streams/{name} | cmp - text")
      for name in ("gzip", "zlib", "lzpp")),
    Check("lzcheck decompress streams/two-members | cmp - <(cat text text)"),
    Check("lzcheck decompress --threads 2 streams/three-frames"
          " | cmp - <(head -c 17000000 /dev/zero)"),
    *(Check(f"lzcheck channel {verb} --impl {side} channel/{rest}")
      for side in ("reference", "optimized")
      for verb, rest in [("reveal", "by-distance.gz | cmp - message"),
                         ("reveal", "by-length.gz | cmp - message"),
                         ("check", "signed.gz --key-file key"),
                         ("repair", "protected.gz | cmp - book"),
                         ("repair", "damaged.gz | cmp - book")]),
    *(Check(f"lzcheck assemble listings/{name}.txt | cmp - streams/{name}")
      for name in ("deflate", "zlib", "gzip", "lzss", "cut")),
    Check(f"lzcheck verify {FEW} {TOO_FAR} {ACCEPTS_ALL} --known reports/known.txt"),
    Check("lzcheck matrix reports/verify-pass.json reports/verify-fail.json --html page.html"
          " | grep lax"),
    Check("lzcheck bench history reports/history.jsonl --add reports/bench-new.json --commit c10"),
    Check("lzcheck bench compare reports/bench-old.json reports/bench-old.json"),

    # An adapter of the release is still understood.
    *(Check(f"lzcheck verify --codec {codec} --adapter '{PYTHON_ADAPTER}' --jobs 1"
            " --filter '*/basic/*' --filter '*/encode*/run/a-258'") for codec in ("zlib", "gzip")),

    # JSON keys.
    Check(f"lzcheck verify {FEW} {OURS} --json -", keys=".*"),
    *(Check(f"lzcheck verify {FEW} --decoder '{subject}' --save saved --json -", 1, keys=".*")
      for subject in ("cat", "cat >/dev/null; echo no >&2; exit 3", "kill -KILL $$")),
    Check(f"{FUZZ} --decoder false --json -", 1, keys=".*"),
    Check(f"{FUZZ} --decoder false --known reports/fuzz-known.txt --json -", 1, keys=".*"),
    Check("lzcheck vectors export --codec zlib --max-size 100 exported >&2"
          " && cat exported/manifest.json", keys=".*"),
    Check("lzcheck vectors export --codec lzss --max-size 100 exported-lzss >&2"
          " && cat exported-lzss/manifest.json", keys=".*"),
    Check("lzcheck channel vectors exported-channel >&2 && cat exported-channel/manifest.json",
          keys=".*"),
    Check("lzcheck channel capacity book --json -", keys=".*"),
    Check("lzcheck analyze text --json -", keys=".*"),
    Check("lzcheck papers --study lz77-limit --json -", keys=".*", needs="corpora"),
    Check("lzcheck bench compare reports/bench-old.json reports/bench-new.json --json -", 1,
          keys=".*"),
    Check("lzcheck bench history reports/history.jsonl --json -", keys=".*"),
    Check("lzcheck bench history new.jsonl --add reports/bench-old.json --commit c0 >&2"
          " && cat new.jsonl", keys=".*"),
    # Either verdict will do, since it depends on the machine.
    Check("lzcheck bench ab --base true --candidate true --threshold 100 --seconds 5 --json -"
          " || test $? = 1", keys=".*"),
    # The other keys are Google Benchmark's.
    Check(f"{BENCH_RUN} --json -", needs="lzcheck-bench",
          keys=r".*\.(processor|simd_level|compiler|commit|version|\w+_bytes)"),

    # Exit 1 is a finding, and exit 2 wrong usage or set-up.
    Check("lzcheck --version"),
    Check(f"{FUZZ} {OURS}"),
    Check(f"lzcheck verify {FEW} {TOO_FAR} {ACCEPTS_ALL}", 1),
    Check(f"lzcheck verify {FEW} {TOO_FAR} {OURS} --known reports/known.txt", 1),
    Check("lzcheck decompress streams/cut", 1),
    Check("lzcheck decompress text", 1),
    Check("lzcheck decompress --max-output 100 streams/lzpp", 1),
    Check("cat streams/zlib key | lzcheck decompress", 1),
    Check("lzcheck explain streams/cut", 1),
    Check("echo nonsense | lzcheck assemble", 1),
    Check("lzcheck channel reveal streams/gzip", 1),
    Check("lzcheck channel check --key-file message channel/signed.gz", 1),
    Check("lzcheck channel hide --message book text", 1),
    Check("lzcheck no-such-subcommand", 2),
    Check("lzcheck compress --no-such-flag", 2),
    Check("lzcheck compress --codec no-such-codec text", 2),
    Check("lzcheck compress --codec lzss --param window-bits=99 text", 2),
    Check("lzcheck decompress no-such-file", 2),
    Check("lzcheck verify --codec gzip", 2),
    Check(f"lzcheck verify {FEW} --decoder ./no-such-program", 2),
    Check(f"lzcheck verify {FEW} --adapter true", 2),
    Check(f"lzcheck verify --codec gzip {OURS} --filter no-such-case", 2),
    Check("lzcheck matrix text", 2),
    Check("lzcheck bench compare text text", 2),
    Check("lzcheck bench ab --base false --candidate true", 2),
    Check("lzcheck papers --corpora no-such-folder", 2),
]
