#include "reference/channel/listeners.hpp"

#include <algorithm>

#include "reference/channel/groups.hpp"
#include "reference/channel/shortening.hpp"
#include "reference/recycling/candidates.hpp"

namespace lzcheck::reference::channel {

void Listener::element(const Element& element) {
  if (extracted.size() >= wanted_) return;
  if (element.field == Field::stored_byte) {
    data_.push_back(static_cast<std::uint8_t>(element.value));
  } else if (element.field == Field::literal) {
    data_.push_back(static_cast<std::uint8_t>(element.value));
    literal(data_);
  } else if (element.field == Field::match) {
    if (element.distance > data_.size()) return;  // The decoder is about to refuse it.
    for (std::uint32_t i = 0; i < element.value; ++i) {
      data_.push_back(data_[data_.size() - element.distance]);
    }
    match(data_, {element.value, element.distance});
  } else if (element.field == Field::block_end) {
    block_end();
  }
}

void DistanceListener::match(ByteView data, Match match) {
  if (match.distance > recycling::window) return;
  const recycling::Distances copies =
      recycling::find_copies(data, data.size() - match.length, match.length);
  const auto digit = std::ranges::find(copies, match.distance) - copies.begin();
  number_ += combinations_ * static_cast<std::uint64_t>(digit);
  combinations_ *= copies.size();
  if (combinations_ >= group_limit) close_group();
}

void DistanceListener::close_group() {
  for (unsigned place = 0; place < bits_carried(combinations_); ++place) {
    extracted.push_back((number_ >> place) % 2 == 1);
  }
  combinations_ = 1;
  number_ = 0;
}

void LengthListener::literal(ByteView data) {
  classify_pending(pending_.length > 0 && data.back() == data[data.size() - 1 - pending_.distance]);
}

void LengthListener::match(ByteView /*data*/, Match match) {
  classify_pending(false);
  pending_ = match;
}

void LengthListener::classify_pending(bool could_extend) {
  if (could_extend && pending_.length < longest_match) {
    extracted.push_back(true);
  } else if (pending_.length >= min_carrier_length) {
    extracted.push_back(false);
  }
  pending_ = {};
}

}  // namespace lzcheck::reference::channel
