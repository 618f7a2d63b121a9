#!/usr/bin/env bash
# The build for ClusterFuzzLite and OSS-Fuzz, run from the project's root. It takes CXX, CXXFLAGS,
# LIB_FUZZING_ENGINE and WORK, and writes each target to OUT with its seeds and options.
set -euo pipefail
build=${WORK:?}/lzcheck
mkdir -p "${OUT:?}/lib"

# The distribution's {fmt} and pugixml are built on libstdc++.
flags=${CXXFLAGS//-stdlib=libc++/-stdlib=libstdc++}
cmake -S . -B "$build" -G Ninja -DCMAKE_CXX_COMPILER="${CXX:?}" -DCMAKE_CXX_FLAGS="$flags" \
  -DLZCHECK_BUILD_TESTS=ON -DLZCHECK_FUZZ_ENGINES=ON -DLZCHECK_ASSERTIONS=ON \
  -DLZCHECK_WERROR="${LZCHECK_WERROR:-OFF}" \
  -DLZCHECK_LIBFUZZER_LINK="${LIB_FUZZING_ENGINE:?} -Wl,--disable-new-dtags" \
  -DCMAKE_BUILD_RPATH="\$ORIGIN/lib"
ninja -C "$build" -j "${JOBS:-$(nproc)}" lzcheck-targets lzcheck-targets-libfuzzer
program=$build/lzcheck-targets-libfuzzer

# The image that runs the targets has only the C and C++ runtimes.
ldd "$program" | awk '/=> \// && $1 !~ /^lib(c|m|gcc_s|stdc\+\+)\.so/ { print $3 }' |
  xargs -r cp -L -t "$OUT/lib"

# The program picks its target by its own name.
for target in $("$build/lzcheck-targets" list); do
  cp "$program" "$OUT/$target"
  printf '[libfuzzer]\nmax_len = 16384\ntimeout = 120\n' >"$OUT/$target.options"
  seeds=$build/seeds/$target
  rm -rf "$seeds" "$OUT/${target}_seed_corpus.zip"
  if [[ -f corpus/fuzz/$target.pack ]]; then
    "$build/lzcheck-targets" unpack "$target" "$seeds" "corpus/fuzz/$target.pack"
  else
    "$build/lzcheck-targets" seeds "$target" "$seeds"
  fi
  python3 -m zipfile --create "$OUT/${target}_seed_corpus.zip" "$seeds"/*
done
