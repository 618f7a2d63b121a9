#include "conformance/container/container_vectors.hpp"

#include <fmt/core.h>

#include "conformance/container/writer.hpp"
#include "conformance/vectors/page_suite.hpp"
#include "support/io/little_endian.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

using namespace container;

constexpr std::size_t frame_fields = payload_size_bytes + data_size_bytes + crc_bytes;
constexpr std::size_t end_bytes = payload_size_bytes + crc_bytes;

Bytes assemble(ByteView header, const std::vector<Frame>& frames) {
  Bytes stream;
  MemorySink sink(stream);
  Writer writer(sink, header);
  for (const Frame& frame : frames) writer.write(frame);
  writer.finish();
  return stream;
}

Bytes joined(std::initializer_list<ByteView> parts) {
  Bytes all;
  for (const ByteView part : parts) append(all, part);
  return all;
}

Bytes with_byte(Bytes bytes, std::size_t offset, std::uint32_t value) {
  bytes.at(offset) = static_cast<std::uint8_t>(value);
  return bytes;
}

Bytes with_flip(const Bytes& bytes, std::size_t offset) {
  return with_byte(bytes, offset, bytes.at(offset) ^ 0x10U);
}

class Suite {
 public:
  Suite(const Codec& codec, const Wanted& wanted)
      : codec_(codec), suite_(codec.name + "/container", "container", wanted) {}

  std::vector<Vector> build(const std::vector<Vector>& bare) && {
    add_valid();
    add_bad_headers();
    suite_.part("container/least- container/greatest- container/beyond- container/unused-",
                [this] { add_parameters(); });
    add_bad_frames();
    add_near_misses();
    add_matches_into_the_last_frame(bare);
    add_damage();
    add_cuts();
    suite_.part("container/full-frame container/overfull-frame", [this] { add_full_frames(); });
    return suite_.release();
  }

 private:
  Frame frame(ByteView data, const Parameters& parameters = {}) const {
    return frame_for(data, codec_.optimized.encode(data, {.parameters = parameters}));
  }

  void accept(std::string_view name, std::string_view section, std::string_view description,
              Bytes stream, Bytes output) {
    suite_.accept(name, section, description, {std::move(stream), std::move(output)});
  }

  void reject(std::string_view name, std::string_view section, std::string_view description,
              Bytes stream, ErrorKind error, Bytes output) {
    suite_.reject(name, section, description, {std::move(stream), std::move(output)}, error);
  }

  void add_valid() {
    accept("no-frames", "Layout", "The end mark follows the header", assemble(header_, {}), {});
    accept("one-frame", "Layout", "One frame holds all the data", single_, text_);
    accept("three-frames", "Frames",
           "Three short frames follow each other, and the third equals the first",
           assemble(header_, {first_, second_, first_}), joined({text_, more_text_, text_}));
    accept("empty-frame", "Frames", "A frame with no data lies between two others",
           assemble(header_, {first_, frame({}), second_}), joined({text_, more_text_}));
    const Bytes wide = periodic(0x010203, prose(5000));
    accept("three-byte-data-size", "Frames",
           "A frame's data size is 0x010203, so that all three of its bytes matter",
           assemble(header_, {frame(wide)}), wide);

    suite_.accept_followed("trailing-bytes", "End",
                           "Other bytes follow the CRC-32 after the end mark", {single_, text_},
                           as_bytes("more"));
  }

  void reject_header(const std::string& name, std::string_view description, std::size_t offset,
                     std::uint32_t value, ErrorKind error) {
    reject(name, "Header", description, assemble(with_byte(header_, offset, value), {first_}),
           error, text_);
  }

  void add_bad_headers() {
    for (std::size_t at = 0; at < magic.size(); ++at) {
      reject_header(fmt::format("magic-byte-{}", at),
                    fmt::format("Byte {} of the magic is wrong", at), at, magic[at] ^ 0x20U,
                    ErrorKind::bad_magic);
    }
    for (const std::uint32_t version : {0U, 2U}) {
      reject_header(fmt::format("version-{}", version),
                    fmt::format("The format version is {}", version), version_offset, version,
                    ErrorKind::unsupported_version);
    }
    for (const std::uint32_t id : {0U, 255U}) {
      reject_header(fmt::format("codec-{}", id), fmt::format("The codec id is {}", id),
                    codec_offset, id, ErrorKind::unsupported_method);
    }
  }

