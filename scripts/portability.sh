#!/usr/bin/env bash
# Checks that hufar needs neither glibc nor Linux's own system calls:
#
#   fallbacks   builds with --enable-fallbacks in build-fallbacks/, holds what that imports against
#               POSIX, and runs the tests of the programs
#   musl        builds against musl in build-musl/, and runs the same tests on those programs
#
# usage: scripts/portability.sh
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
[ -x configure ] || autoreconf --install
export MAKEFLAGS LC_ALL=C
MAKEFLAGS="-s -j${JOBS:-$(nproc)} V=0"

# configure_in DIRECTORY ARGUMENT...
configure_in() {
    mkdir -p "$1"
    [ -f "$1/Makefile" ] || (cd "$1" && ../configure --quiet --enable-werror CFLAGS=-O1 "${@:2}")
}

# Prints the test programs that have sources matching the patterns.
tests_in() {
    printf '%s\n' "$@" | sed 's/\.c$//'
}

# run_tests 'TEST...'    builds only these, where "make check" would build all
run_tests() {
    local tests
    tests=$(xargs <<<"$1")
    make -C build-fallbacks check check_PROGRAMS="$tests" check_LTLIBRARIES= TESTS="$tests" VERBOSE=1 | grep -v '^  CC'
}

# Lists the C library's symbols that the product's objects use, under the names in the source.
imports() {
    comm -12 \
        <(find build-fallbacks/src -name '*.o' -exec nm -u {} + | awk '$1 == "U" { print $2 }' | sort -u) \
        <(nm -D --defined-only "$(cc -print-file-name=libc.so.6)" "$(cc -print-file-name=libm.so.6)" |
            awk '{ sub(/@.*/, "", $3); print $3 }' | sort -u) |
        sed -E 's/64$//; s/^__(.*)_chk$/\1/; s/^__isoc[0-9]+_//' | sort -u
}

# glibc's headers, in their strictest mode, say what is in POSIX.1-2008. So this also catches an
# extension that configure has not heard of. Names with two underscores come from standard macros.
check_imports() {
    local required='chroot|flock|getopt_long' names
    names=$(imports | grep -Ev "^(__.*|$required)$")
    grep -qx openat <<<"$names" # or nm has found nothing
    {
        printf '#include <%s.h>\n' ctype dirent fcntl fnmatch grp inttypes langinfo locale math poll \
            pthread pwd regex search signal stdio stdlib string strings sys/mman sys/stat sys/wait \
            termios time unistd wchar wctype
        awk '{ print "extern __typeof__(" $1 ") *in_posix_" $1 ";" }' <<<"$names"
    } | cc -std=c11 -D_XOPEN_SOURCE=700 -fsyntax-only -x c -
    # These are POSIX, but macOS lacks them.
    if grep -Ex 'posix_f(allocate|advise)|fdatasync|pthread_(barrier|spin)_.*|sem_init|clock_nanosleep' \
        <<<"$names"; then
        exit 1
    fi
    echo "fallbacks: $(wc -l <<<"$names") imports are POSIX.1-2008; the others are ${required//|/, }"
}

# Gives musl-gcc the headers of hufar's libraries, and none of glibc's.
prepare_musl() {
    local libdir library name archive_libs=()
    mkdir -p build-musl/include
    ln -sf /usr/include/{archive,archive_entry,sqlite3,xxhash}.h build-musl/include
    musl-gcc -O1 -c tests/portable/glibc_on_musl.c -o build-musl/glibc_on_musl.o

    # One object with SQLite, libarchive and all that they need.
    libdir=$(pkg-config --variable=libdir libarchive)
    for library in nettle lzma zstd lz4 bz2 z; do
        archive_libs+=("$libdir/lib$library.a")
    done
    for name in $(nm -u "$libdir/libarchive.a" | awk '$2 ~ /^(acl_|xml|UTF8To)/ { print $2 }' | sort -u); do
        archive_libs+=("--defsym=$name=unsupported")
    done
    ld -r -o build-musl/libraries.o build-musl/glibc_on_musl.o \
        --whole-archive "$libdir"/lib{archive,sqlite3}.a --no-whole-archive \
        "${archive_libs[@]}" --defsym=__fprintf_chk=unsupported
    ar rcs build-musl/libdebian.a build-musl/libraries.o
}

program_tests=$(tests_in tests/{huftar,huf,huftab,explain}/*_test.c)

configure_in build-fallbacks --enable-fallbacks
make -C build-fallbacks all tests/portable/digest tests/faults/{huf,huftar,huftab} >/dev/null
check_imports
run_tests "tests/faults/programs_test $program_tests tests/portable/compat_test
    $(tests_in tests/catalog/*_test.c)"

musl=$root/build-musl
prepare_musl
configure_in build-musl CC=musl-gcc --disable-shared --enable-static CPPFLAGS="-I$musl/include" \
    {SQLITE,ARCHIVE}_LIBS="-L$musl -ldebian"
make -C build-musl all >/dev/null
for example in examples/*.c; do
    musl-gcc -Wall -Wextra -Wconversion -Werror -Iinclude -I"$musl/include" "$example" \
        "$musl"/.libs/libhufar{-archive,}.a "$musl/libdebian.a" -o "$musl/$(basename "$example" .c)"
done
musl-gcc -O1 -D_GNU_SOURCE -Iinclude -Isrc -Itests tests/portable/digest.c tests/support/{data,structured}.c \
    "$musl/.libs/libhufar.a" -o "$musl/digest"
"$musl/digest" 2>/dev/null | diff <(build-fallbacks/tests/portable/digest 2>/dev/null) -
echo "musl: the codec gives the same output"

# Some tests need ACLs or xar, which this libarchive lacks, or expect the fallbacks of their own build.
unfit='huftar/(create|links|names)_test|huf/surroundings_test'
TEST_PROGRAMS=$musl run_tests "$(grep -Ev "$unfit" <<<"$program_tests")"
