#include "support/process/plain_command.hpp"

#include <gtest/gtest.h>
#include <sys/stat.h>

#include "support/io/output_file.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/child_process.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck {
namespace {

std::pair<std::string, ExitStatus> output_of(const std::string& command) {
  ChildProcess child(command);
  const auto deadline = Clock::now() + std::chrono::seconds(60);
  std::string output;
  for (auto chunk = child.read(deadline); chunk && !chunk->empty(); chunk = child.read(deadline))
    output += as_text(*chunk);
  return {output, child.end()};
}

TEST(PlainWords, LoseTheirQuotes) {
  const std::vector<std::string> words = {"./a b", "--level=9", "$x\\", "", "it's"};
  EXPECT_EQ(plain_words(" './a b'\t--level=9 '$x\\' '' \"it'\"s "), words);
}

TEST(PlainWords, LeaveAllElseToTheShell) {
  for (const char* command :
       {"",        "a|b",    "a >b",      "a; b",      "a\nb", "a $b",  "a \"$b\"", "a `b`",
        "a *",     "a ~",    "a #b",      "a\\ b",     "a 'b", "A=1 a", "! a",      "(a)",
        "a {b,c}", "exit 3", "echo -e a", "kill -9 0", ". a",  "''"})
    EXPECT_FALSE(plain_words(command)) << command;
}

TEST(PlainWords, AreThoseThatTheShellPasses) {
  constexpr std::string_view letters = "ab-=/.  ''\"\"$\\*#";
  Random random(1);
  for (int plain = 0; plain < 60;) {
    std::string command = "program x ";
    for (std::size_t count = random.below(12); count > 0; --count)
      command += letters[random.below(letters.size())];
    const auto words = plain_words(command);
    if (!words) continue;
    ++plain;
    std::string expected;
    for (const std::string& word : *words) expected += '<' + word + '>';
    EXPECT_EQ(output_of("printf '<%s>' " + command).first, expected) << command;
  }
}

TEST(PlainCommands, KeepTheirFirstWord) {
  EXPECT_EQ(output_of("/bin/sh -c 'echo $0'").first, "/bin/sh\n");
}

TEST(PlainCommands, EndAsUnderTheShellWhereTheyCannotBeStarted) {
  const ScratchFolder folder;
  const std::string script = folder.path() + "/script";
  EXPECT_EQ(output_of(script).second.code, 127);
  write_file(script, as_bytes("echo no first line\n"));
  EXPECT_EQ(output_of(script).second.code, 126);
  ASSERT_EQ(chmod(script.c_str(), S_IRWXU), 0);
  EXPECT_EQ(output_of(script).first, "no first line\n");
}

}  // namespace
}  // namespace lzcheck
