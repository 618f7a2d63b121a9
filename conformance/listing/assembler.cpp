#include "conformance/listing/assembler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "conformance/listing/format_assembler.hpp"
#include "conformance/registry/registry.hpp"
#include "lzcheck/error.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

/// Runs `stream`, `codec`, `bits` and `bytes`, which every format has, and passes on the other
/// statements.
class Assembler {
 public:
  explicit Assembler(const AssemblyLimits& limits) : limits_(limits) {}

  void run(Statement& statement) {
    const std::string& keyword = statement.keyword();
    if (keyword == "bits" || keyword == "bytes") settle();
    if (keyword == "stream") {
      statement.number("a stream's number", 1, UINT32_MAX);
      if (std::exchange(has_heading_, true))
        throw UsageError("a second stream starts here; `explain --stream N` lists one alone");
    } else if (keyword == "codec") {
      choose_codec(statement.word("a codec's name"));
    } else if (keyword == "bits") {
      bits(statement);
    } else if (keyword == "bytes") {
      const std::uint32_t times = statement.times();
      const Bytes bytes = statement.data();
      write_repeatedly(stream(), limits_, times, [&] { stream().put(bytes); });
    } else {
      if (!format_) choose_format(keyword);
      if (!format_ || !format_->run(statement)) {
        throw UsageError(fmt::format("there is no statement '{:.40}'; did you mean '{}'?", keyword,
                                     nearest_name(keyword.substr(0, 40), keywords_)));
      }
    }
    check_stream_size(stream().bit_count(), limits_);
    statement.finish();
  }

  BitBuffer& stream() { return format_ ? format_->stream() : plain_stream_; }

  void settle() {
    if (format_) format_->settle();
    check_stream_size(stream().bit_count(), limits_);
  }

 private:
  void bits(Statement& statement) {
    do {
      for (const char digit : statement.word("its bits")) {
        if (digit != '0' && digit != '1') throw UsageError("'bits' takes the digits 0 and 1 only");
        stream().put(digit == '1' ? 1 : 0, 1);
      }
    } while (statement.has_arguments());
  }

  void choose_codec(const std::string& name) {
    if (format_) throw UsageError("'codec' belongs before the format's own statements");
    const Codec& codec = find_codec(name.substr(0, 40));
    if (codec.assembler == nullptr) throw UsageError(codec.name + " has no statements of its own");
    adopt(codec.assembler(limits_));
  }

  /// Takes the first format that has the keyword, if any has.
  void choose_format(const std::string& keyword) {
    for (const Codec& codec : all_codecs()) {
      if (codec.assembler == nullptr) continue;
      std::unique_ptr<FormatAssembler> format = codec.assembler(limits_);
      const std::vector<std::string> keywords = format->keywords();
      if (std::ranges::count(keywords, keyword) > 0) return adopt(std::move(format));
      keywords_.insert(keywords_.end(), keywords.begin(), keywords.end());
    }
  }

  /// Hands the format the stream so far.
  void adopt(std::unique_ptr<FormatAssembler> format) {
    format->stream() = std::move(plain_stream_);
    format_ = std::move(format);
    keywords_ = format_->keywords();
    keywords_.insert(keywords_.end(), {"bits", "bytes"});
  }

  AssemblyLimits limits_;
  bool has_heading_ = false;
  BitBuffer plain_stream_;  ///< The stream, until a format is chosen.
  std::unique_ptr<FormatAssembler> format_;
  std::vector<std::string> keywords_ = {"codec", "bits", "bytes"};  ///< To suggest for a typo.
};

}  // namespace

void check_stream_size(std::uint64_t bits, const AssemblyLimits& limits) {
  if ((bits + 7) / 8 > limits.stream)
    throw UsageError("the stream passes the limit of " + counted(limits.stream, "byte"));
}

void check_data_size(std::uint64_t size, const AssemblyLimits& limits) {
  if (size > limits.data)
    throw UsageError("the data passes its limit by " + counted(size - limits.data, "byte"));
}

void write_repeatedly(const BitBuffer& stream, const AssemblyLimits& limits, std::uint32_t times,
                      const std::function<void()>& write) {
  const std::uint64_t start = stream.bit_count();
  write();
  const std::uint64_t bits = stream.bit_count() - start;
  check_stream_size(start + bits * times, limits);
  for (std::uint32_t done = 1; done < times && bits > 0; ++done) write();
}

Bytes assemble(ByteView listing, const AssemblyLimits& limits) {
  Assembler assembler(limits);
  const std::string text = decode_text(listing);
  std::uint64_t number = 0;
  try {
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      ++number;
      Statement statement(line);
      if (!statement.keyword().empty()) assembler.run(statement);
    }
    assembler.settle();
  } catch (const UsageError& mistake) {
    throw ListingError(fmt::format("line {}: {}", number, mistake.what()));
  }
  return std::move(assembler.stream()).finish();
}

}  // namespace lzcheck::conformance
