// The encoder of docs/formats/lzpp.md. It shares its SIMD models with the decoder (models-inl.hpp),
// and replaces the format's search through hash lists by a faster one with the same result
// (substring_finder.hpp).
#include "optimized/lzpp/encode.hpp"

#include <memory>

#include "optimized/lzpp/substring_finder.hpp"
#include "optimized/payload_limit.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/lzpp/encode.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/lzpp/models-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lzpp::HWY_NAMESPACE {
namespace {

class Parser {
 public:
  explicit Parser(ByteView data) : padded_(padded(data)), finder_(this->data()) {}

  /// A copy of the data, with padding before it for Triples to read.
  ByteView data() const { return ByteView(padded_).subspan(Triples::lookbehind); }

  HWY_NOINLINE Token token_at(std::size_t position) {
    const auto [length, distance] = finder_.longest(position);
    if (length >= 6 || (length == 5 && distance <= 65536) || (length == 4 && distance <= 256)) {
      return Token::match(length, distance);
    }
    const std::uint8_t* const here = data().data() + position;
    const bool fits = data().size() - position >= 3;
    const std::size_t nearest = fits ? Triples(here, position).nearest(here) : 0;
    return nearest == 0 ? Token::literal(*here)
                        : Token::match(3, static_cast<std::uint32_t>(nearest));
  }

 private:
  static Bytes padded(ByteView data) {
    check_payload_limit(data);
    Bytes bytes(Triples::lookbehind);
    append(bytes, data);
    return bytes;
  }

  Bytes padded_;
  SubstringFinder finder_;
};

class Writer {
 public:
  HWY_INLINE Writer(ByteView data, Models& models, Bytes& payload)
      : data_(data), models_(models), coder_(payload) {}

  HWY_INLINE void write(std::size_t position, Token token) {
    const std::uint8_t* const here = data_.data() + position;
    if (token.length >= shortest_match) {
      models_.flag.encode(coder_, match_flag);
      write_length(token.length, data_.size() - position);
      write_index(position, token.length, token.distance - 1);
      models_.exclusions.after_match(here + token.length, token.length, token.distance);
    } else if (token.length == 3) {
      models_.flag.encode(coder_, triple_flag);
      Triples triples(here, position);
      triples.exclude(models_.exclusions.symbols());
      triples.encode(coder_, here);
      models_.exclusions.after_triple();
    } else {
      write_single(models_.context_at(here, position), token.byte);
      models_.exclusions.after_single(here + 1, position + 1);
    }
  }

  HWY_INLINE void finish() { coder_.finish(); }

 private:
  HWY_INLINE void write_length(std::uint32_t length, std::size_t left) {
    const std::size_t lengths = lengths_within(left);
    const std::uint32_t high = (length - shortest_match) / 256;
    models_.length_high.encode(coder_, high, values_under(lengths, 256));
    models_.length_low.encode(coder_, (length - shortest_match) % 256,
                              lengths - std::size_t{256} * high);
  }

  HWY_INLINE void write_index(std::size_t position, std::uint32_t length, std::uint32_t index) {
    if (length >= 5 && position > 256) {
      models_.index_middle.encode(coder_, index / 256 % 256, values_under(position, 256));
    }
    if (length >= 6 && position > 65536) {
      models_.index_high.encode(coder_, index / 65536,
                                values_under(position - (index & 0xFF00), 65536));
    }
    const std::uint32_t mirrored = 255 - index % 256;
    models_.low_alphabet(data_.data() + position, position, index - index % 256)
        .encode_mirrored(coder_, mirrored);
    models_.mirrored_low.update(mirrored);
  }

  HWY_INLINE void write_single(Models::Context& context, std::uint8_t byte) {
    if (context.counts()[byte] > 0) {
      models_.flag.encode(coder_, order_1_flag);
      models_.order_1_alphabet(context).encode(coder_, byte);
    } else {
      models_.flag.encode(coder_, order_0_flag);
      models_.order_0_alphabet(context).encode(coder_, byte);
      models_.order_0.update(byte);
    }
    context.update(byte);
  }

  ByteView data_;
  Models& models_;
  RangeEncoder coder_;
};

Bytes encode_data(ByteView data) {
  Parser parser(data);
  Bytes payload;
  for (std::size_t i = 0; i < header_bytes; ++i) {
    payload.push_back(static_cast<std::uint8_t>(data.size() >> (8 * i)));
  }
  const auto models = std::make_unique<Models>();
  Writer writer(parser.data(), *models, payload);
  for (std::size_t position = 0; position < data.size();) {
    const Token token = parser.token_at(position);
    writer.write(position, token);
    position += token.length;
  }
  writer.finish();
  return payload;
}

void parse_data(ByteView data, const std::function<void(Token)>& visit) {
  Parser parser(data);
  for (std::size_t position = 0; position < data.size();) {
    const Token token = parser.token_at(position);
    visit(token);
    position += token.length;
  }
}

}  // namespace
}  // namespace lzcheck::optimized::lzpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::lzpp {

HWY_EXPORT(encode_data);
HWY_EXPORT(parse_data);

Bytes encode(ByteView data) { return HWY_DYNAMIC_DISPATCH(encode_data)(data); }

void parse(ByteView data, const std::function<void(Token)>& visit) {
  HWY_DYNAMIC_DISPATCH(parse_data)(data, visit);
}

}  // namespace lzcheck::optimized::lzpp
#endif