  void add_parameters() {
    std::size_t slot = parameters_offset;
    for (const Parameter& parameter : codec_.parameters) {
      const std::string& name = parameter.name;
      for (const auto& [edge, value, beyond] :
           {std::tuple{"least", parameter.least, parameter.least - 1},
            std::tuple{"greatest", parameter.greatest, parameter.greatest + 1}}) {
        const Parameters chosen = {{name, value}};
        accept(fmt::format("{}-{}", edge, name), "Header",
               fmt::format("The header sets {} to {}", name, value),
               assemble(header_for(codec_, chosen), {frame(text_, chosen)}), text_);
        if (beyond > 255) continue;
        // With no frames, nothing but the range of the parameter is wrong.
        reject(fmt::format("beyond-{}-{}", edge, name), "Header",
               fmt::format("The header sets {} to {}", name, beyond),
               assemble(with_byte(header_, slot, beyond), {}), ErrorKind::bad_parameter, {});
      }
      ++slot;
    }
    for (; slot < header_bytes; ++slot) {
      reject_header(fmt::format("unused-parameter-{}", slot - parameters_offset),
                    "A parameter byte that the codec does not use is 1", slot, 1,
                    ErrorKind::reserved_bits);
    }
  }

  /// Frames whose running CRCs are right, as a faulty encoder would write them.
  void add_bad_frames() {
    const auto reject_frame = [&](const std::string& name, std::string_view description,
                                  const Frame& bad, ErrorKind error) {
      reject(name, "Frames", description, assemble(header_, {bad}), error, text_);
    };
    const auto& [size, crc, payload] = first_;
    reject_frame("data-size-too-small", "The data size is one less than the payload holds",
                 {size - 1, crc, payload}, ErrorKind::length_mismatch);
    reject_frame("data-size-too-large", "The data size is one more than the payload holds",
                 {size + 1, crc, payload}, ErrorKind::length_mismatch);
    reject_frame("data-size-over-limit", "The data size has its top bit set, and is over 8 MiB",
                 {size | 0x800000, crc, payload}, ErrorKind::invalid_length);
    reject_frame("wrong-data-crc", "The data's CRC-32 is wrong in its top bit",
                 {size, crc ^ 0x80000000, payload}, ErrorKind::checksum_mismatch);
    reject_frame("byte-after-payload",
                 "The payload ends one byte before the size that its frame declares",
                 {size, crc, joined({payload, Bytes{0}})}, ErrorKind::trailing_data);
    reject("wrong-data-crc-in-second-frame", "Frames", "The second frame's data CRC-32 is wrong",
           assemble(header_, {first_, {second_.data_size, second_.data_crc ^ 1, second_.payload}}),
           ErrorKind::checksum_mismatch, joined({text_, more_text_}));
    reject("payload-size-over-limit", "Frames", "A frame claims a payload of over 2 GiB",
           with_byte(single_, header_bytes + 3, 0x80), ErrorKind::invalid_length, {});
  }

  /// Each check fails by the least that it can, in either direction.
  void add_near_misses() {
    for (const auto& [way, step] : {std::pair{"above", 1U}, {"below", UINT32_MAX}}) {
      reject(fmt::format("data-crc-just-{}", way), "Frames",
             fmt::format("The data's CRC-32 is stored as the number just {} it", way),
             assemble(header_, {{first_.data_size, first_.data_crc + step, first_.payload}}),
             ErrorKind::checksum_mismatch, text_);
      Bytes stream = to_bytes(ByteView(single_).first(single_.size() - crc_bytes));
      append(stream, to_little_endian(from_little_endian(ByteView(single_).last(crc_bytes)) + step,
                                      crc_bytes));
      reject(fmt::format("end-check-just-{}", way), "Checks",
             fmt::format("The last running CRC-32 is stored as the number just {} it", way), stream,
             ErrorKind::checksum_mismatch, text_);
    }
  }

  /// A match before the start yields zeros in its vector, and so it does for a decoder that keeps a
  /// frame of one zero byte in its window.
  void add_matches_into_the_last_frame(const std::vector<Vector>& bare) {
    const Bytes zero(1);
    for (const Vector& vector : bare) {
      if (vector.error != ErrorKind::distance_too_far || !vector.parameters.empty() ||
          vector.output.size() > 100)
        continue;
      const Bytes data = vector.output.bytes();
      reject("second-frame-" + vector.id.substr(vector.id.rfind('/') + 1), "Frames",
             vector.description + "; that is in the second frame, and the first holds a zero byte",
             assemble(header_, {frame(zero), frame_for(data, vector.stream.bytes())}),
             ErrorKind::distance_too_far, joined({zero, data}));
    }
  }

