#!/usr/bin/env bash
# Builds the tests of every public name, as one program, with each compiler and library that docs/installing.md lists;
# with some of them only under THOROUGH=1.
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'wait; wineserver -k || true; rm -rf "$scratch"' EXIT

# A cross compiler must not see the rest of /usr/include.
ln -s /usr/include/boost /usr/include/doctest "$scratch"
flags=(-std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Werror -Iinclude -Itests -idirafter "$scratch")

# The newest compilers are not in Debian.
newest=${NEWEST_COMPILERS:-$scratch/newest}
[ -d "$newest" ] || micromamba create -q -y -p "$newest" --override-channels -c conda-forge gxx=16 clangxx=23

export WINEPREFIX=$scratch/wine WINEDEBUG=-all

# usage: [tests=FILES] try RUNNER COMPILER [FLAG...]
try() {
    local program
    program=$(mktemp -p "$scratch" --suffix=.exe)
    # doctest's own code is built without the headers that a try puts first.
    local own="${*:3}"
    read -ra own <<<"${own%%-include *}"
    "$2" "${flags[@]}" "${own[@]}" -c tests/main.cpp -o "$program.o"
    # shellcheck disable=SC2086
    "$2" "${flags[@]}" "${@:3}" "$program.o" ${tests:-tests/public/*_test.cpp} -o "$program"
    "$1" "$program" --minimal
    echo "works: ${*:2}"
}

# The example must link no heap.
try_cortex_m() {
    arm-none-eabi-g++ "${flags[@]}" -Os -mcpu=cortex-m4 -mthumb -fno-exceptions -fno-rtti -ffunction-sections \
        -fdata-sections -Wl,--gc-sections --specs=nano.specs --specs=nosys.specs examples/cortex-m/main.cpp \
        -o "$scratch/commands.elf"
    arm-none-eabi-nm -C "$scratch/commands.elf" >"$scratch/symbols"
    if grep -E 'alloc|free|sbrk|operator (new|delete)' "$scratch/symbols"; then return 1; fi
    arm-none-eabi-size "$scratch/commands.elf"
}

# The oldest Boost cannot be installed beside the usual one.
try_oldest() {
    (cd "$scratch" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" libboost1.74-dev && dpkg -x ./*.deb oldest)
    try env g++-11 -isystem "$scratch/oldest/usr/include"
}

try_messages() {
    for standard in ${THOROUGH:+c++20} c++26; do
        tests/messages/check.py tests/messages/cases.cpp "$@" -std="$standard" -idirafter "$scratch"
    done
}

# Debian's doctest is older than these.
new_gcc=("$newest/bin/g++" -static-libstdc++)
new_clang=("$newest/bin/clang++" -static-libstdc++ -Qunused-arguments -Wno-c2y-extensions '-Wno-#warnings')

(
    [ -z "${THOROUGH:-}" ] || try_oldest
    try env "${new_gcc[@]}" -std=c++26 -DRIGHTMOST_PORTABLE -include tests/portability/macros.hpp
    [ -z "${THOROUGH:-}" ] || try env "${new_gcc[@]}"
    [ -z "${THOROUGH:-}" ] || try qemu-aarch64 aarch64-linux-gnu-g++ -static
    try_cortex_m
    try_messages "$newest/bin/g++"
    try_messages "$newest/bin/clang++" -Qunused-arguments
) &
first_half=$!
config_tests="tests/config/load_test.cpp tests/config/structs_test.cpp" # files, the environment and saving
if [ -n "${THOROUGH:-}" ]; then
    config_tests="tests/config/*_test.cpp"
    try env clang++-14
    try env clang++-19 -stdlib=libc++ -std=c++23
    try env "${new_clang[@]}"
fi
try env "${new_clang[@]}" -std=c++26
tests="tests/public/*_test.cpp $config_tests" \
    try wine x86_64-w64-mingw32-g++-posix -static -Wa,-mbig-obj -include windows.h
wait "$first_half"
