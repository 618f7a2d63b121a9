#include <cstdio>
#include <memory>
#include <new>

#include "conformance/registry/registry.hpp"
#include "lzcheck/lzcheck.h"
#include "lzcheck/vectors.hpp"

struct lzcheck_compressor : lzcheck::Compressor {
  using Compressor::Compressor;
};

struct lzcheck_decompressor : lzcheck::Decompressor {
  using Decompressor::Decompressor;
};

namespace lzcheck {
namespace {

static_assert(LZCHECK_MAX_LEVEL == max_level && default_level == 0);
static_assert(LZCHECK_MUST == static_cast<int>(Requirement::must) &&
              LZCHECK_SHOULD == static_cast<int>(Requirement::should) &&
              LZCHECK_MAY == static_cast<int>(Requirement::may));

/// Runs `work`, and lets no exception reach a caller in C.
template <typename Work>
lzcheck_status guarded(lzcheck_error* error, const Work& work) noexcept {
  lzcheck_error unwanted;
  lzcheck_error& report = error != nullptr ? *error : unwanted;
  report.kind = "";
  report.bit_offset = 0;
  report.message[0] = '\0';  // Clearing all of it would show in the time of a small input.
  const auto fail = [&report](lzcheck_status status, const char* message) {
    std::snprintf(report.message, sizeof report.message, "%s", message);
    return status;
  };
  try {
    work();
    return LZCHECK_OK;
  } catch (const DataError& fault) {
    report.kind = name_of(fault.kind()).data();  // The names are literals, and so end in a zero.
    report.bit_offset = fault.bit_offset();
    return fail(LZCHECK_BAD_DATA, fault.what());
  } catch (const BufferTooSmall& fault) {
    return fail(LZCHECK_BUFFER_TOO_SMALL, fault.what());
  } catch (const UsageError& fault) {
    return fail(LZCHECK_BAD_USAGE, fault.what());
  } catch (const std::bad_alloc&) {
    return fail(LZCHECK_NO_MEMORY, "out of memory");
  } catch (const std::exception& fault) {
    return fail(LZCHECK_FAILED, fault.what());
  } catch (...) {
    return fail(LZCHECK_FAILED, "an exception of unknown type");
  }
}

template <typename Pointer>
Pointer non_null(Pointer pointer, const char* name) {
  if (pointer == nullptr) throw UsageError(std::string(name) + " is null");
  return pointer;
}

ByteView view_of(const void* data, std::size_t size, const char* name) {
  if (size == 0) return {};
  return {static_cast<const std::uint8_t*>(non_null(data, name)), size};
}

ByteBuffer buffer_of(void* buffer, std::size_t capacity) {
  if (capacity == 0) return {};
  return {static_cast<std::uint8_t*>(non_null(buffer, "the buffer")), capacity};
}

/// Never null, which memcmp() and its like do not take even for no bytes.
const std::uint8_t* start_of(const Bytes& bytes) {
  static constexpr std::uint8_t nothing = 0;
  return bytes.empty() ? &nothing : bytes.data();
}

Options options_of(const lzcheck_options* given) {
  if (given == nullptr) return {};
  Options options = {
      .level = given->level,
      .dictionary = view_of(given->dictionary, given->dictionary_size, "the dictionary"),
      .max_output = given->max_output == 0 ? default_max_output : given->max_output,
      .raw = given->raw,
      .reference = given->reference,
      .threads = std::max(given->threads, 1U)};
  for (std::size_t i = 0; i < given->parameter_count; ++i) {
    const lzcheck_parameter& parameter = non_null(given->parameters, "the list of parameters")[i];
    options.parameters[non_null(parameter.name, "a parameter's name")] = parameter.value;
  }
  return options;
}

template <class Coder>
lzcheck_status make_coder(const char* codec, const lzcheck_options* options, Coder** coder,
                          lzcheck_error* error) {
  return guarded(error, [&] {
    *non_null(coder, "the place for the result") = nullptr;
    *coder = new Coder(non_null(codec, "the codec"), options_of(options));
  });
}

lzcheck_output handed_over(Bytes bytes, std::size_t consumed) {
  auto* const owner = new Bytes(std::move(bytes));
  return {start_of(*owner), owner->size(), consumed, owner};
}

bool show(const TestVector& vector, lzcheck_visitor visit, void* context) {
  const Bytes stream = vector.stream();
  const Bytes output = vector.output();
  const Options options = vector.options();
  std::vector<lzcheck_parameter> parameters;
  for (const auto& [name, value] : options.parameters) parameters.push_back({name.c_str(), value});
  const lzcheck_vector shown = {.id = vector.id().c_str(),
                                .description = vector.description().c_str(),
                                .clause = vector.clause().c_str(),
                                .level = static_cast<lzcheck_level>(vector.level()),
                                .valid = vector.valid(),
                                .multi_member = vector.multi_member(),
                                .stream = start_of(stream),
                                .stream_size = stream.size(),
                                .output = start_of(output),
                                .output_size = output.size(),
                                .consumed = vector.consumed(),
                                .error_kind = vector.error() ? name_of(*vector.error()).data() : "",
                                .capacity = vector.capacity(),
                                .options = {.level = default_level,
                                            .parameters = parameters.data(),
                                            .parameter_count = parameters.size(),
                                            .dictionary = options.dictionary.data(),
                                            .dictionary_size = options.dictionary.size(),
                                            .max_output = options.max_output,
                                            .raw = options.raw,
                                            .reference = false,
                                            .threads = 1}};
  return visit(&shown, context);
}

}  // namespace
}  // namespace lzcheck

