#include "conformance/container/container.hpp"

#include <fmt/core.h>

#include <optional>
#include <ostream>

#include "conformance/container/pipeline.hpp"
#include "conformance/container/reader.hpp"
#include "conformance/container/writer.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::container {
namespace {

void explain_frame(const PlacedFrame& frame, const Header& header, const Implementation& side,
                   std::ostream& listing) {
  listing << fmt::format("frame {} at byte {}: {} of data, CRC-32 {:08x}\n", frame.ordinal,
                         frame.offset, counted(frame.data_size, "byte"), frame.data_crc)
          << fmt::format("payload of {} at byte {}, from which its offsets count\n",
                         counted(frame.payload.size(), "byte"), frame.payload_offset());
  try {
    header.codec->explain(frame.payload,
                          {.parameters = header.parameters, .max_output = max_frame_data}, listing);
  } catch (const DataError& error) {
    if (error.kind() != ErrorKind::output_limit) throw frame.placed(error);
  }
  decode_frame(frame, side, header.parameters);
}

}  // namespace

void compress(const Codec& codec, const Implementation& side, Source& input, Sink& output,
              const Settings& settings, unsigned threads) {
  ByteReader reader(input);
  // The header waits for the first frame, so that a read error, or settings that the encoder
  // refuses, leave the output empty.
  std::optional<Writer> started;
  const auto writer = [&]() -> Writer& {
    return started ? *started : started.emplace(output, header_for(codec, settings.parameters));
  };
  const auto encode = [&](ByteView data) -> Delivery {
    Frame frame = frame_for(data, side.encode(data, settings));
    if (frame.payload.size() > max_frame_payload) {
      throw UsageError(fmt::format("{} expands this data too much for a frame", codec.name));
    }
    return [&writer, frame = std::move(frame)] { writer().write(frame); };
  };
  run_in_order(threads, [&]() -> Job {
    Bytes data = reader.take(max_frame_data);
    if (data.empty()) return {};
    return [&encode, data = std::move(data)] { return encode(data); };
  });
  writer().finish();
}

std::uint64_t decompress(const Codec& codec, const Implementation& side, Source& input,
                         Sink& output, std::uint64_t max_output, unsigned threads) {
  Reader reader(input, codec, max_output);
  const auto decode = [&](const PlacedFrame& frame) -> Delivery {
    Bytes data = decode_frame(frame, side, reader.header().parameters);
    return [&output, data = std::move(data)] { output.write(data); };
  };
  run_in_order(threads, [&]() -> Job {
    std::optional<PlacedFrame> frame = reader.next_frame();
    if (!frame) return {};
    return [&decode, frame = std::move(*frame)] { return decode(frame); };
  });
  return reader.consumed();
}

void explain(const Codec& codec, const Implementation& side, ByteView stream,
             std::uint64_t max_output, std::ostream& listing) {
  MemorySource input(stream);
  Reader reader(input, codec, max_output);
  listing << fmt::format("container version {}, codec {}", format_version, codec.name);
  for (const Parameter& parameter : codec.parameters) {
    listing << fmt::format(", {}={}", parameter.name,
                           reader.header().parameters.at(parameter.name));
  }
  listing << '\n';
  while (const std::optional<PlacedFrame> frame = reader.next_frame()) {
    explain_frame(*frame, reader.header(), side, listing);
  }
  listing << fmt::format("end mark at byte {}\n",
                         reader.consumed() - payload_size_bytes - crc_bytes);
  if (reader.consumed() < stream.size()) {
    listing << counted(stream.size() - reader.consumed(), "byte") << " after the container\n";
  }
}

}  // namespace lzcheck::conformance::container
