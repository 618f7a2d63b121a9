#pragma once

#include "reference/lzpp/exclusions.hpp"
#include "reference/lzpp/message.hpp"
#include "reference/lzpp/models.hpp"

namespace lzcheck::reference::lzpp {

/// Codes `data` with the messages that its caller chooses. Throws std::invalid_argument for one
/// that the models cannot encode, such as one that begins with an excluded symbol.
class Writer {
 public:
  explicit Writer(ByteView data, const Modifications& modifications = {})
      : data_(data), modifications_(modifications), exclusions_(modifications) {}

  std::size_t w() const { return w_; }

  /// 2.1.2.2. The message that codes the next byte alone.
  Message single_symbol() const;

  Record write(const Message& message);

  /// The header and what has been coded.
  Bytes payload() const;

  /// Direct access, for test vectors that are invalid on purpose.
  RangeEncoder& coder() { return coder_; }
  Models& models() { return models_; }

 private:
  void write_length(std::size_t length);
  void write_index(const Message& message, const SymbolSet& excluded);
  void write_symbol(Flag flag, const SymbolSet& excluded);

  ByteView data_;
  std::size_t w_ = 0;
  Modifications modifications_;
  Exclusions exclusions_;
  Models models_;
  RangeEncoder coder_;
};

}  // namespace lzcheck::reference::lzpp
