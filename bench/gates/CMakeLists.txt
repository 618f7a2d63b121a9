# The work that scripts/gates measures.
add_executable(lzcheck-gates main.cpp)
target_link_libraries(lzcheck-gates PRIVATE lzcheck::bench)
