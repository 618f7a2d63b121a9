#include "conformance/formats/difflz/vectors/difflz_vectors.hpp"

#include "conformance/formats/difflz/vectors/difflz_payload.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::uint32_t window = 15872;

class Builder {
 public:
  Builder(DifflzVariant variant, const Wanted& wanted)
      : variant_(variant), suite_(name_of(variant), "difflz", wanted) {}

  std::vector<Vector> build() && {
    suite_.part("phrase/", [this] { add_phrases(); });
    suite_.part("displacement/", [this] { add_displacements(); });
    suite_.part("displacement/", [this] { add_bad_displacements(); });
    suite_.part("model/", [this] { add_models(); });
    suite_.part("end/ range/ cut/", [this] { add_ends(); });
    suite_.part("parse/", [this] { add_parses(); });
    if (variant_ == DifflzVariant::vq) add_continuations();
    if (variant_ == DifflzVariant::no_overrun) add_shared_model();
    return suite_.release();
  }

 private:
  DifflzPayload start() const { return DifflzPayload(variant_); }

  void add_phrases() {
    suite_.accept("phrase/one-literal", "Phrases", "The data is one byte",
                  start().literals("a").end());
    DifflzPayload differences = start();
    for (unsigned value = 1; value < 256; ++value) differences.displacement(1).difference(value);
    suite_.accept("phrase/every-difference", "Phrases", "Each difference from 1 to 255 comes once",
                  differences.end());
    suite_.accept("phrase/distant-literal", "Phrases",
                  "A literal is coded as its difference from the byte 200 back, which lzcheck's "
                  "encoders never do",
                  start().fill_to(300).displacement(200).mismatch().end());

    DifflzPayload lengths = start().fill_to(100);
    for (std::size_t length = 1; length <= 100; ++length) lengths.copy(97, length);
    suite_.accept("phrase/every-length", "Phrases", "Phrases have from 1 to 100 zero differences",
                  lengths.end());

    DifflzPayload periods = start();
    for (std::uint32_t period = 1; period <= 70; ++period) {
      periods.fill_to(periods.so_far().data.size() + period).copy(period, 2 * period + 67);
    }
    suite_.accept("phrase/overlapping", "Phrases",
                  "Phrases overlap their reference at displacements 1 to 70", periods.end());
    suite_.accept("phrase/very-long", "Phrases",
                  "A phrase has 70,000 zero differences; the format sets no limit",
                  start().literals("abc").copy(3, 70000).literals("z").end());
  }

  void add_displacements() {
    const auto add = [&](std::string_view name, std::string_view description,
                         DifflzPayload& payload) {
      suite_.accept(name, "Displacements", description, payload.end());
    };
    add("displacement/zero-byte-first",
        "The first phrase repeats the implied zero byte before the data", start().copy(1, 9));
    add("displacement/zero-byte-later",
        "A later phrase starts at the implied zero byte before the data",
        start().literals("abcdefg").copy(8, 4));
    add("displacement/127-and-128",
        "Displacement 127 is the greatest with one component, and 128 the least with two",
        start().fill_to(200).copy(127, 4).copy(128, 4));
    add("displacement/window",
        "Phrases reach back 15,872 bytes, to the implied zero byte and into the data",
        DifflzPayload(almost_full_).copy(window, 4).copy(window, 40));

    DifflzPayload every = almost_full_;
    for (std::uint32_t low = 1; low < 128; ++low) every.copy(low, 3);
    for (std::uint32_t low = 0; low < 128; ++low) every.copy(128 * (1 + low % 123) + low, 3);
    add("displacement/every-component", "Each valid value of each component occurs",
        every.copy(window, 3));
  }

  void add_bad_displacements() {
    const auto too_far = [&](std::string_view name, std::string_view description,
                             DifflzPayload& payload) {
      suite_.reject(name, description, payload.end(), ErrorKind::distance_too_far);
    };
    too_far("displacement/first-phrase", "The first phrase has displacement 2", start().copy(2, 3));
    too_far("displacement/before-the-zero-byte",
            "A phrase starts one byte earlier than the implied zero byte before the data",
            start().literals("abcdefg").copy(9, 4));
    too_far("displacement/past-the-window",
            "A displacement of 15,873 is inside the data, but beyond the window",
            DifflzPayload(almost_full_).copy(9, 600).copy(window + 1, 4));
    too_far("displacement/greatest-components",
            "A displacement of 16,383 is inside the data, but beyond the window",
            DifflzPayload(almost_full_).copy(9, 600).copy(16383, 4));

    suite_.reject("displacement/zero", "A displacement is 0",
                  start().literals("abc").displacement(0).mismatch().end(),
                  ErrorKind::invalid_symbol);
    suite_.reject("displacement/second-component-zero",
                  "A displacement of 2 is written with a second component",
                  start().literals("abc").in_two_components(2).mismatch().end(),
                  ErrorKind::invalid_symbol);
    suite_.reject("displacement/127-in-two-components",
                  "A displacement of 127 is written with a second component",
                  start().fill_to(200).in_two_components(127).mismatch().end(),
                  ErrorKind::invalid_symbol);
  }

