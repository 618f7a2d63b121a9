// Invalid streams whose fault comes after a decoder has had to write out some of the data.

#include "conformance/formats/deflate/vectors/families/placement.hpp"

namespace lzcheck::conformance::flate {

void add_late_faults(Suite& suite) {
  Stream start = suite.stream();
  start.fixed().literals(noise(251)).repeat(4200, [](Stream& part) { part.match(251, 251); });
  start.end();
  const auto add = [&](Expectation expectation, std::string_view name, Clause clause,
                       std::string_view fault, const FaultyBlock& block) {
    Stream stream = start;
    block(stream.last());
    suite.add(expectation, format("late-fault/{}", name), clause,
              format("After 1 MiB of output, {}", fault), stream);
  };
  add(must_reject(ErrorKind::reserved_block_type), "block-type", rfc1951("3.2.3"),
      "a block has type 3", [](Stream& stream) { stream.mistyped(3).fixed().end(); });
  add(should_reject(ErrorKind::stored_length), "nlen", rfc1951("3.2.4"),
      "a stored block has a wrong NLEN", [](Stream& stream) { stream.stored_as(0, 1, {}); });
  add(should_reject(ErrorKind::oversubscribed_code), "oversubscribed", rfc1951("3.2.2"),
      "the literal/length code has one codeword too many", [](Stream& stream) {
        stream.dynamic(Header(code_of({0, 256, 257}, {1, 1, 1}), {1, 1})).end();
      });
  add(should_reject(ErrorKind::incomplete_code), "incomplete", rfc1951("3.2.2"),
      "the literal/length code leaves a codeword unused", [](Stream& stream) {
        stream.dynamic(Header(code_of({0, 256}, {1, 2}), {1, 1})).end();
      });
  add(known_leniency(ErrorKind::invalid_symbol), "symbol-286", rfc1951("3.2.6"),
      "a block ends in symbol 286", [](Stream& stream) { stream.fixed().symbol(286); });
  const Framed whole = framed(suite.framing(), start);
  suite.add(must_reject(ErrorKind::truncated), "late-fault/cut", rfc1951("3.2.3"),
            "After 1 MiB of output, the input ends within a block",
            whole.cut(whole.bytes.size() - suite.trailer_size() - 2));
}

}  // namespace lzcheck::conformance::flate
