#include "lzcheck/vectors.hpp"

#include "conformance/api/simd_variable.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/room.hpp"

namespace lzcheck {

using conformance::Flag;

TestVector::TestVector(std::shared_ptr<const conformance::Vector> vector)
    : vector_(std::move(vector)) {}

const std::string& TestVector::id() const { return vector_->id; }

const std::string& TestVector::description() const { return vector_->description; }

const std::string& TestVector::clause() const { return vector_->clause; }

Requirement TestVector::level() const {
  if (vector_->level == conformance::Level::must) return Requirement::must;
  return vector_->level == conformance::Level::should ? Requirement::should : Requirement::may;
}

bool TestVector::valid() const { return vector_->expect == conformance::Expect::accept; }

bool TestVector::multi_member() const { return vector_->has(Flag::multi_member); }

Bytes TestVector::stream() const { return vector_->stream.bytes(); }

Bytes TestVector::output() const { return valid() ? vector_->output.bytes() : Bytes(); }

std::size_t TestVector::consumed() const {
  return valid() ? vector_->stream.size() - vector_->trailing : 0;
}

std::optional<ErrorKind> TestVector::error() const { return vector_->error; }

std::size_t TestVector::capacity() const { return conformance::room_to_decode(*vector_); }

Options TestVector::options() const {
  return {.parameters = vector_->parameters,
          .dictionary = vector_->dictionary,
          .raw = vector_->has(Flag::raw)};
}

std::vector<TestVector> test_vectors(std::string_view codec, bool raw) {
  conformance::heed_simd_variable();
  std::vector<TestVector> vectors;
  for (conformance::Vector& vector : vectors_of(conformance::find_codec(codec), {.raw = raw})) {
    vectors.emplace_back(std::make_shared<const conformance::Vector>(std::move(vector)));
  }
  return vectors;
}

}  // namespace lzcheck
