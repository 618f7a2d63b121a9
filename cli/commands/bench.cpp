#include "cli/bench/subcommands.hpp"

namespace lzcheck::cli {

void add_bench(Command& program) {
  Command bench = program.subcommand("bench", "Measure speed and size, and catch regressions");
  add_bench_run(bench);
  add_bench_ab(bench);
  add_bench_compare(bench);
  add_bench_history(bench);
  bench.example("lzcheck bench ab --base 'old/gzip -c book' --candidate 'new/gzip -c book'");
}

}  // namespace lzcheck::cli
