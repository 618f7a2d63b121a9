# Each folder is a project of its own, which scripts/test-package builds. This is for scripts/lint.
add_library(lzcheck_examples OBJECT EXCLUDE_FROM_ALL
            fetch_content/smallest.cpp fetch_content/main.cpp gtest/inflate.cpp gtest/inflate_vectors.cpp)
target_link_libraries(lzcheck_examples PRIVATE lzcheck::lzcheck GTest::gtest)
