# Each folder is a project of its own. This target is for scripts/lint.
add_library(lzcheck_examples OBJECT EXCLUDE_FROM_ALL
            fetch_content/smallest.cpp fetch_content/main.cpp gtest/inflate.cpp
            gtest/inflate_vectors.cpp stb_fuzz/stb_inflate.cpp)
target_link_libraries(lzcheck_examples PRIVATE lzcheck::lzcheck GTest::gtest)
