#!/usr/bin/env python3
"""The adapter for python-snappy. It takes the protocol from python_zlib.py, beside it."""

import snappy  # type: ignore
from snappy import _snappy
from python_zlib import read_message, write_message

# Any other exception ends the adapter, and counts as a crash.
REFUSALS = (snappy.UncompressError, _snappy.CompressedLengthError,
            _snappy.InvalidCompressedInputError)


def decode(codec: str, stream: bytes) -> bytes:
    if codec == "snappy":
        return bytes(snappy.uncompress(stream))
    decompressor = snappy.StreamDecompressor()
    return bytes(decompressor.decompress(stream) + decompressor.flush())


def encode(codec: str, data: bytes) -> bytes:
    if codec == "snappy":
        return bytes(snappy.compress(data))
    return bytes(snappy.StreamCompressor().add_chunk(data))


def main() -> None:
    codec = read_message()[1]["codec"]
    if codec not in ("snappy", "snappy-framed"):
        return write_message("unsupported", f"python-snappy has no {codec}".encode())
    write_message("ready decode encode", b"python-snappy")
    while True:
        verb, fields, body = read_message()
        try:
            output = (decode if verb == "decode" else encode)(codec, body)
            header, body = ("ok", output) if len(output) <= int(fields["limit"]) else ("full", b"")
        except REFUSALS as error:
            header, body = "reject", str(error).encode()
        write_message(f"{header} id={fields['id']}", body)


if __name__ == "__main__":
    main()
