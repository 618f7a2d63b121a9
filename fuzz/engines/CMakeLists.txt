# A fuzz program has one entry of these three.
foreach(entry libfuzzer afl main)
  add_library(lzcheck_entry_${entry} OBJECT EXCLUDE_FROM_ALL ${entry}.cpp)
  target_link_libraries(lzcheck_entry_${entry} PUBLIC lzcheck_fuzzing)
endforeach()
# libFuzzer reads the counters itself, through a hook of the same name.
target_sources(lzcheck_entry_afl PRIVATE counters.cpp)
target_sources(lzcheck_entry_main PRIVATE counters.cpp distill.cpp)

# The list of targets in a user's program, and the names that the installed package has too.
add_library(lzcheck_user_target OBJECT EXCLUDE_FROM_ALL user_target.cpp)
target_link_libraries(lzcheck_user_target PUBLIC lzcheck_fuzzing)
foreach(part user_target entry_libfuzzer entry_afl entry_main)
  add_library(lzcheck::${part} ALIAS lzcheck_${part})
endforeach()
