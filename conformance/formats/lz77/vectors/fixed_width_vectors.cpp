#include "conformance/formats/lz77/vectors/fixed_width_vectors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "conformance/vectors/page_suite.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

class Suite {
 public:
  Suite(FixedFormat format, std::string_view codec, std::optional<FixedFields> given,
        const Wanted& wanted)
      : format_(format), given_(given), suite_(codec, codec, wanted) {}

  std::vector<Vector> build() && {
    suite_.part("literal/", [this] { add_literals(); });
    suite_.part("match/", [this] { add_matches(); });
    suite_.part("distance/", [this] { add_distances(); });
    suite_.part("parameters/", [this] { add_widths(); });
    suite_.part("end/", [this] { add_ends(); });
    suite_.part("cut/", [this] { add_cuts(); });
    if (format_ == FixedFormat::lz77) {
      add_triples_with_one_zero_field();
    } else {
      add_flags();
    }
    return suite_.release();
  }

 private:
  FixedPayload start() const { return {format_, given_.value_or(defaults_)}; }
  FixedPayload start(unsigned window_bits, unsigned length_bits) const {
    return {format_, {window_bits, length_bits, defaults_.min_length}};
  }

  /// For a vector that has more to show with these widths, but can do with any.
  FixedPayload start_preferring(unsigned window_bits, unsigned length_bits) const {
    return given_ ? start() : start(window_bits, length_bits);
  }

  /// Each number up to `all_up_to`, and then those beside each power of two, and the last.
  static std::vector<std::uint32_t> sweep(std::uint32_t first, std::uint32_t last,
                                          std::uint32_t all_up_to) {
    std::vector<std::uint32_t> numbers;
    for (std::uint32_t number = first; number <= last; ++number) {
      const bool is_edge = std::has_single_bit(number) || std::has_single_bit(number + 1);
      if (number <= all_up_to || is_edge || number == last) numbers.push_back(number);
    }
    return numbers;
  }

  /// Those of the payload's fields that differ from the defaults.
  Parameters parameters_of(const FixedPayload& payload) const {
    Parameters parameters;
    const auto note = [&](const char* parameter, auto field) {
      if (payload.fields().*field != defaults_.*field)
        parameters[parameter] = payload.fields().*field;
    };
    note("window-bits", &FixedFields::window_bits);
    note("length-bits", &FixedFields::length_bits);
    note("min-length", &FixedFields::min_length);
    return parameters;
  }

  void accept(std::string_view name, std::string_view section, std::string_view description,
              const FixedPayload& payload) {
    suite_.accept(name, section, description, {payload.stream(), payload.data()}).parameters =
        parameters_of(payload);
  }

  Vector& reject(std::string_view name, std::string_view description, const FixedPayload& payload,
                 ErrorKind error) {
    Vector& vector =
        suite_.reject(name, "Errors", description, {payload.stream(), payload.data()}, error);
    vector.parameters = parameters_of(payload);
    return vector;
  }

  void add_literals() {
    Bytes values(256);
    std::iota(values.begin(), values.end(), 0);
    accept("literal/one", "Messages", "The data is one byte", start().literals("a").end());
    accept("literal/every-value", "Messages", "Each byte value comes once",
           start().literals(values).end());
    accept("literal/zeros", "Messages",
           "A message whose bits are all zero is a literal, not the end marker",
           start().literals(Bytes(9)).end());
  }

  void add_matches() {
    const std::uint32_t longest = start().longest();
    FixedPayload lengths = start().literals(noise(40));
    for (const std::uint32_t length : sweep(lengths.shortest(), longest, 600))
      lengths.fitted_match(length, 37);
    accept("match/every-length", "Messages",
           "Each length comes once, or past 600 those beside a power of two", lengths.end());
    accept("match/run", "Messages", "The longest match repeats one byte",
           start().literals("a").match(longest, 1).end());
    accept("match/of-a-match", "Messages", "A match copies what the one before has just written",
           start().literals("abcde").fitted_match(4, 5).fitted_match(6, 3).end());
    accept("match/not-the-closest", "Encoder", "A match is neither the longest nor the closest",
           start().literals("abcd-abcd-").fitted_match(3, 10).literals("d").end());

    FixedPayload periods = start_preferring(12, 8);
    for (std::uint32_t period = 1; period <= 70; ++period) {
      periods.literals(noise(period, period)).fitted_match(2 * period + 67, period);
    }
    accept("match/overlapping", "Messages", "Matches overlap their source at distances 1 to 70",
           periods.end());
    FixedPayload overlaps = start();
    for (std::uint32_t distance = 1; distance <= 20; ++distance)
      overlaps.literals(noise(distance, distance))
          .fitted_match(distance + 1, distance)
          .fitted_match(300, distance);
    accept(
        "match/overlapping-by-one-and-most", "Messages",
        "At distances 1 to 20, matches overlap their source by one byte and by as many as they can",
        overlaps.end());
  }

