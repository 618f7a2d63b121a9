"""The mutator, as a module for AFL_PYTHON_MODULE.

afl-fuzz cannot load sanitized code, so the mutator runs in the program that LZCHECK_MUTATOR names.
Each input, to it and back, is four bytes of length, low first, and then the bytes.
"""

import os
import subprocess

server: subprocess.Popen[bytes] | None = None


def init(seed: int) -> None:
    global server
    command = [os.environ["LZCHECK_MUTATOR"], "mutate", os.environ["LZCHECK_TARGET"], str(seed)]
    server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def fuzz(data: bytearray, _other: bytearray, max_size: int) -> bytearray:
    assert server and server.stdin and server.stdout
    server.stdin.write(len(data).to_bytes(4, "little") + data)
    server.stdin.flush()
    size = server.stdout.read(4)
    if len(size) < 4:
        raise RuntimeError("the mutator has ended")
    return bytearray(server.stdout.read(int.from_bytes(size, "little"))[:max_size])


def deinit() -> None:
    if server:
        server.communicate()
