# The work that scripts/portability compares between processors and compilers.
add_executable(lzcheck-transcript EXCLUDE_FROM_ALL transcript.cpp)
target_link_libraries(lzcheck-transcript PRIVATE lzcheck::registry)
