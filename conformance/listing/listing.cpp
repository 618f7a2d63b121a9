#include "conformance/listing/listing.hpp"

#include <ostream>

#include "conformance/listing/listing_writer.hpp"
#include "conformance/registry/coding.hpp"

namespace lzcheck::conformance {
namespace {

/// Turns each line into a comment.
class Commenter final : public std::streambuf {
 public:
  explicit Commenter(std::ostream& output) : output_(output) {}

 private:
  int_type overflow(int_type letter) override {
    if (letter != '\n') {
      line_ += traits_type::to_char_type(letter);
    } else {
      output_ << "# " << line_ << '\n';
      line_.clear();
    }
    return letter;
  }

  std::ostream& output_;
  std::string line_;
};

}  // namespace

void write_listing(const Codec& codec, bool raw, ByteView stream, const Settings& settings,
                   std::ostream& output) {
  if (codec.assembler != nullptr) return codec.explain(stream, settings, output);
  Commenter commenter(output);
  std::ostream comments(&commenter);
  ListingWriter writer(stream, output);
  try {
    explain(codec, stream, {.raw = raw, .settings = settings}, comments);
  } catch (const DataError& error) {
    writer.error(error);
    writer.rest();
    throw;
  }
  writer.rest();
}

}  // namespace lzcheck::conformance
