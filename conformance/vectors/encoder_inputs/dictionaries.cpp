// Most encoders load a preset dictionary into the buffer that also holds the data. They can then
// write it out as data, hash past the end of a tiny one, or keep the wrong end of a long one.

#include <fmt/core.h>

#include <array>

#include "conformance/vectors/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

constexpr InputKind text_kind = {"text", prose};
constexpr InputKind noise_kind = {"noise", noise};

void add(Inputs& inputs, const std::string& name, std::string description, Bytes dictionary,
         Bytes data) {
  // Each level has its own way to start on a dictionary, and short inputs cost little.
  const bool is_short = dictionary.size() + data.size() <= 5000;
  inputs.push_back({"dictionary/" + name, std::move(description), std::move(data),
                    std::move(dictionary), is_short});
}

/// No longer than what an encoder hashes.
void add_tiny(Inputs& inputs) {
  for (const std::size_t size : {1U, 2U, 3U, 4U}) {
    const Bytes dictionary = noise(size, size);
    const auto add_with = [&](std::string_view name, std::string_view what, Bytes data) {
      add(inputs, fmt::format("tiny-{}-{}", size, name),
          fmt::format("A dictionary of {}, and {}", counted(size, "byte"), what), dictionary,
          std::move(data));
    };
    add_with("continued", "data that repeats it", periodic(300, dictionary));
    add_with("noise", "noise", noise(900, 5));
    add_with("one-byte", "one byte of data", to_bytes("a"));
  }
}

/// The kind and size of the data decide the type of the first block, and whether more follow.
void add_unrelated(Inputs& inputs, std::size_t window) {
  for (const std::size_t size : {std::size_t{16}, std::size_t{1000}, window}) {
    Random random(size);
    const Bytes dictionary = noise_between(size, 'A', 'Z', random);
    const std::string start = "An unrelated dictionary of " + counted(size, "byte") + ", and ";
    add(inputs, fmt::format("unrelated-{}-empty", size), start + "no data", dictionary, {});
    add(inputs, fmt::format("unrelated-{}-zeros", size), start + "zeros", dictionary,
        Bytes(600, 0));
    for (const auto& [kind, data_size] : {std::pair{noise_kind, std::size_t{40}},
                                          {noise_kind, 3000},
                                          {noise_kind, 2 * window + 5000},
                                          {text_kind, 40},
                                          {text_kind, 3000}}) {
      add(inputs, fmt::format("unrelated-{}-{}-{}", size, kind.name, data_size),
          fmt::format("{}{} of {}", start, counted(data_size, "byte"), kind.name), dictionary,
          kind.make(data_size, 6));
    }
  }
}

void add_equal(Inputs& inputs, std::size_t window) {
  for (const InputKind& kind : {text_kind, noise_kind}) {
    for (const std::size_t size :
         std::array<std::size_t, 6>{3, 20, 259, 2000, window, window + 1}) {
      const Bytes data = kind.make(size, size);
      add(inputs, fmt::format("equal-{}-{}", kind.name, size),
          fmt::format("{} of {}, and a dictionary that is the same", counted(size, "byte"),
                      kind.name),
          data, data);
    }
  }
}

/// The data quotes the dictionary at its start, around the oldest byte that is in reach, in the
/// middle of the window and at its end.
void add_long(Inputs& inputs, std::size_t window) {
  for (const std::size_t size : {window - 262, window - 1, window, window + 1, 2 * window,
                                 2 * window + 1, 3 * window + 77}) {
    const Bytes dictionary = noise(size, size);
    const std::size_t oldest = size - std::min(size, window);
    Bytes data = slice(dictionary, oldest - std::min<std::size_t>(oldest, 1), 100);
    for (const std::size_t start :
         {std::size_t{0}, oldest + 200, oldest + 700, size - window / 2, size - 100}) {
      append(data, slice(dictionary, start, 100));
    }
    add(inputs, fmt::format("long-{}", size),
        "A dictionary of " + counted(size, "byte") + ", quoted both in and out of the window",
        dictionary, data);
  }
  const Bytes text = prose(4 * window, 8);
  add(inputs, "long-text-continued",
      "A dictionary longer than the window, and text that goes on until it has slid out",
      slice(text, 0, window + 5000), slice(text, window + 5000, 2 * window + 5000));
  add(inputs, "long-ff", "A long dictionary of bytes 0xFF, whose checksum overflows careless sums",
      Bytes(window + 5000, 0xFF), Bytes(300, 0xFF));
}

void add_seams(Inputs& inputs, std::size_t window) {
  const Bytes dictionary = noise(300, 9);
  const Bytes start = noise(50, 10);
  for (const std::size_t overlap : {1U, 2U, 3U, 100U}) {
    add(inputs, fmt::format("match-across-the-end-{}", overlap),
        "A match whose source starts " + counted(overlap, "byte") + " before the dictionary's end",
        dictionary,
        joined({start, slice(dictionary, dictionary.size() - overlap, overlap), start}));
  }
  add(inputs, "start-after-zeros",
      "The dictionary's start recurs after zeros, so a match could reach back before it",
      dictionary, recurring_after_zeros(slice(dictionary, 0, 40), 3));
  add(inputs, "zeros", "A short dictionary of zeros, and a longer run of them", Bytes(5, 0),
      joined({to_bytes("a"), Bytes(600, 0)}));
  add(inputs, "fills-the-buffer", "The dictionary and the data together are twice the window",
      prose(window, 11), prose(window, 12));
}

}  // namespace

void add_dictionaries(Inputs& inputs, std::size_t window) {
  add_tiny(inputs);
  for (const auto add_family : {add_unrelated, add_equal, add_long, add_seams})
    add_family(inputs, window);
}

}  // namespace lzcheck::conformance::encoder_data
