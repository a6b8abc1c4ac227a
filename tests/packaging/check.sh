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

# From the .deb, which also tries two ways of embedding.
read -ra flags <<<"$(PKG_CONFIG_PATH=deb/usr/share/pkgconfig pkg-config --cflags rightmost)"
clang++-19 "${flags[@]}" -fno-exceptions -fno-rtti -fsanitize=thread "$consumer"/*.cpp -o threads
./threads

# Nothing from building the tables stays in a program, even an unoptimised one with debug information.
for compiler in g++-12 clang++-19; do
    "$compiler" "${flags[@]}" -g -c "$consumer/other.cpp"
    read -r text data bss _ < <(size other.o | tail -n 1)
    [ $((text + data + bss)) -lt 200000 ]
    [ "$(stat -c %s other.o)" -lt 8000000 ]
done

if cmake -S "$consumer" -B no-boost -DWAY=add_subdirectory -DFROM="$root" \
    -DCMAKE_FIND_ROOT_PATH=/nowhere -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY \
    >log 2>&1; then exit 1; fi
grep -q libboost1.81-dev log
echo "Every way to get the library works."
