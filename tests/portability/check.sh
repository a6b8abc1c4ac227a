#!/usr/bin/env bash
# Builds the tests of every public name, as one program, with each compiler and library that docs/installing.md lists.
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'wait; rm -r "$scratch"' EXIT

# A cross compiler must not see the rest of /usr/include.
ln -s /usr/include/boost /usr/include/doctest "$scratch"
flags=(-std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Werror -Iinclude -Itests -idirafter "$scratch")

# The oldest Boost cannot be installed beside the usual one.
(cd "$scratch" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" libboost1.74-dev && dpkg -x ./*.deb oldest)

# usage: try RUNNER COMPILER [FLAG...]
try() {
    local program
    program=$(mktemp -p "$scratch" --suffix=.exe)
    # doctest's own code is built without the headers that a try puts first.
    local own="${*:3}"
    read -ra own <<<"${own%%-include *}"
    "$2" "${flags[@]}" "${own[@]}" -c tests/main.cpp -o "$program.o"
    "$2" "${flags[@]}" "${@:3}" "$program.o" tests/public/*_test.cpp -o "$program"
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

(
    try env g++-11 -isystem "$scratch/oldest/usr/include"
    try env g++-12 -std=c++23 -DRIGHTMOST_PORTABLE -include tests/portability/macros.hpp
    try qemu-aarch64 aarch64-linux-gnu-g++ -static
    try_cortex_m
) &
first_half=$!
try env clang++-14
try env clang++-19 -stdlib=libc++
try env clang++-22 -std=c++26 -Wno-c2y-extensions # for doctest's __COUNTER__
try true x86_64-w64-mingw32-g++-posix -include windows.h
wait "$first_half"
