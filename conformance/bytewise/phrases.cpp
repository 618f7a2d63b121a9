#include "conformance/bytewise/phrases.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/samples/samples.hpp"

namespace lzcheck::conformance::bytewise {
namespace {

/// The bytes repeat with the offset as period, so each step can copy all that is there.
void append_copy(Bytes& output, std::size_t length, std::size_t offset) {
  output.resize(output.size() + length);
  std::uint8_t* const to = output.data() + output.size() - length;
  for (std::size_t done = 0; done < length; done += offset + done)
    std::copy_n(to - offset, std::min(length - done, offset + done), to + done);
}

void play_match(const Phrase& phrase, Bytes& output, std::size_t first, ByteView dictionary) {
  std::size_t offset = phrase.offset;
  const std::size_t reach = output.size() - first + dictionary.size();
  if (offset == 0 || offset > reach) {
    if (!phrase.fault)
      throw std::logic_error("the stream builder is given a copy from before the output");
    if (phrase.fault == Reading::nearest && reach > 0) offset = offset == 0 ? 1 : reach;
    if (phrase.fault == Reading::earlier && dictionary.empty()) first = 0;
  }
  if (offset == 0) return output.resize(output.size() + phrase.length);
  std::size_t left = phrase.length;
  for (; left > 0 && offset > output.size() - first; --left) {
    const std::size_t back = offset - (output.size() - first);
    output.push_back(back <= dictionary.size() ? dictionary[dictionary.size() - back] : 0);
  }
  if (left > 0) append_copy(output, left, offset);
}

std::uint64_t copied_by(const Phrase& phrase) {
  return phrase.fault == Reading::nothing ? 0 : phrase.length;
}

}  // namespace

std::uint64_t size_of(const Phrases& phrases) {
  std::uint64_t size = 0;
  for (const Phrase& phrase : phrases) size += phrase.literals.size() + copied_by(phrase);
  return size;
}

void play(const Phrases& phrases, Bytes& output, std::size_t first, ByteView dictionary) {
  for (const Phrase& phrase : phrases) {
    append(output, phrase.literals);
    if (copied_by(phrase) > 0) play_match(phrase, output, first, dictionary);
  }
}

Phrase& Script::open_phrase() {
  if (phrases_.empty() || phrases_.back().length > 0) phrases_.emplace_back();
  return phrases_.back();
}

Script& Script::literals(ByteView bytes) {
  if (!bytes.empty()) append(open_phrase().literals, bytes);
  reach_ += bytes.size();
  return *this;
}

Script& Script::match(std::uint64_t length, std::uint64_t offset) {
  Phrase& phrase = open_phrase();
  phrase.length = static_cast<std::uint32_t>(length);
  phrase.offset = static_cast<std::uint32_t>(offset);
  reach_ += length;
  return *this;
}

Script& Script::bad_match(std::uint64_t length, std::uint64_t offset, Reading reading) {
  match(length, offset).phrases_.back().fault = reading;
  if (reading == Reading::nothing) reach_ -= length;
  return *this;
}

Script& Script::fill(std::uint64_t size) {
  Random random(reach_);
  // It ends with 12 literals or all that it has, so a block that it ends needs no more.
  while (size > 100) {
    const std::size_t count = random.between(reach_ < 8 ? 8 : 0, 12);
    const std::size_t length = random.between(4, size > 4000 ? 64 : 18);
    literals(noise(count, random.next()));
    const std::size_t farthest = std::min<std::uint64_t>(reach_, 2000);
    match(length, random.between(std::min(length, farthest), farthest));
    size -= count + length;
  }
  return literals(noise(size, random.next()));
}

Script& Script::spelled(unsigned count_width, unsigned offset_width) {
  phrases_.back().count_width = static_cast<std::uint8_t>(count_width);
  phrases_.back().offset_width = static_cast<std::uint8_t>(offset_width);
  return *this;
}

Built Built::cut(std::uint64_t size) const {
  Built shorter = *this;
  shorter.stream = to_bytes(ByteView(stream.bytes()).first(size));
  return shorter;
}

Built Built::trailed_by(Bytes more) const {
  Built longer = *this;
  longer.trailing += more.size();
  longer.stream.append(std::move(more));
  return longer;
}

}  // namespace lzcheck::conformance::bytewise
