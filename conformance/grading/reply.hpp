#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/grading/grade.hpp"

namespace lzcheck::conformance {

enum class Ending {
  accept,
  reject,
  full,  ///< The output passed its limit or its buffer.
  crash,
  timeout,
  other_exit,  ///< An exit code that `--reject-exit` does not list.
};

struct Reply {
  Ending ending = Ending::accept;
  std::optional<int> exit_code = {};
  std::optional<int> signal = {};
  std::string message = {};    ///< The start of standard error, or an adapter's reason.
  bool ignored_input = false;  ///< It read no byte of a non-empty input.
  std::optional<std::uint64_t> consumed = {};
  std::optional<std::uint64_t> flushed = {};  ///< The size of the output after the flush.
  std::vector<std::uint64_t> marks = {};      ///< The same for each flush among the steps.
  std::optional<std::uint64_t> bound = {};    ///< The most output that the encoder promises.
  std::optional<std::uint64_t> paused = {};   ///< The size of the output at the pause.
  bool unfinished = false;                    ///< It rejects only because the input ran out.
  HeaderFields header = {};
};

}  // namespace lzcheck::conformance
