#include "conformance/formats/lzpp/vectors/lzpp_faults.hpp"

#include "conformance/formats/lzpp/vectors/lzpp_payload.hpp"

namespace lzcheck::conformance {
namespace {

namespace lzpp = reference::lzpp;

LzppPayload::Fault flag_alone(lzpp::Flag flag) {
  return [=](lzpp::Writer& writer) {
    writer.models().flag.encode(writer.coder(), static_cast<unsigned>(flag));
  };
}

/// With eight bytes left: the flag and the length of a match of four bytes.
void match_without_index(lzpp::Writer& writer) {
  flag_alone(lzpp::Flag::substring)(writer);
  writer.models().length_high.encode(writer.coder(), 0, reference::symbols_from(1));
  writer.models().length_low.encode(writer.coder(), 0, reference::symbols_from(5));
}

/// With four bytes left: a whole match at distance 1, whose index ignores that there is no data.
void match_before_the_data(lzpp::Writer& writer) {
  flag_alone(lzpp::Flag::substring)(writer);
  writer.models().length_high.encode(writer.coder(), 0, reference::symbols_from(1));
  writer.models().length_low.encode(writer.coder(), 0, reference::symbols_from(1));
  writer.models().index_low.encode(writer.coder(), 0);
}

/// With three bytes left, where no length is possible.
void escape_for_high_byte(lzpp::Writer& writer) {
  flag_alone(lzpp::Flag::substring)(writer);
  writer.models().length_high.encode_escape(writer.coder(), reference::symbols_from(0));
}

/// With four bytes left, where only a length of 4 is possible.
void escape_for_low_byte(lzpp::Writer& writer) {
  flag_alone(lzpp::Flag::substring)(writer);
  writer.models().length_high.encode(writer.coder(), 0, reference::symbols_from(1));
  writer.models().length_low.encode_escape(writer.coder(), reference::symbols_from(1));
}

/// Ends with 'x', which each of the 256 bytes has followed once.
LzppPayload full_context() {
  LzppPayload payload;
  payload.singles("xx");
  for (unsigned byte = 0; byte < 256; ++byte) {
    if (byte != 'x') payload.single(static_cast<std::uint8_t>(byte)).single('x');
  }
  return payload;
}

void add_empty_alphabets(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload, const LzppPayload::Fault& fault,
                       std::size_t left = 8) {
    suite.reject("empty-alphabet/" + std::string(name), description, payload.end_with(left, fault),
                 ErrorKind::empty_alphabet);
  };
  const LzppPayload run = LzppPayload().dots(20);
  const LzppPayload::Fault order_1 = flag_alone(lzpp::Flag::order_1);
  const LzppPayload::Fault three_bytes = flag_alone(lzpp::Flag::three_bytes);

  add("order-1-first", "The first byte is coded at order 1, though it has no context", {}, order_1);
  add("order-1-new-context", "A byte is coded in an order-1 context that has no symbols yet",
      LzppPayload().singles("abc"), order_1);
  add("order-1-all-excluded", "The only symbol of a context is excluded",
      LzppPayload().singles("aa").match(9, 1), order_1);
  add("order-0-all-in-context", "Order 0 is used where the context holds all 256 symbols",
      full_context(), flag_alone(lzpp::Flag::order_0));
  add("table-too-early",
      "A three-byte sequence follows only two bytes of data, so the table is empty",
      LzppPayload().singles("ab"), three_bytes);
  add("table-all-excluded", "Every sequence in the table begins with the excluded symbol", run,
      three_bytes);
  add("index-first", "The first message is a match", {}, match_without_index);
  suite.reject("empty-alphabet/index-first-as-zeros",
               "The only message is a match, which a lenient decoder reads as four zeros",
               {LzppPayload().end_with(4, match_before_the_data).stream, Bytes(4)},
               ErrorKind::empty_alphabet);
  add("index-all-excluded", "Every source of a match begins with the excluded symbol", run,
      match_without_index);
  add("length-no-room", "A match starts three bytes before the end, where no length fits",
      LzppPayload().singles("abcde"), escape_for_high_byte, 3);
  add("length-needless-escape",
      "An escape rules out the only length that fits in the remaining data",
      LzppPayload().singles("abcde").match(4, 5).singles("z"), escape_for_low_byte, 4);
}

void add_sizes(RangeCodedSuite& suite) {
  // Without a match no alphabet depends on the declared size, so the header alone can change.
  const BuiltPayload valid = LzppPayload().singles("abcd").triple(4).end();
  const auto add = [&](std::string_view name, std::string_view description, std::uint32_t size,
                       std::size_t dropped = 0) {
    BuiltPayload payload = valid;
    payload.data.resize(payload.data.size() - dropped);
    for (std::size_t i = 0; i < lzpp::header_size; ++i) {
      payload.stream[i] = static_cast<std::uint8_t>(size >> (8 * i));
    }
    suite.reject(name, description, payload, ErrorKind::invalid_length);
  };
  add("table/one-byte-over", "A three-byte sequence starts two bytes before the end", 6);
  add("table/two-bytes-over", "A three-byte sequence starts one byte before the end", 5);
  add("table/one-byte-over-as-cut",
      "A three-byte sequence starts two bytes before the end, and a "
      "lenient decoder drops its last byte",
      6, 1);
  add("header/too-large", "The header declares a byte more than 256 MiB", (1U << 28) + 1);
  add("header/top-byte", "The declared size is right but for its top byte", (1U << 29) + 7);
  add("header/greatest", "The header declares 4,294,967,295 bytes", UINT32_MAX);
  suite.reject("cut/in-header", "The payload has three bytes", {Bytes(3), {}},
               ErrorKind::truncated);
  suite.reject("cut/no-data-no-coder", "The header declares no data, and nothing follows it",
               {Bytes(4), {}}, ErrorKind::truncated);
}

}  // namespace

void add_lzpp_faults(RangeCodedSuite& suite) {
  add_empty_alphabets(suite);
  add_sizes(suite);
}

}  // namespace lzcheck::conformance
