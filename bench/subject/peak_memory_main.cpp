#include <sys/resource.h>

#include <fstream>

// Writes to a file the peak memory, in KiB, of the children that this process has waited for. A
// shell execs this program once its command has ended. The shell's own peak would mislead, because
// the peak of a process starts at the size of the one that spawns it.
int main(int argc, char** argv) {
  rusage usage = {};
  if (argc != 2 || getrusage(RUSAGE_CHILDREN, &usage) != 0) return 2;
  return (std::ofstream(argv[1]) << usage.ru_maxrss << std::flush) ? 0 : 2;
}
