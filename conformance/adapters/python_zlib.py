#!/usr/bin/env python3
"""An adapter for Python's zlib module, and a template for others: docs/adapters.md."""

import itertools
import sys
import zlib
from collections.abc import Iterator

WINDOW_BITS = {"deflate": -15, "zlib": 15, "gzip": 31}
FLUSHES = {"sync": zlib.Z_SYNC_FLUSH, "full": zlib.Z_FULL_FLUSH}
STRATEGIES = {"default": zlib.Z_DEFAULT_STRATEGY, "filtered": zlib.Z_FILTERED,
              "huffman-only": zlib.Z_HUFFMAN_ONLY, "rle": zlib.Z_RLE, "fixed": zlib.Z_FIXED}
CAPABILITIES = ("decode encode input-chunks output-chunks chunk-lists consumed unfinished pause "
                "flush steps=sync,full,finish window-bits levels=0,1,2,3,4,5,6,7,8,9 "
                f"option:mem-level=8,1,2,3,4,5,6,7,9 option:strategy={','.join(STRATEGIES)}")
Fields = dict[str, str]


def read_message() -> tuple[str, Fields, bytes]:
    def field() -> bytes:
        size = sys.stdin.buffer.read(4)
        if not size:
            sys.exit(0)
        return sys.stdin.buffer.read(int.from_bytes(size, "big"))

    verb, *words = field().decode().split()
    return verb, dict(word.split("=", 1) for word in words), field()


def write_message(header: str, body: bytes) -> None:
    for field in (header.encode(), body):
        sys.stdout.buffer.write(len(field).to_bytes(4, "big") + field)
    sys.stdout.buffer.flush()


def sizes(fields: Fields, key: str) -> Iterator[int]:
    """The sizes that `in=` or `out=` lists. The last one repeats."""
    listed = [int(size) for size in fields.get(key, str(sys.maxsize)).split(",")]
    return itertools.chain(listed, itertools.repeat(listed[-1]))


def chunks(data: bytes, chunk_sizes: Iterator[int]) -> Iterator[memoryview]:
    rest = memoryview(data)
    while rest:
        size = next(chunk_sizes)
        yield rest[:size]
        rest = rest[size:]


class Decoder:
    """Decodes a stream, or a series of gzip members, as its input arrives."""

    def __init__(self, codec: str, fields: Fields, dictionary: bytes) -> None:
        self.codec = codec
        self.inflater = zlib.decompressobj(WINDOW_BITS[codec], dictionary)
        self.rooms = filter(None, sizes(fields, "out"))  # To the module, 0 means no limit.
        self.limit = int(fields["limit"])
        # Each call copies the input that it leaves. Where it leaves much, it is given less.
        self.most_input = 4096 if "out" in fields else sys.maxsize
        self.output = bytearray()
        self.consumed = 0

    def feed(self, chunk: memoryview) -> bool:
        """Takes all the output that the chunk yields. Returns False if no more input is wanted."""
        while len(self.output) <= self.limit:
            if self.inflater.eof:
                if not chunk or self.codec != "gzip" or chunk[0] != 0x1F:
                    return not chunk
                self.inflater = zlib.decompressobj(WINDOW_BITS[self.codec])
                self.most_input = 4096
            given = chunk[:self.most_input]
            room = min(next(self.rooms), self.limit + 1 - len(self.output))
            data = self.inflater.decompress(given, room)
            self.output += data
            left = self.inflater.unused_data if self.inflater.eof else self.inflater.unconsumed_tail
            self.consumed += len(given) - len(left)
            chunk = chunk[len(given) - len(left):]
            if not chunk and len(data) < room:
                return True
        return False


def decode(codec: str, fields: Fields, dictionary: bytes, stream: bytes) -> tuple[str, bytes]:
    decoder = Decoder(codec, fields, dictionary)
    chunk_sizes = sizes(fields, "in")
    pause = int(fields.get("pause", len(stream)))
    wants_more = all(map(decoder.feed, chunks(stream[:pause], chunk_sizes)))
    paused = len(decoder.output)
    if wants_more:
        all(map(decoder.feed, chunks(stream[pause:], chunk_sizes)))
    if len(decoder.output) > decoder.limit:
        return "full", b""
    if not decoder.inflater.eof:
        return "reject unfinished=1", b"the stream has not ended"
    return f"ok consumed={decoder.consumed} paused={paused}", bytes(decoder.output)


def encode(codec: str, fields: Fields, dictionary: bytes, data: bytes) -> tuple[str, bytes]:
    """The module takes no output buffer here, so `out=` has no effect."""
    bits = int(fields.get("window-bits", 15))
    settings = (int(fields.get("level", 6)), zlib.DEFLATED,
                {"deflate": -bits, "zlib": bits, "gzip": bits + 16}[codec],
                int(fields.get("option:mem-level", 8)),
                STRATEGIES[fields.get("option:strategy", "default")])
    deflater = (zlib.compressobj(*settings, dictionary) if dictionary
                else zlib.compressobj(*settings))
    chunk_sizes = sizes(fields, "in")
    output = bytearray()
    marks = []
    steps = f"{fields['flush']},sync" if "flush" in fields else fields.get("steps", "")
    for step in steps.split(","):
        if step in FLUSHES:
            output += deflater.flush(FLUSHES[step])
            marks.append(str(len(output)))
        elif step == "0":
            output += deflater.compress(b"")
        elif step.isdigit():
            output += b"".join(map(deflater.compress, chunks(data[:int(step)], chunk_sizes)))
            data = data[int(step):]
    # The order to finish always has a call of its own, with or without the step.
    output += b"".join(map(deflater.compress, chunks(data, chunk_sizes))) + deflater.flush()
    key = "flushed" if "flush" in fields else "marks"
    return f"ok {key}={','.join(marks)}" if marks else "ok", bytes(output)


def main() -> None:
    codec = read_message()[1]["codec"]
    if codec not in WINDOW_BITS:
        return write_message("unsupported", b"zlib has only " + ", ".join(WINDOW_BITS).encode())
    name = f"Python {sys.version.split()[0]}, zlib {zlib.ZLIB_RUNTIME_VERSION}"
    write_message(f"ready {CAPABILITIES}{'' if codec == 'gzip' else ' dictionary'}", name.encode())
    while True:
        verb, fields, body = read_message()
        split = int(fields.get("dictionary", 0))
        work = decode if verb == "decode" else encode
        try:
            header, body = work(codec, fields, body[:split], body[split:])
        except zlib.error as error:  # Any other exception ends the adapter, and counts as a crash.
            header, body = "reject", str(error).encode()
        write_message(f"{header} id={fields['id']}", body)


if __name__ == "__main__":
    main()
