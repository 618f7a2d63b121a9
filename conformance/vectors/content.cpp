#include "conformance/vectors/content.hpp"

#include "lzcheck/limits.hpp"

namespace lzcheck::conformance {

class Content::Reader final : public Source {
 public:
  explicit Reader(std::vector<Piece> pieces) : pieces_(std::move(pieces)) {}

  ByteView next() override {
    while (index_ < pieces_.size() && pieces_[index_].times == 0) ++index_;
    if (index_ == pieces_.size()) return {};
    --pieces_[index_].times;
    return *pieces_[index_].bytes;
  }

 private:
  std::vector<Piece> pieces_;
  std::size_t index_ = 0;
};

Content& Content::append(Bytes piece, std::uint64_t times) {
  if (piece.empty() || times == 0) return *this;
  size_ += piece.size() * times;
  // A short piece is doubled, so that readers get chunks worth a system call.
  while (times > 1 && piece.size() < 32 * kibibyte) {
    const Bytes single = piece;
    if (times % 2 == 1) pieces_.push_back({std::make_shared<const Bytes>(single), 1});
    lzcheck::append(piece, single);
    times /= 2;
  }
  pieces_.push_back({std::make_shared<const Bytes>(std::move(piece)), times});
  return *this;
}

Content& Content::append(const Content& more) {
  const std::vector<Piece> pieces = more.pieces_;  // `more` may be this content.
  pieces_.insert(pieces_.end(), pieces.begin(), pieces.end());
  size_ += more.size_;
  return *this;
}

std::unique_ptr<Source> Content::open() const { return std::make_unique<Reader>(pieces_); }

Bytes Content::bytes() const {
  Bytes all;
  all.reserve(size_);
  Reader reader(pieces_);
  for (ByteView chunk = reader.next(); !chunk.empty(); chunk = reader.next()) {
    lzcheck::append(all, chunk);
  }
  return all;
}

}  // namespace lzcheck::conformance
