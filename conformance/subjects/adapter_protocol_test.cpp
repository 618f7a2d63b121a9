#include "conformance/subjects/adapter_protocol.hpp"

#include <gtest/gtest.h>

namespace lzcheck::conformance {
namespace {

using enum Step::Kind;

std::string header_for(Task task, const CallOptions& call, const Parameters& parameters = {}) {
  const Content input = Bytes(10);
  const Bytes message =
      request_message({task, input, {}, call, 500, Seconds(1)}, 7, parameters).bytes();
  return MessageReader(100).add(message).value().header;
}

Reply reply_to(Task task, const CallOptions& call, const std::string& header) {
  const Content input = Bytes(10);
  return parse_reply({header, Bytes(20)}, {task, input, {}, call, 500, Seconds(1)}, 7,
                     parse_greeting({"ready decode encode unfinished bound", {}}));
}

TEST(AdapterProtocol, ARequestSpellsEachCapabilityAsTheManualDoes) {
  EXPECT_EQ(header_for(Task::encode, {.input = {0, 3, 1},
                                      .earlier = std::make_shared<const EarlierRequest>(),
                                      .level = 0,
                                      .steps = {{write, 2}, {sync}, {full}, {level, 9}, {finish}},
                                      .options = {{"memory", "9"}}}),
            "encode id=7 limit=500 in=0,3,1 level=0 option:memory=9 "
            "steps=2,sync,full,level:9,finish reuse=1");
  EXPECT_EQ(header_for(Task::decode, {.pause = 4, .header_room = 0}, {{"window-bits", 8}}),
            "decode id=7 limit=500 pause=4 header-room=0 param:window-bits=8");
}

TEST(AdapterProtocol, NoSizeIsMoreThanTheCaseCanUse) {
  EXPECT_EQ(header_for(Task::decode, {.input = {1, all_the_rest}, .output = {1, all_the_rest}}),
            "decode id=7 limit=500 in=1,11 out=1,500");
}

TEST(AdapterProtocol, AGreetingDeclaresStepsAndOptions) {
  const Capabilities can = parse_greeting({"ready encode steps=full,finish option:a=x,y", {}});
  EXPECT_TRUE(can.allow({.steps = {{write, 1}, {full}}, .options = {{"a", "y"}}}));
  EXPECT_FALSE(can.allow({.steps = {{sync}}}));
  EXPECT_FALSE(can.allow({.options = {{"a", "z"}}}));
  for (const char* wrong : {"steps=", "steps=write", "option:=1", "option:a=", "reuse=1"})
    EXPECT_THROW(parse_greeting({std::string("ready encode ") + wrong, {}}), ProtocolError)
        << wrong;
}

TEST(AdapterProtocol, AReplyHasWhatItsRequestAskedFor) {
  const CallOptions flushes = {.steps = {{sync}, {write, 1}, {full}}};
  const Reply reply = reply_to(Task::encode, flushes, "ok id=7 bound=30 marks=5,20");
  EXPECT_EQ(reply.marks, (std::vector<std::uint64_t>{5, 20}));
  EXPECT_EQ(reply.bound, 30);
  for (const char* wrong :
       {"marks=5,20", "bound=1 marks=5", "bound=1 marks=6,5", "bound=1 marks=5,21"})
    EXPECT_THROW(reply_to(Task::encode, flushes, std::string("ok id=7 ") + wrong), ProtocolError);

  const CallOptions header = {.header_room = 9};
  const HeaderFields fields =
      reply_to(Task::decode, header, "ok id=7 mtime=3 name=6A6b extra=").header;
  EXPECT_EQ(fields.name, to_bytes("jk"));
  EXPECT_EQ(fields.extra, Bytes());
  EXPECT_EQ(fields.comment, std::nullopt);
  EXPECT_THROW(reply_to(Task::decode, header, "ok id=7 mtime=3 name=6"), ProtocolError);
  EXPECT_THROW(reply_to(Task::decode, {.pause = 1}, "ok id=7"), ProtocolError);
  EXPECT_TRUE(reply_to(Task::decode, {}, "reject id=7 unfinished=1").unfinished);
  EXPECT_FALSE(reply_to(Task::decode, {}, "reject id=7").unfinished);
}

TEST(CallOptions, ReadAsTheCallsThatAreMade) {
  EXPECT_EQ(describe({.output = {5, 5}, .level = 0, .steps = {{write, 1}, {finish}}}, 1),
            "level 0; write 1 byte; finish with 5 bytes of room, as in each call");
  EXPECT_EQ(describe({.steps = {{write, 2}, {full}, {level, 9}}}, 10),
            "write 2 bytes; full flush; change to level 9; write 8 bytes and finish");
  EXPECT_EQ(describe({.input = {0, 1, 7}, .pause = 4}, 10),
            "input in chunks of 0, 1, then 7 bytes at a time; a pause after 4 bytes");
}

TEST(MessageReader, PassesDataOnAndHoldsOnlyDataToTheLimit) {
  using namespace std::string_view_literals;
  Bytes data;
  MemorySink sink(data);
  MessageReader refusal(3, &sink);
  EXPECT_EQ(refusal.add(as_bytes("\0\0\0\6reject\0\0\0\7corrupt"sv)).value().body,
            to_bytes("corrupt"));
  EXPECT_FALSE(refusal.overlong());
  MessageReader within(3, &sink);
  EXPECT_FALSE(within.add(as_bytes("\0\0\0\2ok\0\0\0\3a"sv)));
  EXPECT_EQ(within.add(as_bytes("bc")).value().body_size(), 3U);
  MessageReader beyond(3, &sink);
  EXPECT_TRUE(beyond.add(as_bytes("\0\0\0\2ok\0\0\0\4wxyz"sv)) && beyond.overlong());
  EXPECT_EQ(data, to_bytes("abc"));
}

}  // namespace
}  // namespace lzcheck::conformance
