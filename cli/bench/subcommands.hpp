#pragma once

#include "cli/command.hpp"

namespace lzcheck::cli {

void add_bench_run(Command& bench);
void add_bench_ab(Command& bench);
void add_bench_compare(Command& bench);
void add_bench_history(Command& bench);

}  // namespace lzcheck::cli
