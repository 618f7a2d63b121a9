# Warnings for all of our code.

add_compile_options(-Wall -Wextra -Wconversion)
if(LZCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # g++ 12 reports overlaps and overflows that cannot happen inside std::string and std::vector.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread -Wno-array-bounds)
elseif(CMAKE_CXX_COMPILER_ID MATCHES Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
  # It blames each use of std::stable_sort for a deprecated call inside libstdc++ 12.
  add_compile_options(-Wno-deprecated-declarations)
endif()

# Programs name their sources from the project's root, wherever it is.
add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
