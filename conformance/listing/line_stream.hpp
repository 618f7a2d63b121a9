#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <string_view>

namespace lzcheck::conformance {

/// An ostream that hands each line, without its end, to a function, whose exceptions it lets
/// through.
class LineStream final : private std::streambuf, public std::ostream {
 public:
  explicit LineStream(std::function<void(std::string_view)> take)
      : std::ostream(this), take_(std::move(take)) {
    exceptions(badbit);
  }

 private:
  int overflow(int letter) override {
    if (letter != '\n') {
      line_ += static_cast<char>(letter);
    } else {
      take_(line_);
      line_.clear();
    }
    return letter;
  }

  std::function<void(std::string_view)> take_;
  std::string line_;
};

}  // namespace lzcheck::conformance