const char* lzcheck_version() { return lzcheck::version().data(); }

const char* lzcheck_codec_name(size_t index) {
  const char* name = nullptr;
  lzcheck::guarded(nullptr, [&] {
    const auto& codecs = lzcheck::conformance::all_codecs();
    if (index < codecs.size()) name = codecs[index].name.c_str();
  });
  return name;
}

lzcheck_status lzcheck_compress(const char* codec, const void* data, size_t size,
                                const lzcheck_options* options, lzcheck_output* output,
                                lzcheck_error* error) {
  using namespace lzcheck;
  return guarded(error, [&] {
    *non_null(output, "the output") = {};
    const ByteView input = view_of(data, size, "the data");
    *output = handed_over(compress(non_null(codec, "the codec"), input, options_of(options)), size);
  });
}

lzcheck_status lzcheck_decompress(const char* codec, const void* stream, size_t size,
                                  const lzcheck_options* options, lzcheck_output* output,
                                  lzcheck_error* error) {
  using namespace lzcheck;
  return guarded(error, [&] {
    *non_null(output, "the output") = {};
    const ByteView input = view_of(stream, size, "the stream");
    Decoded decoded = decompress(non_null(codec, "the codec"), input, options_of(options));
    *output = handed_over(std::move(decoded.data), decoded.consumed);
  });
}

void lzcheck_free(lzcheck_output* output) {
  if (output == nullptr) return;
  delete static_cast<lzcheck::Bytes*>(output->owner);
  *output = {};
}

lzcheck_status lzcheck_compressor_new(const char* codec, const lzcheck_options* options,
                                      lzcheck_compressor** compressor, lzcheck_error* error) {
  return lzcheck::make_coder(codec, options, compressor, error);
}

lzcheck_status lzcheck_decompressor_new(const char* codec, const lzcheck_options* options,
                                        lzcheck_decompressor** decompressor, lzcheck_error* error) {
  return lzcheck::make_coder(codec, options, decompressor, error);
}

void lzcheck_compressor_free(lzcheck_compressor* compressor) { delete compressor; }

void lzcheck_decompressor_free(lzcheck_decompressor* decompressor) { delete decompressor; }

size_t lzcheck_compressor_bound(const lzcheck_compressor* compressor, size_t size) {
  return compressor == nullptr ? 0 : compressor->bound(size);
}

lzcheck_status lzcheck_compress_into(lzcheck_compressor* compressor, const void* data, size_t size,
                                     void* buffer, size_t capacity, lzcheck_written* written,
                                     lzcheck_error* error) {
  using namespace lzcheck;
  return guarded(error, [&] {
    *non_null(written, "the place for the result") = {};
    const ByteView input = view_of(data, size, "the data");
    const ByteBuffer output = buffer_of(buffer, capacity);
    *written = {non_null(compressor, "the compressor")->compress(input, output), size};
  });
}

lzcheck_status lzcheck_decompress_into(lzcheck_decompressor* decompressor, const void* stream,
                                       size_t size, void* buffer, size_t capacity,
                                       lzcheck_written* written, lzcheck_error* error) {
  using namespace lzcheck;
  return guarded(error, [&] {
    *non_null(written, "the place for the result") = {};
    const ByteView input = view_of(stream, size, "the stream");
    const ByteBuffer output = buffer_of(buffer, capacity);
    const Written done = non_null(decompressor, "the decompressor")->decompress(input, output);
    *written = {done.size, done.consumed};
  });
}

lzcheck_status lzcheck_each_vector(const char* codec, bool raw, lzcheck_visitor visit,
                                   void* context, lzcheck_error* error) {
  using namespace lzcheck;
  return guarded(error, [&] {
    non_null(visit, "the visitor");
    for (const TestVector& vector : test_vectors(non_null(codec, "the codec"), raw)) {
      if (!show(vector, visit, context)) break;
    }
  });
}
