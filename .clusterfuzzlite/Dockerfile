# The default image's Ubuntu is too old for Highway 1.0 and CMake 3.25.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
COPY . $SRC/lzcheck
WORKDIR $SRC/lzcheck
RUN bash -c 'source scripts/setup.sh && install_packages "${test_packages[@]}"'
COPY .clusterfuzzlite/build.sh $SRC/
