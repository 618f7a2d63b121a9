#pragma once

#include <string>
#include <vector>

#include "bench/suite/job.hpp"

// Compressors that exist only as programs. One process takes all the files of a data set, from
// memory. Its time is its CPU time, less that of a start with nothing to do.
namespace lzcheck::bench {

/// A program and its options. Given the paths of files, it writes to standard output.
using Program = std::vector<std::string>;

// Each of these throws WrongResult if a program fails, or the two do not restore the files.
Job program_encoding_job(const Program& encoder, const Program& decoder, const Files& plain);
Job program_decoding_job(const Program& encoder, const Program& decoder, const Files& plain);

}  // namespace lzcheck::bench