  void add_models() {
    DifflzPayload payload = start().fill_to(1000);
    Random random(1);
    for (int phrase = 0; phrase < 13000; ++phrase) {
      const auto distance = static_cast<std::uint32_t>(random.between(120, 1000));
      payload.copy(distance, random.between(1, 2));
    }
    suite_.accept("model/halving", "Models", "Each model halves its counts more than once",
                  payload.end());
  }

  void add_ends() {
    suite_.accept("end/empty", "End", "The payload holds no data", start().end());
    suite_.accept("end/in-zeros", "End",
                  "The end-of-file symbol follows a phrase's zero differences",
                  start().literals("abc").displacement(3).zeros(4).end_symbol());
    BuiltPayload at_once = start().literals("abc").displacement(3).end_symbol();
    const std::string_view description = "The end-of-file symbol follows a displacement of 3";
    if (variant_ == DifflzVariant::no_overrun) {
      suite_.reject("end/after-displacement", description, at_once, ErrorKind::invalid_symbol);
      suite_.reject("end/after-displacement-as-zero",
                    "The end-of-file symbol follows a displacement, where a lenient decoder reads "
                    "it as a difference of 0, and then comes again",
                    start().literals("abc").displacement(3).difference(256).end_symbol(),
                    ErrorKind::invalid_symbol);
    } else {
      suite_.accept("end/after-displacement", "End", description, at_once);
      suite_.reject("end/last-displacement-too-far", "An empty last phrase points before the data",
                    start().literals("abc").displacement(5).end_symbol(),
                    ErrorKind::distance_too_far);
    }
    const auto searched = [&](unsigned seed, unsigned seed_without_overrun) {
      const Bytes data =
          noise(200, variant_ == DifflzVariant::no_overrun ? seed_without_overrun : seed);
      return start().literals(as_text(data)).end();
    };
    suite_.add_least_range(searched(1163, 44075), searched(44075, 25731));
    suite_.add_range_coder_cases(start().fill_to(20).copy(17, 30).literals("\xFF").end(), 0);
  }

  void add_parses() {
    suite_.parse("zeros", "Zeros at the start of the data match the implied zero byte before it",
                 start().displacement(1).zeros(20).end_symbol());
    suite_.parse("byte-127-back",
                 "With no longer match, the encoder points at a single equal byte 127 back",
                 start().literals("a").gap(126).displacement(127).zeros(1).end_symbol());
    suite_.parse("pair-128-back", "Two bytes that occur 128 back are literals",
                 start().literals("ab").gap(126).literals("ab").end());
    suite_.parse(
        "edge-of-window", "Three bytes that occur 15,872 back are a match",
        start().literals("abc").gap(window - 3).displacement(window).zeros(3).end_symbol());
    suite_.parse("outside-window", "Three bytes that occur 15,873 back are literals",
                 start().literals("abc").gap(window - 2).literals("abc").end());
  }

  void add_continuations() {
    const auto add = [&](std::string_view name, std::string_view description,
                         std::initializer_list<std::size_t> runs) {
      DifflzPayload payload = start().fill_to(50).displacement(40);
      for (const std::size_t run : runs) payload.zeros(run).mismatch();
      suite_.accept(name, "Phrases", description, payload.literals("\xFF").end());
    };
    add("continuation/four-zeros", "A mismatch after four zero differences ends its phrase", {4});
    add("continuation/five-zeros",
        "A phrase goes on through a mismatch after five zero differences", {5, 4});
    add("continuation/adjacent-mismatches", "Of two mismatches in a row the second ends a phrase",
        {9, 0});
    add("continuation/many", "A phrase copies bytes that its own mismatches have changed",
        {5, 6, 30, 5, 50, 7, 1});
    suite_.accept("continuation/end", "End", "The end-of-file symbol follows a mismatch directly",
                  start().literals("abc").displacement(3).zeros(5).mismatch().end_symbol());
  }

  void add_shared_model() {
    suite_.accept(
        "phrase/literal-after-zeros", "Phrases",
        "After zero differences, a non-zero symbol is a displacement, and the next one a literal",
        start().literals("abc").copy(2, 2).displacement(3).difference(3).copy(3, 1).end());
    suite_.reject("displacement/zero-first", "The first symbol is a zero",
                  start().zeros(1).literals("a").end(), ErrorKind::invalid_symbol);
  }

  DifflzVariant variant_;
  RangeCodedSuite suite_;
  DifflzPayload almost_full_ = start().fill_to(window - 1);
};

}  // namespace

std::vector<Vector> difflz_vectors(DifflzVariant variant, const Wanted& wanted) {
  return Builder(variant, wanted).build();
}

}  // namespace lzcheck::conformance
