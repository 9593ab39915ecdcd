# The Debian packages that hufar needs, and a function that installs the missing ones.
# Each entry is PACKAGE=PROBE, where PROBE is a command, pc:MODULE of pkg-config, or a file's path.
# shellcheck shell=bash disable=SC2034,SC2191

BUILD_PACKAGES=(
    gcc=cc libc6-dev=/usr/include/stdio.h make=make pkg-config=pkg-config
    autoconf=autoconf automake=automake libtool=libtoolize
    libarchive-dev=pc:libarchive libsqlite3-dev=pc:sqlite3 libxxhash-dev=pc:libxxhash
)

TEST_PACKAGES=(
    libcmocka-dev=pc:cmocka libarchive-tools=bsdtar g++=c++ file=file
    zlib1g-dev=pc:zlib liblz4-dev=pc:liblz4 libzstd-dev=pc:libzstd libblosc-dev=pc:blosc
    acl=setfacl attr=setfattr gzip=gzip parallel=parallel sqlite3=sqlite3 zstd=zstd
)

CI_PACKAGES=(
    clang=clang clang-format=clang-format clang-tidy=clang-tidy shellcheck=shellcheck
    'libclang-rt-dev=/usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer*'
    musl-tools=musl-gcc nettle-dev=pc:nettle liblzma-dev=pc:liblzma libbz2-dev=/usr/include/bzlib.h
    qemu-user=qemu-aarch64
    gcc-aarch64-linux-gnu=aarch64-linux-gnu-gcc libc6-dev-arm64-cross=/usr/aarch64-linux-gnu/lib/libc.a
    gcc-s390x-linux-gnu=s390x-linux-gnu-gcc libc6-dev-s390x-cross=/usr/s390x-linux-gnu/lib/libc.a
)

is_present() {
    case $1 in
    pc:*) pkg-config --exists "${1#pc:}" 2>/dev/null ;;
    /*) compgen -G "$1" >/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

install_packages() {
    local entry missing=() as_root=()
    for entry in "$@"; do
        is_present "${entry#*=}" || missing+=("${entry%%=*}")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    if is_present apt-get && is_present "${as_root[0]:-true}"; then
        echo "Installing ${missing[*]}"
        "${as_root[@]}" apt-get -qq update &&
            "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
                apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null &&
            return 0
    fi
    echo "Cannot install packages here. Install these (Debian's names) and run this again:" >&2
    echo "  ${missing[*]}" >&2
    return 1
}
