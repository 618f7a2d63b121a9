#include "reference/recycling/printed_compressors.hpp"

#include <algorithm>

#include "reference/recycling/encode.hpp"

namespace lzcheck::reference::recycling {
namespace {

/// One run of the non-deterministic compressor, up to a message.
struct Run {
  std::size_t message = 0;
  Bits sigma = {};
  Bits rho = {};

  /// Lines 10 to 19. False is "error".
  bool emit(const Bits& w) {
    const auto [unsent, unchecked] = std::ranges::mismatch(w, rho);
    if (unsent != w.end() && unchecked != rho.end()) return false;
    rho.erase(rho.begin(), unchecked);
    sigma.insert(sigma.end(), unsent, w.end());
    return true;
  }

  /// Lines 20 to 22.
  void recycle(const Bits& w, RecycleAt where) {
    rho.insert(where == RecycleAt::front ? rho.begin() : rho.end(), w.begin(), w.end());
  }
};

}  // namespace

std::vector<Bits> compress_nondeterministically(ByteView data, const std::vector<Message>& messages,
                                                RecycleAt where) {
  std::vector<Bits> streams;
  std::vector<Run> untried = {Run{}};
  while (!untried.empty()) {
    Run run = std::move(untried.back());
    untried.pop_back();
    const Message& message = messages[run.message++];
    // Lines 4 and 6: emit C1.
    if (!run.emit(message.known)) continue;
    if (!message.is_match()) {
      if (std::ranges::count(run.rho, true) == 0) streams.push_back(run.sigma);
      continue;
    }
    // Line 7: ND-let i in {1, ..., k}.
    const Choice choice = message.choice(data);
    for (std::size_t i = 0; i < choice.distances.size(); ++i) {
      Run guess = run;
      if (!guess.emit(message.code->codeword(choice.distances[i]))) continue;
      guess.recycle(choice.code.codeword(i), where);
      untried.push_back(std::move(guess));
    }
  }
  return streams;
}

Bits compress_by_adding_zeros(ByteView data, const std::vector<Message>& messages) {
  for (Bits end;; end.push_back(false)) {
    const Resolution attempt = resolve(data, messages, end);
    if (attempt.zeros_past_end == 0) return attempt.stream;
  }
}

}  // namespace lzcheck::reference::recycling
