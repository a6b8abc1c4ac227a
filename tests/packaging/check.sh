#!/usr/bin/env bash
# Gets the library in each way that docs/installing.md describes, and builds and runs a program with it.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
consumer=$root/tests/packaging/consumer
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

with_cmake() {
    cmake -S "$consumer" -B "$1" -DWAY="$1" -DFROM="$2" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
    if grep -q -e ' -W' "$1/compile_commands.json"; then echo "$1 brings warning flags" >&2 && return 1; fi
    cmake --build "$1" -j 2 >/dev/null
    "$1/consumer"
}

cmake -S "$root" -B library -DBUILD_TESTING=OFF >/dev/null
(cd library && cpack >/dev/null)
mkdir archive && tar -C archive -xf library/rightmost-*.tar.gz
[ "$(ls archive | wc -l)" = 1 ]
dpkg -x library/rightmost_*_all.deb deb
git init -q --bare remote.git
git -C remote.git config receive.shallowUpdate true
git -C "$root" push -q "$PWD/remote.git" HEAD:refs/heads/main

with_cmake find_package "$PWD"/archive/*
with_cmake FetchContent "file://$PWD/remote.git"
with_cmake add_subdirectory "$root"

cmake --build library --target single-header >/dev/null
echo "#include <rightmost-all.hpp>" | clang++-19 -std=c++20 -Ilibrary -fsyntax-only -xc++ -

# From the .deb, which also tries two ways of embedding.
read -ra flags <<<"$(PKG_CONFIG_PATH=deb/usr/share/pkgconfig pkg-config --cflags rightmost)"
clang++-19 "${flags[@]}" -fno-exceptions -fno-rtti -fsanitize=thread "$consumer"/*.cpp -o threads
./threads

# The flags give C++20 only where the user names no standard.
for compiler in g++-12 clang++-19; do
    echo 'static_assert(__cplusplus > 202002L);' | "$compiler" -std=c++23 "${flags[@]}" -fsyntax-only -xc++ -
done

# Each way to name a Boost finds it, and not the system's.
mkdir -p other/include/boost-1_81/boost/hana && touch other/include/boost-1_81/boost/hana/basic_tuple.hpp
for hint in Boost_ROOT="$PWD/other" BOOST_ROOT="$PWD/other" Boost_INCLUDE_DIR="$PWD/other/include/boost-1_81" \
    CMAKE_PREFIX_PATH="$PWD/other"; do
    rm -rf hinted
    cmake -S "$consumer" -B hinted -DWAY=add_subdirectory -DFROM="$root" "-D$hint" >/dev/null 2>&1
    grep -qx "RIGHTMOST_HANA_INCLUDE_DIR:PATH=$PWD/other/include/boost-1_81" hinted/CMakeCache.txt
done

# The .pc file names a Boost that the compiler would not find, and no other.
if grep -q ' -I/' library/rightmost.pc; then exit 1; fi
cmake -S "$root" -B with-other -DBUILD_TESTING=OFF -DBoost_ROOT="$PWD/other" >/dev/null
PKG_CONFIG_PATH=with-other pkg-config --cflags rightmost | grep -qF -e "-I$PWD/other/include/boost-1_81"

# The package has no components.
mkdir components
finds() {
    printf 'cmake_minimum_required(VERSION 3.21)\nproject(p CXX)\nfind_package(rightmost REQUIRED %s)\n' "$1" \
        >components/CMakeLists.txt
    cmake -S components -B components/build -DCMAKE_PREFIX_PATH="$(echo "$PWD"/archive/*)" >log 2>&1
}
finds "OPTIONAL_COMPONENTS nonsense"
if finds "COMPONENTS nonsense"; then exit 1; fi
grep -q 'no component nonsense' log

# Clang warns where a view outlives the string that was parsed, and only there.
cat >view.cpp <<'END'
#include <rightmost/rightmost.hpp>
#include <string>
constexpr rightmost::nonterminal<std::string_view> name{"name"};
constexpr rightmost::grammar names{name.is(rightmost::token{"word", "[a-z]+"})};
bool fine() { return rightmost::parser<names>::parse(std::string("a")) == "a"; }
bool dangles() { auto view = rightmost::parser<names>::parse(std::string("a")); return view == "a"; }
END
clang++-19 "${flags[@]}" -fsyntax-only view.cpp 2>log
[ "$(grep -o '^view.cpp:[0-9]*:.*Wdangling' log | cut -d: -f2)" = 6 ]

# Nothing from building the tables stays in a program, even an unoptimised one with debug information.
for compiler in g++-12 clang++-19; do
    "$compiler" "${flags[@]}" -g -c "$consumer/other.cpp"
    read -r text data bss _ < <(size other.o | tail -n 1)
    [ $((text + data + bss)) -lt 250000 ]
    if nm -C other.o | grep -E 'detail::(slice<|lr0_collection::|packed_table::|subset_construction::)'; then exit 1; fi
    [ "$(stat -c %s other.o)" -lt 8000000 ]
done

if cmake -S "$consumer" -B no-boost -DWAY=add_subdirectory -DFROM="$root" \
    -DCMAKE_FIND_ROOT_PATH=/nowhere -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY \
    >log 2>&1; then exit 1; fi
grep -q libboost1.81-dev log
echo "Every way to get the library works."
