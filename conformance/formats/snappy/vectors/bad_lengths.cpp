// Invalid raw streams: the elements do not add up to the declared length.

#include "conformance/formats/snappy/vectors/parts.hpp"

namespace lzcheck::conformance::snappy {
namespace {

void add_mismatches(Suite& suite, const Holder& holder) {
  const std::vector<std::pair<std::string_view, Phrases>> endings = {
      {"literal", Script{}.literals("just a literal")},
      {"long-literal", Script{}.fill(300).match(8, 8).literals(noise(100))},
      {"short-copy", Script{}.literals("a short copy").match(8, 8)},
      {"copy", Script{}.fill(300).match(40, 100)},
      {"run", Script{}.fill(300).match(40, 1)},
      {"far-copy", Script{}.fill(300).match(40, 100).spelled(0, 4)}};
  for (const auto& [name, phrases] : endings) {
    for (const std::int64_t error : {-7, -1, 1, 64, 128}) {
      suite.add(must_reject(error < 0 ? ErrorKind::length_mismatch : holder.short_stream),
                format("bad-length/{}-{}-{}", name, error < 0 ? "overruns-by" : "falls-short-by",
                       std::abs(error)),
                clause::preamble,
                format("The declared length is {} {} than the data",
                       counted(static_cast<std::uint64_t>(std::abs(error)), "byte"),
                       error < 0 ? "less" : "more"),
                holder.hold({phrases, error}));
    }
  }
  // The element that overruns has many behind it, so a decoder meets it on its fast path.
  for (const auto& [name, phrases] :
       {std::pair<std::string_view, Phrases>(
            "literal", Script{}.fill(300).match(4, 9).literals(noise(16)).match(4, 9).fill(600)),
        {"copy", Script{}.fill(304).match(16, 40).match(4, 9).fill(600)}}) {
    suite.add(must_reject(ErrorKind::length_mismatch), format("bad-length/{}-overruns-amid", name),
              clause::preamble,
              format("A {} crosses the declared length, and 604 bytes follow it", name),
              holder.hold({phrases, -605}));
  }
  for (const auto& [name, phrases] :
       {std::pair<std::string_view, Phrases>(
            "literal", Script{}.literals("whole").match(4, 5).literals("more")),
        {"copy", Script{}.literals("whole").match(4, 5)},
        {"literal-only", Script{}.literals("more")}}) {
    Built built = holder.hold({phrases, -4});
    suite.add(may_reject(ErrorKind::trailing_data), format("trailing/{}", name), clause::preamble,
              "An element follows the one that completes the declared length", built);
  }
}

void add_huge_lengths(Suite& suite, const Holder& holder) {
  const auto size = static_cast<std::int64_t>(bytewise::size_of(sample_raw().phrases));
  for (const unsigned power : {32U, 33U, 34U, 35U, 62U}) {
    suite.add(must_reject(ErrorKind::invalid_length), format("bad-length/2e{}-too-high", power),
              clause::preamble,
              format("The length is 2^{} more than the data, which in 32 bits is right", power),
              holder.hold({sample_raw().phrases, std::int64_t{1} << power}));
  }
  for (const std::int64_t declared :
       {0x10000LL + size, 0x7FFFFFFFLL, 0x80000000LL + size, 0xFFFFFFFFLL}) {
    const bool is_allowed = static_cast<std::uint64_t>(declared) <= holder.most_data;
    suite.add(
        is_allowed ? must_reject(holder.short_stream) : should_reject(ErrorKind::invalid_length),
        format("bad-length/declares-{}", declared), clause::preamble,
        format("The length is {}, for {} bytes of data",
               with_commas(static_cast<std::uint64_t>(declared)), size),
        holder.hold({sample_raw().phrases, declared - size}));
  }
  for (const std::uint64_t count :
       {1ULL << 16, 1ULL << 24, 1ULL << 31, (1ULL << 32) - 1, 1ULL << 32}) {
    for (const std::uint32_t size_after : {4U, 300U}) {
      // Below 2^32, the literal's own bytes follow, as many as a narrow counter takes.
      Raw raw = {Script{}.literals(noise(size_after))};
      if (count == 1ULL << 32) {
        append_literal_tag(raw.first, count);
      } else {
        append_literal_tag(raw.first, count + (count % 2 == 0 ? size_after : 0), 4);
        append(raw.first, noise(size_after));
        raw.missing =
            static_cast<std::uint32_t>(bytes_of({raw.phrases}).size() - preamble_width(size_after));
      }
      suite.add({count == 1ULL << 32 ? Level::should : Level::must, holder.short_stream},
                format("overflow/literal-of-{}-and-{}", count, size_after), clause::literals,
                format("A literal declares {} bytes or more, where {} bytes of data follow",
                       with_commas(count), size_after),
                holder.hold(raw));
    }
  }
}

void add_every_cut(Suite& suite, const Holder& holder, std::string_view name, std::string_view what,
                   const Phrases& phrases, std::size_t most_missing = SIZE_MAX) {
  const std::size_t size = bytes_of({phrases}).size();
  for (std::uint32_t missing = 1; missing <= std::min(size, most_missing); ++missing) {
    suite.add(must_reject(holder.short_stream),
              format("short-stream/{}-at-{}", name, size - missing), clause::elements,
              format("A raw stream with {} is missing its last {}", what, counted(missing, "byte")),
              holder.hold({.phrases = phrases, .missing = missing}));
  }
}

void add_short_streams(Suite& suite, const Holder& holder) {
  add_every_cut(suite, holder, "copies", "each kind of copy",
                Script{}
                    .literals("cut here")
                    .match(6, 8)
                    .match(130, 3)
                    .match(5, 3)
                    .spelled(0, 4)
                    .literals("or here"));
  for (const unsigned width : {1U, 2U, 4U}) {
    // The missing bytes of the offset are zeros, as a decoder may read past the end.
    add_every_cut(suite, holder, format("last-{}-byte-offset", width),
                  format("a last copy with a {}-byte offset", width),
                  Script{}.fill(400).match(8, width == 1 ? 256 : 9).spelled(0, width), width + 1);
  }
  for (const unsigned width : numbers(0, 4)) {
    add_every_cut(suite, holder, format("{}-byte-count", width),
                  format("a literal of zeros whose count takes {}", counted(width, "byte")),
                  Script{}.literals(Bytes(3)).spelled(width, 0));
  }
  add_every_cut(suite, holder, "fast-path", "many elements",
                Script{}.fill(3000).match(30, 256).literals(noise(17)), 40);
  add_every_cut(suite, holder, "long-literal", "a long literal", Script{}.literals(noise(600)), 2);
}

}  // namespace

void add_bad_lengths(Suite& suite, const Holder& holder) {
  add_mismatches(suite, holder);
  add_huge_lengths(suite, holder);
  add_short_streams(suite, holder);
}

}  // namespace lzcheck::conformance::snappy
