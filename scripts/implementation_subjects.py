"""The subjects of scripts/implementations: what builds them, and the runs of `verify` for each."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

RESULTS = Path("build/implementations")
SOURCES = "conformance/adapters"
DEFLATE = ("deflate", "zlib", "gzip")
DEFLATE64 = ("deflate64",)
LZ4 = ("lz4", "lz4-block")
SNAPPY = ("snappy", "snappy-framed")
JARS = ":".join(f"/usr/share/java/{name}.jar" for name in [
    "lz4-java", "commons-compress", "snappy-java", "netty-buffer", "netty-codec", "netty-common",
    "netty-transport"])
SET_UP = f"""source scripts/setup.sh
install_packages "${{program_packages[@]}}" "${{adapter_packages[@]}}" \\
  "${{template_packages[@]}}" "${{subject_packages[@]}}"
command -v npm >/dev/null || install_packages npm
command -v javac >/dev/null || install_packages default-jdk-headless
command -v cargo >/dev/null || install_packages cargo
built=$PWD/{RESULTS}
cd {SOURCES}
for folder in node node/lz4 node/snappy node/zip; do
  (cd $folder && npm install --ignore-scripts --no-package-lock --no-audit --no-fund >&2)
done
(cd go && GO111MODULE=off GOPATH=/usr/share/gocode go build -o "$built/go-adapter" \\
  -tags pierrec,bkaradzic,golang,klauspost,snappystream)
for crate in rust rust/snap; do
  cargo build --quiet --release --manifest-path $crate/Cargo.toml --config rust/debian.toml \\
    --target-dir "$built"
done
javac -cp {JARS} -d "$built/java" JavaZip.java java/*.java"""


@dataclass(frozen=True)
class Run:
    codec: str
    kind: str  # The option of `verify` that takes the command.
    command: str
    name: str = ""  # For a subject that cannot tell its own version.
    options: tuple[str, ...] = ()
    part: str = ""  # Tells apart two runs of one command.

    def report(self) -> Path:
        """Named for the command without its folders, so that it outlasts a change of those."""
        words = re.sub(r"-cp \S+|\S*/", "", f"{self.codec} {self.kind} {self.command} {self.part}")
        return RESULTS / (re.sub(r"\W+", "-", words).strip("-") + ".json")


def output_of(*command: str) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def version_of(package: str) -> str:
    """Debian writes A+reallyB for a release B that has to sort as A."""
    version = output_of("dpkg-query", "-W", "-f", "${source:Upstream-Version}", package)
    return version.split("+really")[-1].split("+")[0]


def named(name: str, package: str) -> str:
    return f"{name} {version_of(package)}"


def library(command: str, codecs: tuple[str, ...], name: str = "",
            options: tuple[str, ...] = ()) -> list[Run]:
    return [Run(codec, "--adapter", command, name, options) for codec in codecs]


def tool(codec: str, name: str, decoder: str, encoder: str = "",
         options: tuple[str, ...] = ()) -> list[Run]:
    return [Run(codec, kind, command, name, options)
            for kind, command in (("--decoder", decoder), ("--encoder", encoder)) if command]


def only(*families: str) -> tuple[str, ...]:
    return tuple(word for family in families for word in ("--filter", f"*/{family}/*"))


def java(main_class: str) -> str:
    return f"java -cp {RESULTS}/java:{JARS} {main_class}"


NODE = f"node {SOURCES}/node"
GO = f"{RESULTS}/go-adapter"
# For a subject that hangs on some streams, and is to be tried on the rest all the same.
HANGS = ("--timeout", "0.5", "--max-timeouts", "0")


def deflate_runs(adapters: Path) -> list[Run]:
    flate2 = (f"flate2 {version_of('librust-flate2-dev')}, "
              f"miniz_oxide {version_of('librust-miniz-oxide-dev')}")
    stb = Path("/usr/include/stb/stb_image.h").read_text().split()[3].lstrip("v")
    in_all_framings = [
        f"{adapters}/zlib", f"{adapters}/libdeflate", f"{adapters}/isal",
        f"python3 {SOURCES}/python_zlib.py", f"java {SOURCES}/JavaZip.java", GO,
        f"{NODE}/zlib.js", f"{NODE}/pako.js", f"{NODE}/fflate.js"]
    # For the faults that users reported in their encoders.
    old_releases = ["pako.js pako-1.0.1", "pako.js pako-1.0.2", "fflate.js fflate-0.8.3"]
    return [
        *(run for command in in_all_framings for run in library(command, DEFLATE)),
        *library(f"{adapters}/stb", ("deflate", "zlib"), f"stb_image {stb}"),
        *library(f"{adapters}/beast", ("deflate",)),
        *library(f"{RESULTS}/release/flate2-adapter", DEFLATE, flate2),
        *library(f"{NODE}/tiny-inflate.js", ("deflate",), options=("--timeout", "2")),
        *(Run("deflate", "--adapter", f"{NODE}/{release}", options=("--only", "encode"))
          for release in old_releases),
        *tool("gzip", named("GNU gzip", "gzip"), "gzip -dc", "gzip -c"),
        *tool("gzip", named("pigz", "pigz"), "pigz -dc", "pigz -c"),
        *tool("gzip", named("BusyBox", "busybox"), "busybox gunzip", "busybox gzip"),
        *tool("gzip", named("p7zip", "p7zip-full"), "7z e -tgzip -si -so",
              "7z a -tgzip -si -so unused")]


