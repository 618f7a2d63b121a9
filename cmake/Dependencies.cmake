# All that the libraries need; the program, tests and benchmarks look for the rest themselves. The
# installed package reads this file too. A target that an enclosing project has is taken as it is.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
if(NOT TARGET hwy::hwy)
  find_package(hwy CONFIG REQUIRED)
endif()
if(NOT TARGET fmt::fmt)
  find_package(fmt REQUIRED)
endif()
if(NOT TARGET PkgConfig::sodium)
  pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)
endif()
