#!/usr/bin/env bash
# Tries what docs/builds.md promises of rightmost_precompute and rightmost::compiled_config.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

try() (
    project="$1 project"
    cp -r "$root/tests/packaging/precomputing" "$project"
    cd "$project"
    cp "$root"/tests/packaging/consumer/{sums.hpp,other.cpp} .
    mv lists.hpp "my lists.hpp"
    CXX=$2 cmake -S . -B "the build" -G "$1" -DFROM="$root" >/dev/null
    build() { cmake --build "the build" -j 2 "$@" >log 2>&1; }
    build
    "the build/program" a,b
    if grep -e compiled_config -e warning log; then exit 1; fi

    # The step runs again for a header that the grammar's header includes.
    sed -i 's/a-z/A-Z/' words.hpp
    build
    "the build/program" A,B
    if grep 'Precomputing sums' log; then exit 1; fi

    # It rewrites nothing that is the same, so a file that does not include the header is left alone.
    echo '// The data stays as it is.' >>words.hpp
    build
    grep -q 'Precomputing lists::grammar' log
    if grep other.cpp log; then exit 1; fi

    sed -i 's/list.is(list, SEPARATOR, word)/list.is(list, SEPARATOR, list)/' "my lists.hpp"
    if build; then exit 1; fi
    grep -q 'shift/reduce conflict on .,. in state' log

    if [ -n "${3:-}" ]; then
        build --target "$3"
        echo 'port: 80' >server.yaml
        "the build/$3" server.yaml
        if nm -C "the build/CMakeFiles/$3.dir/$3.cpp.o" | grep -E ' [TW] .*yaml.*composer'; then exit 1; fi
    fi

    cmake -S . -B cross -G "$1" -DFROM="$root" -DCMAKE_SYSTEM_NAME=Linux >log
    grep -q 'so the compiler builds lists::grammar' log
    if grep -r RIGHTMOST_PRECOMPUTED cross; then exit 1; fi
)

try Ninja clang++-19 loader
try "Unix Makefiles" g++-12
echo "Precomputing works."
