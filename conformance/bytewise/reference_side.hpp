#pragma once

#include <optional>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"
#include "support/io/null_sink.hpp"

// A reference decoder that streams and takes an observer, put to its other uses.
namespace lzcheck::conformance::bytewise {

template <class Observer>
using ObservedDecoder = std::uint64_t (*)(Source&, Sink&, const Settings&, Observer&);

template <class Observer>
Implementation reference_side(void (*encode)(Source&, Sink&, const Settings&),
                              ObservedDecoder<Observer> decode) {
  const auto unobserved = [decode](Source& input, Sink& output, const Settings& settings) {
    Observer nobody;
    return decode(input, output, settings, nobody);
  };
  return {.encode =
              [encode](ByteView data, const Settings& settings) {
                Bytes stream;
                MemorySource input(data);
                MemorySink output(stream);
                encode(input, output, settings);
                return stream;
              },
          .decode =
              [unobserved](ByteView stream, const Settings& settings) {
                Decoded decoded;
                MemorySource input(stream);
                MemorySink output(decoded.data);
                decoded.consumed = unobserved(input, output, settings);
                return decoded;
              },
          .encode_stream = encode,
          .decode_stream = unobserved};
}

/// Takes the observer through the stream, and returns the fault that ends that, if any does.
template <class Observer>
std::optional<DataError> observe(ObservedDecoder<Observer> decode, ByteView stream,
                                 const Settings& settings,
                                 std::type_identity_t<Observer>& observer) {
  MemorySource input(stream);
  NullSink data;
  try {
    decode(input, data, settings, observer);
    return std::nullopt;
  } catch (const DataError& error) {
    return error;
  }
}

}  // namespace lzcheck::conformance::bytewise
