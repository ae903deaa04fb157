#!/bin/sh
# Installs what the build needs besides Rust, if it is missing: m4 for GMP; cmake, libclang and a C++ compiler for
# HiGHS; and Python for the wheel and its tests. It says what it runs, and uses sudo unless it is root.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

has_libclang() {
    for library in "${LIBCLANG_PATH:-/nonexistent}"/libclang* /usr/lib/llvm*/lib/libclang.so* /usr/lib/llvm*/lib/libclang-[0-9]*.so* \
        /usr/lib*/libclang.so* /Library/Developer/CommandLineTools/usr/lib/libclang.dylib; do
        [ -e "$library" ] && return 0
    done
    return 1
}

run() {
    if [ "$(id -u)" != 0 ] && [ "$1" != brew ]; then set -- sudo "$@"; fi
    echo "setup: running $*" >&2
    "$@" >&2
}

if ! has cargo; then
    echo "setup: Rust is missing; install it with rustup, and run this again" >&2
    exit 1
fi

missing=""
for tool in m4 make cmake c++; do
    has "$tool" || missing="$missing $tool"
done
has_libclang || missing="$missing libclang"
python3 -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
[ -n "$missing" ] || exit 0

echo "setup: missing:$missing" >&2
if has apt-get; then
    run apt-get update -qq
    run env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        m4 make cmake g++ libclang-dev python3-venv
elif has dnf; then
    run dnf install -y m4 make cmake gcc-c++ clang-devel diffutils python3
elif has pacman; then
    run pacman -S --needed --noconfirm m4 make cmake gcc clang python
elif has brew; then
    run brew install m4 cmake python
else
    echo "setup: no known package manager; please install:$missing" >&2
    exit 1
fi
