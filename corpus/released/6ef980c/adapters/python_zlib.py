#!/usr/bin/env python3
"""An adapter for Python's zlib module, and a template for others: docs/adapters.md."""

import sys
import zlib
from collections.abc import Iterator

WINDOW_BITS = {"deflate": -15, "zlib": 15, "gzip": 31}
CAPABILITIES = "decode encode input-chunks consumed flush levels=1,6,9"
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


def chunks(data: bytes, fields: Fields) -> Iterator[bytes]:
    first, rest = map(int, fields.get("in", f"{len(data)},1").split(","))
    yield data[:first]
    for start in range(first, len(data), rest):
        yield data[start:start + rest]


def decode(codec: str, fields: Fields, dictionary: bytes, stream: bytes) -> tuple[str, bytes]:
    output = bytearray()
    consumed = 0
    limit = int(fields["limit"])
    inflater = zlib.decompressobj(WINDOW_BITS[codec], dictionary)
    for chunk in map(memoryview, chunks(stream, fields)):
        most = len(chunk)
        while chunk:
            if inflater.eof:
                if codec != "gzip" or chunk[0] != 0x1F:
                    return f"ok consumed={consumed}", bytes(output)
                inflater = zlib.decompressobj(WINDOW_BITS[codec])
                most = 4096  # Each member's end copies all the input that was given after it.
            given = chunk[:most]
            output += inflater.decompress(given, limit + 1 - len(output))
            if len(output) > limit:
                return "full", b""
            used = len(given) - len(inflater.unused_data)
            consumed += used
            chunk = chunk[used:]
    if not inflater.eof:
        return "reject", b"the stream has not ended"
    return f"ok consumed={consumed}", bytes(output)


def encode(codec: str, fields: Fields, dictionary: bytes, data: bytes) -> tuple[str, bytes]:
    level = int(fields.get("level", 6))
    if dictionary:
        deflater = zlib.compressobj(level, wbits=WINDOW_BITS[codec], zdict=dictionary)
    else:
        deflater = zlib.compressobj(level, wbits=WINDOW_BITS[codec])
    place = int(fields.get("flush", 0))
    start = b""
    if "flush" in fields:
        start = deflater.compress(data[:place]) + deflater.flush(zlib.Z_SYNC_FLUSH)
    rest = b"".join(map(deflater.compress, chunks(data[place:], fields))) + deflater.flush()
    return f"ok flushed={len(start)}", start + rest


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
