#!/usr/bin/env bash
# Builds birger for Windows and for Arm on x86-64 Debian, and runs its tests under wine and qemu.
#
#   scripts/platforms/check.sh [--compile-only] [windows|arm] [-- NAMES OF TESTS]
#
# It installs the cross compilers and the emulators. Rust's libraries for the two come from rustup,
# or from conda-forge by micromamba where rustup cannot fetch them.
set -euo pipefail
cd "$(dirname "$0")/../.."

command=(test)
systems=(windows arm)
packages=(gcc-mingw-w64-x86-64-win32 gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
while [ $# -gt 0 ]; do
    case $1 in
    --compile-only) command=(check --all-targets) ;;
    windows | arm) systems=("$1") ;;
    --) shift && break ;;
    *) echo "error: $1 is not --compile-only, windows or arm" >&2 && exit 2 ;;
    esac
    shift
done
[ "${command[0]}" = check ] || packages+=(wine wine64 qemu-user)

if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        "${packages[@]}" >/dev/null
fi

windows=x86_64-pc-windows-gnu
arm=aarch64-unknown-linux-gnu
export CARGO_TARGET_DIR=$PWD/target/platforms
conda_rust=$CARGO_TARGET_DIR/rust
if [ ! -d "$conda_rust" ] && ! timeout 300 rustup target add $windows $arm 2>/dev/null; then
    micromamba create -q -y -p "$conda_rust" -c conda-forge rust=1.94.0 rust-src=1.94.0 rust-std-$arm=1.94.0
fi
windows_library=()
if [ -d "$conda_rust" ]; then
    # conda-forge has no library for Windows with this linker, so it is built from its source.
    export PATH=$conda_rust/bin:$PATH RUSTC_BOOTSTRAP=1
    export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER=cc
    windows_library=(-Zbuild-std)
fi

prepare_wine() {
    export WINEPREFIX=$CARGO_TARGET_DIR/wine WINEDEBUG=-all LANG=C.UTF-8 LC_ALL=C.UTF-8
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [ -d "$WINEPREFIX" ] || { mkdir -p "$WINEPREFIX" && wineboot --init; }
    [ -f "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" scripts/platforms/random.c -ladvapi32
}

on_arm() {
    # The tests start the program themselves, and need to know how.
    local runner="qemu-aarch64 -L /usr/aarch64-linux-gnu"
    BIRGER_RUNNER=$runner CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=$runner \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc CARGO_PROFILE_DEV_INCREMENTAL=false \
        cargo "${command[@]}" --locked --target $arm "$@"
}

for system in "${systems[@]}"; do
    if [ "$system" = windows ]; then
        [ "${command[0]}" = check ] || prepare_wine
        cargo "${command[@]}" --locked "${windows_library[@]}" --target $windows "$@"
    elif [ "${command[0]}" = check ]; then
        on_arm "$@"
    else
        # The program is too slow in the emulator unoptimised, and the unit tests too slow to compile optimised.
        CARGO_PROFILE_DEV_OPT_LEVEL=1 on_arm --test it "$@"
        on_arm --lib "$@"
    fi
done