def lz4_runs(adapters: Path) -> list[Run]:
    return [
        *library(f"{adapters}/liblz4", LZ4),
        *library(f"{adapters}/libarchive", ("lz4",)),
        # With -c, it would copy input that it does not recognise.
        *tool("lz4", named("lz4 tool", "lz4"), "lz4 -d", "lz4 -c"),
        *library(f"{GO} pierrec", LZ4, named("pierrec/lz4", "golang-github-pierrec-lz4-dev")),
        *library(f"{GO} bkaradzic", ("lz4-block",),
                 named("bkaradzic/go-lz4", "golang-github-bkaradzic-go-lz4-dev")),
        *library(java("Lz4Java"), LZ4, named("lz4-java", "liblz4-java")),
        *library(java("CommonsCompress"), LZ4, options=("--only", "decode")),
        # Its encoder is so slow on the longer inputs that the verdict would depend on the machine.
        *(Run(codec, "--adapter", java("CommonsCompress"),
              options=only("encode/short", "encode/tail"), part="encode") for codec in LZ4),
        *library(f"{NODE}/lz4/lz4js.js", LZ4, options=HANGS),
        *library(f"{NODE}/lz4/node-lz4.js", LZ4, options=HANGS),
        *library(f"{NODE}/lz4/lz4-napi.js", LZ4),
        *library(f"{NODE}/lz4/lz4-wasm.js", ("lz4-block",))]


def snappy_runs(adapters: Path) -> list[Run]:
    raw, framed = ("snappy",), ("snappy-framed",)
    python = f"/usr/bin/python3 -B {SOURCES}/python_snappy.py"
    python_name = named("python-snappy", "python3-snappy")
    return [
        *library(f"{adapters}/libsnappy", raw),
        *library(f"{GO} golang", SNAPPY, named("golang/snappy", "golang-github-golang-snappy-dev")),
        *library(f"{GO} klauspost", SNAPPY,
                 named("klauspost/compress", "golang-github-klauspost-compress-dev")),
        *library(f"{GO} snappystream", framed,
                 named("go-snappystream", "golang-github-mreiferson-go-snappystream-dev")),
        *library(f"{RESULTS}/release/snap-adapter", SNAPPY, named("snap", "librust-snap-dev")),
        *library(java("CommonsCompress"), SNAPPY),
        *library(java("SnappyJava"), framed, named("snappy-java", "libsnappy-java")),
        *library(java("Netty"), SNAPPY),
        *library(f"{NODE}/snappy/snappyjs.js", raw),
        *library(f"{NODE}/snappy/hysnappy.js", raw),
        *library(f"{NODE}/snappy/snappystream.js", framed),
        *library(f"{NODE}/snappy/snappystream.js verify", framed),
        *library(python, raw, python_name),
        # Nearly every request ends the process, so a few cases tell as much as all.
        *library(python, framed, python_name, only("basic"))]


def deflate64_runs() -> list[Run]:
    zipped = ("--zip",)
    # Node starts anew for each case, so zip.js meets only a few families.
    some = zipped + only("basic", "bit-buffer", "distance-code", "long-length", "sparse-code",
                         "window")
    return [
        *library(java("CommonsCompress"), DEFLATE64),
        Run("deflate64", "--decoder", "unzip -p {in}", named("unzip", "unzip"), zipped),
        Run("deflate64", "--decoder", "7zz e -so {in}", named("7-Zip", "7zip"), zipped),
        # With `-o -`, its exit code is 0 even after an error.
        Run("deflate64", "--decoder", "unar -q -nr -f -o {out}.d {in} && mv {out}.d/data {out}",
            named("unar", "unar"), zipped),
        Run("deflate64", "--decoder", f"{NODE}/zip/unzip.js", "zip.js 2.25.1", some),
        Run("deflate64", "--decoder", f"{NODE}/zip/unzip.js zip.js-2.8.26", "zip.js 2.8.26", some)]


def all_runs(adapters: Path) -> list[Run]:
    return deflate_runs(adapters) + deflate64_runs() + lz4_runs(adapters) + snappy_runs(adapters)