  void add_full_frames() {
    const Bytes longer = periodic(max_frame_data + 1, prose(5000));
    const ByteView full = ByteView(longer).first(max_frame_data);
    const auto long_frame = [&](ByteView data) {
      return codec_.stored_payload ? frame_for(data, codec_.stored_payload(data)) : frame(data);
    };
    accept("full-frame", "Frames", "A frame holds 8 MiB of data, and another follows it",
           assemble(header_, {long_frame(full), first_}), joined({full, text_}));
    reject("overfull-frame", "Frames", "A frame holds one byte more than 8 MiB",
           assemble(header_, {long_frame(longer)}), ErrorKind::invalid_length, longer);
  }

  /// Damage that only the running CRC-32 of the container can show.
  void add_damage() {
    const auto reject_damage = [&](const std::string& name, std::string_view description,
                                   Bytes stream, Bytes output) {
      reject(name, "Checks", description, std::move(stream), ErrorKind::checksum_mismatch,
             std::move(output));
    };
    reject_damage("wrong-frame-check", "The running CRC-32 after a frame is wrong",
                  with_flip(single_, single_.size() - end_bytes - 1), text_);
    reject_damage("wrong-end-check", "The running CRC-32 after the end mark is wrong",
                  with_flip(single_, single_.size() - 1), text_);

    const Bytes pair = assemble(header_, {first_, second_});
    const ByteView all = pair;
    const std::size_t middle = single_.size() - end_bytes;
    const ByteView one = all.subspan(header_bytes, middle - header_bytes);
    const ByteView two = all.subspan(middle, all.size() - end_bytes - middle);
    const ByteView end = all.last(end_bytes);
    reject_damage("first-frame-lost", "The first of two frames is missing",
                  joined({header_, two, end}), more_text_);
    reject_damage("last-frame-lost", "The last of two frames is missing",
                  joined({header_, one, end}), text_);
    reject_damage("frames-swapped", "Two frames have changed places",
                  joined({header_, two, one, end}), joined({more_text_, text_}));
  }

  void add_cuts() {
    const auto cut = [&](const std::string& name, std::string_view place, std::size_t size) {
      const bool payload_is_whole = size >= single_.size() - end_bytes - crc_bytes;
      reject("cut-" + name, "Layout", fmt::format("The input ends {}", place),
             to_bytes(ByteView(single_).first(size)), ErrorKind::truncated,
             payload_is_whole ? text_ : Bytes{});
    };
    cut("at-start", "before its first byte", 0);
    cut("in-magic", "inside the magic", 2);
    cut("in-parameters", "inside the parameters", header_bytes - 1);
    cut("after-header", "after the header", header_bytes);
    cut("in-frame-fields", "inside a frame's data size", header_bytes + payload_size_bytes + 1);
    cut("in-payload", "inside a payload", header_bytes + frame_fields + first_.payload.size() / 2);
    cut("in-frame-check", "inside the running CRC-32 after a frame",
        single_.size() - end_bytes - 1);
    cut("after-frame", "after a whole frame, with no end mark", single_.size() - end_bytes);
    cut("after-end-mark", "after the end mark, before its running CRC-32",
        single_.size() - crc_bytes);
    cut("in-end-check", "one byte early", single_.size() - 1);
  }

  const Codec& codec_;
  const Bytes header_ = header_for(codec_, {});
  const Bytes text_ = prose(300, 1);
  const Bytes more_text_ = prose(200, 2);
  const Frame first_ = frame(text_);
  const Frame second_ = frame(more_text_);
  const Bytes single_ = assemble(header_, {first_});
  PageSuite suite_;
};

}  // namespace

std::optional<Vector> in_container(const Codec& codec, const Vector& bare) {
  if (bare.trailing > 0 || bare.has(Flag::trailing_bytes) || bare.has(Flag::raw) ||
      bare.error == ErrorKind::output_limit || bare.output.size() > max_frame_data ||
      bare.stream.size() > max_frame_payload) {
    return std::nullopt;
  }
  Vector wrapped = bare;
  wrapped.stream = assemble(header_for(codec, bare.parameters),
                            {frame_for(bare.output.bytes(), bare.stream.bytes())});
  wrapped.parameters = {};
  return wrapped;
}

std::vector<Vector> container_vectors(const Codec& codec, const std::vector<Vector>& bare,
                                      const Wanted& wanted) {
  if (!wanted.any_of("container/")) return {};
  return Suite(codec, wanted).build(bare);
}

}  // namespace lzcheck::conformance
