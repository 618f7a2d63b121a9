#pragma once

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "conformance/registry/coding.hpp"
#include "support/io/input_file.hpp"

// What `compress`, `decompress` and `channel` share.
namespace lzcheck::cli {

/// Whether a path stands for standard input or output.
bool is_standard(const std::string& path);

/// For compressed data. Each throws UsageError if no path is given and the stream is a terminal.
void refuse_terminal_input(const std::string& path);
void refuse_terminal_output(const std::string& path);

/// `--impl reference|optimized`.
void add_impl_option(Command& command, conformance::Side& side);

struct TransferArguments {
  std::string codec;
  std::string input;
  std::string output;
  std::string dictionary_path;
  Bytes dictionary;
  conformance::Coding coding = {.settings = {.max_output = no_output_limit}};

  /// Declares every argument but `--codec`.
  void add_to(Command& command);

  /// Throws UsageError for options that conflict, and reads the dictionary.
  void complete();
};

/// The input file, which shows on a terminal how far the work has come.
class TransferInput final : public Source {
 public:
  TransferInput(const TransferArguments& arguments, std::string label);

  ByteView next() override;

  const std::string& name() const { return file_.name(); }

 private:
  InputFile file_;
  std::unique_ptr<ProgressBar> progress_;
  std::uint64_t size_ = 0;
};

}  // namespace lzcheck::cli
