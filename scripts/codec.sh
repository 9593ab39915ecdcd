# Builds the codec without configure. Of its libraries it needs only xxHash's header.
# shellcheck shell=bash

# compile_with_codec COMPILER ARGUMENT...    from the top directory, and without the x86 vector kernels
compile_with_codec() {
    local compiler=$1 sources
    shift
    mapfile -t sources < <(find src/{base,match,kernel,numbers,code,table,block,stream} -name '*.c' ! -name 'avx*')
    "$compiler" -std=c11 -O1 -pthread -Wall -Wextra -Werror -D_GNU_SOURCE -DPACKAGE_VERSION='""' \
        -DHAVE_SCHED_GETAFFINITY -DHAVE_LINUX_PROCFS -Iinclude -Isrc -Itests "${sources[@]}" "$@"
}
