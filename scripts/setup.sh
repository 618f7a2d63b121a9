# shellcheck shell=bash
# What the scripts share: the packages that each job needs, and the build. All output goes to
# standard error, and standard input is left unread.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# shellcheck disable=SC2034  # Each script takes the lists that it needs.
{
  program_packages=(g++ cmake ninja-build pkg-config libhwy-dev libcli11-dev nlohmann-json3-dev
    libfmt-dev libpugixml-dev libsodium-dev libfec-dev libboost-dev)
  benchmark_packages=(libbenchmark-dev zlib1g-dev libdeflate-dev libisal-dev liblz4-dev
    libsnappy-dev xz-utils zopfli)
  adapter_packages=(zlib1g-dev libdeflate-dev libisal-dev libstb-dev libboost-dev liblz4-dev
    libsnappy-dev libarchive-dev)
  test_packages=("${program_packages[@]}" "${benchmark_packages[@]}" "${adapter_packages[@]}"
    libgtest-dev libgmock-dev librapidcheck-dev python3 python3-jsonschema git pigz libdeflate-tools
    valgrind groff-base lz4 unzip 7zip)
  template_packages=(golang-go librust-flate2-dev librust-miniz-oxide-dev librust-base64-dev
    librust-serde-json-dev librust-sha2-dev)
  subject_packages=(pigz busybox p7zip-full lz4 unzip 7zip unar python3-snappy librust-snap-dev
    liblz4-java libcommons-compress-java libsnappy-java libnetty-java golang-github-pierrec-lz4-dev
    golang-github-bkaradzic-go-lz4-dev golang-github-golang-snappy-dev
    golang-github-klauspost-compress-dev golang-github-mreiferson-go-snappystream-dev)
  clang_packages=(clang libclang-rt-dev lld llvm)
  fuzz_packages=(afl++)
  packing_packages=(dpkg-dev)
  action_test_packages=(python3-yaml curl)
  lint_packages=(clang clang-format clang-tidy shellcheck flake8 mypy)
}

fail() {
  echo "lzcheck: $*" >&2
  exit 2
}

# The file of a release that holds the static program for this machine.
static_archive() { echo "lzcheck-static-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m).tar.gz"; }

# The version that these sources build.
source_version() { sed -n 's/^project(lzcheck VERSION \([0-9.]*\) .*/\1/p' "$root/CMakeLists.txt"; }

# install_packages NAME...: installs those that are missing. Away from Debian that is left to you.
install_packages() {
  command -v dpkg-query >/dev/null || return 0
  local name missing=() as_root=()
  for name in $(printf '%s\n' "$@" | sort -u); do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed* ]] ||
      missing+=("$name")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "there is no sudo; as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "lzcheck: installing ${missing[*]}" >&2
  {
    "${as_root[@]}" apt-get update -qq || true # One dead source need not stop the others.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  } </dev/null >&2 || fail "could not install ${missing[*]}"
}

# build PRESET [-DNAME=VALUE...] [TARGET...]: brings build/PRESET up to date, silently if it is.
build() (
  local preset=$1 tree=build/$1 argument options=() targets=() configure=false
  mkdir -p "$root/$tree" || fail "cannot write to $root/build"
  cd "$root" || exit
  exec 9>"$tree/.lock" </dev/null >&2
  flock 9 # Two scripts in one pipeline must not build at once.
  grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$tree/CMakeCache.txt" ||
    rm -f "$tree/CMakeCache.txt" "$tree/build.ninja" # The checkout has moved.
  [[ -f $tree/build.ninja ]] || configure=true
  for argument in "${@:2}"; do
    if [[ $argument =~ ^-D([^=]+)=(.*) ]]; then
      options+=("$argument")
      grep -qsx "${BASH_REMATCH[1]}:[A-Z]*=${BASH_REMATCH[2]}" "$tree/CMakeCache.txt" ||
        configure=true
    else
      targets+=("$argument")
    fi
  done
  if $configure; then
    echo "lzcheck: configuring $tree"
    cmake --preset "$preset" "${options[@]}" >/dev/null || fail "CMake could not configure $tree"
  fi
  local jobs=${JOBS:-$(nproc)} idle='Re-checking globbed|no work to do|Entering directory'
  ninja -C "$tree" -j "$jobs" "${targets[@]}" | show_progress "$idle"
  ((PIPESTATUS[0] == 0)) || fail "the build of $tree failed"
)

# Passes on a build's messages. Its steps share one line on a terminal; a log gets every 50th.
show_progress() {
  local line steps=0
  while IFS= read -r line; do
    [[ ! $line =~ $1 ]] || continue
    if [[ ! $line =~ ^\[[0-9]+/[0-9]+\] ]]; then
      printf '%s\n' "$line"
    elif [[ -t 2 ]]; then
      printf '\rlzcheck: building %s\e[K\r' "${BASH_REMATCH[0]}"
      steps=1
    elif ((steps++ % 50 == 0)); then
      echo "lzcheck: building ${BASH_REMATCH[0]}"
    fi
  done
  if [[ -t 2 ]] && ((steps > 0)); then printf '\e[K'; fi
}
