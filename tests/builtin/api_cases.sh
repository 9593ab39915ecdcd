# libarchive's functions, from C.
# shellcheck shell=bash disable=SC2154 # check.sh sets the variables

test_api() {
    # shellcheck disable=SC2046 # several words
    cc -std=c11 -Wall -Wextra -Werror "$root/tests/builtin/api_test.c" -o api_test -I"$prefix/include" \
        -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -larchive $(pkg-config --cflags --libs cmocka)
    ./api_test "$coder"
}
