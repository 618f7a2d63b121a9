// These run twice: with linux.cpp and with posix.cpp.
#include "support/system/system.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "support/io/descriptor.hpp"
#include "support/process/run_on_files.hpp"

namespace lzcheck {
namespace {

TEST(System, NoChildInheritsAPipe) {
  std::array<int, 2> ends = {};
  ASSERT_EQ(os::open_pipe(ends), 0);
  for (const int end : ends) EXPECT_EQ(fcntl(Descriptor(end).get(), F_GETFD), FD_CLOEXEC);
}

TEST(System, AProgramReadsAndWritesNamelessFiles) {
  const ProgramRun run = run_on_files({"cat"}, {Bytes(3, 'a'), Bytes(2, 'b')}, true);
  EXPECT_TRUE(run.succeeded);
  EXPECT_EQ(as_text(run.output), "aaabb");
}

TEST(System, TheProgramFindsItself) {
  os::invocation_name() = testing::internal::GetArgvs().at(0);
  EXPECT_EQ(os::program_path(), std::filesystem::canonical(os::invocation_name()));
}

}  // namespace
}  // namespace lzcheck
