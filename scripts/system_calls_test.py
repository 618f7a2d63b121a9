"""What only Linux or glibc has stays in support/system/linux.cpp, so that others can build."""

import re
import subprocess
import unittest

from cli.testing.harness import BUILD, SANITIZED
from scripts.includes_test import sources

FUNCTIONS = """syscall prctl pipe2 dup3 accept4 ppoll memfd_create mallopt malloc_trim mremap
    sched_[gs]etaffinity pthread_[gs]etaffinity_np clock_getcpuclockid sigtimedwait close_range
    epoll_\\w+ eventfd signalfd timerfd_\\w+ inotify_\\w+ pidfd_\\w+ vmsplice sendfile
    copy_file_range fallocate posix_fallocate posix_fadvise getrandom getauxval memrchr mempcpy
    rawmemchr execvpe get_nprocs sigabbrev_np""".split()
LINUX_ONLY = re.compile("|".join([
    rf"\b(?:{'|'.join(FUNCTIONS)})\(",
    r"\b(?:environ|program_invocation_\w+|MADV_\w*HUGEPAGE|MADV_POPULATE_\w+|MAP_POPULATE)\b",
    r"\b(?:MAP_HUGETLB|O_TMPFILE|O_PATH|F_[GS]ETPIPE_SZ|RUSAGE_THREAD|st_[acm]tim)\b",
    r'"/(?:proc|sys|dev/shm)\b[^"]*',
    r"<(?:linux/\w+|malloc|endian|byteswap|sys/(?:auxv|prctl|syscall|epoll|sysinfo))\.h>",
]))

# The few that cannot go through support/system, and why each does no harm.
ALLOWED = {
    # The optimized codecs may not use support/. It is only advice, under #ifdef.
    "optimized/lz77/gram_chains.cpp": {"MADV_HUGEPAGE"},
    # Built on Linux alone.
    "optimized/kernels/highway_runtime.cpp": {"<sys/auxv.h>", "getauxval("},
    # Built only where AFL++ is found, for Linux.
    "fuzz/engines/afl.cpp": {"<sys/prctl.h>", "prctl("},
    # A name that users may give; nothing opens it.
    "support/io/output_file.cpp": {'"/proc/self/fd/'},
    # POSIX has it, but in no header.
    "support/system/posix.cpp": {"environ"},
}


def linux_only_in(text):
    return set(LINUX_ONLY.findall(re.sub(r"(?m)(^|\s)//.*", "", text)))


def imported_by(program):
    listed = subprocess.check_output(["nm", "-D", "--undefined-only", program], text=True)
    return set(re.findall(r" U (\w+)", listed))


class SystemCalls(unittest.TestCase):
    maxDiff = None

    def test_they_stay_in_their_file(self):
        found = {path: linux_only_in(text) for path, text in sources()
                 if not path.endswith("_test.cpp")}
        self.assertIn("pipe2(", found.pop("support/system/linux.cpp"))
        self.assertEqual({path: names for path, names in found.items() if names}, ALLOWED,
                         "add a function to support/system/system.hpp")

    def test_each_kind_is_seen(self):
        for line in ['open("/proc/self/exe")', "#include <malloc.h>", "::pipe2(ends, 0)",
                     "fcntl(end, F_SETPIPE_SZ, 1)"]:
            self.assertTrue(linux_only_in(line), line)
        self.assertFalse(linux_only_in('#include "support/process/a.hpp"  // Not pipe2(), environ'))

    @unittest.skipIf(SANITIZED, "the sanitizers stand in for these functions")
    def test_the_posix_program_is_linked_without_them(self):
        names = {"pipe2", "prctl", "mallopt"}
        self.assertEqual(imported_by(BUILD / "tests/lzcheck-posix") & names, set())
        if "LZCHECK_POSIX:BOOL=OFF" in (BUILD / "CMakeCache.txt").read_text():
            self.assertLessEqual(names, imported_by(BUILD / "lzcheck"))
