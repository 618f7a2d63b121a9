#pragma once

#include <string>

#include "conformance/bytewise/reference_side.hpp"
#include "conformance/listing/listing_writer.hpp"

namespace lzcheck::conformance::bytewise {

/// What the observers that write a listing have in common.
class ListerBase {
 public:
  ListerBase(ListingWriter& writer, bool is_valid) : writer_(writer), is_valid_(is_valid) {}

 protected:
  /// Says where in the output a statement's data goes, to find the match behind a wrong byte.
  std::string placed(std::uint64_t size) {
    output_size_ += size;
    return "at " + std::to_string(output_size_ - size);
  }

  ListingWriter& writer_;

  /// A valid stream's sizes are left out, so that they stay right when someone edits the data.
  bool is_valid_;

 private:
  std::uint64_t output_size_ = 0;
};

/// Lists a stream up to its fault, if it has one, and then throws that.
template <class Lister, class Observer>
void list(std::string_view codec, ObservedDecoder<Observer> decode, ByteView stream,
          const Settings& settings, std::ostream& output) {
  ListingWriter writer(stream, output);
  writer.preface(codec, settings.dictionary);
  Observer nobody;
  Lister lister(writer, !observe(decode, stream, settings, nobody));
  writer.finish(observe(decode, stream, settings, lister));
}

}  // namespace lzcheck::conformance::bytewise