  void add_distances() {
    const std::uint32_t window = start().window();
    const auto letters = [](std::uint32_t most) {
      return std::string_view("abcdefg").substr(0, most);
    };
    accept("distance/to-the-start", "Messages", "A match reaches back to the first byte",
           start().literals(letters(window)).fitted_match(4, 7).end());
    FixedPayload every = start().literals(noise(window));
    for (const std::uint32_t distance : sweep(1, window, 4095)) {
      every.fitted_match(3, distance).literals(noise(1, distance));
    }
    accept("distance/every", "Messages",
           "As the window moves on, each distance comes once, or past 4,095 those beside a power "
           "of two",
           every.end());

    const auto too_far = [&](std::string_view name, std::string_view description,
                             FixedPayload payload) {
      reject(name, description, payload.end(), ErrorKind::distance_too_far);
    };
    too_far("distance/first-message", "The first message is a match", start().fitted_match(3, 1));
    too_far("distance/before-the-start", "A match reaches one byte before the data",
            start().literals(letters(window - 1)).fitted_match(4, 8));
    too_far("distance/window-not-yet-full", "The greatest distance comes one byte too early",
            start().fill_to(window - 1).fitted_match(3, window));
  }

  /// Each field at its narrowest and widest, holding its greatest value.
  void add_widths() {
    const auto add = [&](const std::string& name, FixedPayload payload) {
      payload.literals("first").fill_to(payload.window());
      payload.match(payload.longest(), payload.window()).match(payload.shortest(), 1);
      accept("parameters/" + name, "Parameters",
             fmt::format("A match has the greatest length, {}, and the greatest distance, {}",
                         payload.longest(), payload.window()),
             payload.end());
    };
    for (const auto& [window_bits, length_bits] : {std::pair{1U, 1U},
                                                   {1U, 16U},
                                                   {7U, 1U},
                                                   {8U, 8U},
                                                   {12U, 4U},
                                                   {13U, 5U},
                                                   {16U, 8U},
                                                   {17U, 9U},
                                                   {20U, 16U}}) {
      add(fmt::format("window-{}-length-{}", window_bits, length_bits),
          start(window_bits, length_bits));
    }
    if (format_ == FixedFormat::lz77) return;
    for (const std::uint32_t least : {1U, 2U, 255U}) {
      add(fmt::format("min-length-{}", least), {format_, {12, 4, least}});
    }
  }

  void add_ends() {
    accept("end/empty", "End", "The first message is the end marker", start().end());
    // With the preferred widths a literal has one bit more than whole bytes, in either format. With
    // others it may take matches to reach a count of padding bits, or no payload may have it.
    std::map<unsigned, FixedPayload> by_padding;
    for (unsigned matches = 0; matches < 8; ++matches) {
      for (std::size_t count = 1; count <= 8; ++count) {
        FixedPayload payload = start_preferring(12, 5).literals(noise(count));
        for (unsigned i = 0; i < matches; ++i) payload.fitted_match(1, 1);
        payload.end();
        by_padding.emplace((8 - payload.bits() % 8) % 8, payload);
      }
    }
    for (const auto& [padding, payload] : by_padding) {
      accept(fmt::format("end/padding-{}", padding), "End",
             fmt::format("The end marker leaves {} of the last byte's bits as padding", padding),
             payload);
    }
    if (const auto& [padding, payload] = *by_padding.rbegin(); padding > 0) {
      reject("end/first-padding-bit-set", "The first bit of the padding is 1",
             FixedPayload(payload).field(1, padding), ErrorKind::reserved_bits);
      reject("end/last-padding-bit-set", "The last bit of the padding is 1",
             FixedPayload(payload).field(1U << (padding - 1), padding), ErrorKind::reserved_bits);
    }
    const FixedPayload whole = start().literals("abc").end();
    suite_.accept_twice("End", {whole.stream(), whole.data()});
  }

  void add_cuts() {
    const auto cut = [&](std::string_view name, std::string_view description,
                         FixedPayload payload) {
      const ByteView stream = payload.stream();
      reject(name, description, payload, ErrorKind::truncated).stream =
          to_bytes(stream.first(stream.size() - 1));
    };
    reject("cut/empty", "The payload has no bytes", start(), ErrorKind::truncated);
    reject("cut/no-end", "The payload stops after a whole message, with no end marker",
           start().literals("abcdefgh"), ErrorKind::truncated);
    cut("cut/in-literal", "The payload stops inside a literal", start().literals("abc"));
    cut("cut/in-match", "The payload stops inside a match",
        start().literals("abc").fitted_match(3, 3));
    cut("cut/in-end", "The payload stops inside its end marker", start().literals("abc").end());
  }

  void add_triples_with_one_zero_field() {
    const auto add = [&](std::string_view name, std::uint32_t length, std::uint32_t distance) {
      reject(name, fmt::format("A triple has distance {} and length {}", distance, length),
             start().literals("abc").match(length, distance).end(), ErrorKind::invalid_length);
    };
    add("match/distance-without-length", 0, 1);
    if (start().longest() == 1) return;  // With no distance, that length is the end marker.
    add("match/length-without-distance", 2, 0);
    add("match/greatest-length-without-distance", start().longest(), 0);
  }

  void add_flags() {
    FixedPayload payload = start().literals("abc");
    for (std::size_t count = 0; count <= 20; ++count)
      payload.fitted_match(3, 3).literals(noise(count));
    accept("match/between-literals", "Messages", "From 0 to 20 literals lie between matches",
           payload.end());
  }

  FixedFormat format_;
  std::optional<FixedFields> given_;
  FixedFields defaults_ = {12, 4, format_ == FixedFormat::lzss ? 3U : 1U};
  PageSuite suite_;
};

}  // namespace

std::vector<Vector> fixed_width_vectors(FixedFormat format, const Wanted& wanted,
                                        std::optional<FixedFields> given) {
  return Suite(format, format == FixedFormat::lz77 ? "lz77" : "lzss", given, wanted).build();
}

}  // namespace lzcheck::conformance
