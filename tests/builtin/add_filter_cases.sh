# contrib/libarchive/add-filter.sh, on Debian's source.
# shellcheck shell=bash disable=SC2154 # check.sh sets the variables

add_filter() {
    "$root/contrib/libarchive/add-filter.sh" "$@"
}

# Most of the files are libarchive's tests.
copy_source() {
    mkdir "$1"
    tar -cf - -C "$prefix/source" --exclude={test,doc,.pc,debian} . | tar -xf - -C "$1"
}

# refuses REGEX: add-filter.sh must fail on `tree`, and leave it as it is.
refuses() {
    cp -a tree before
    fails_with "$1" add_filter tree
    diff -r before tree
}

test_second_run_changes_nothing() {
    copy_source tree
    add_filter tree
    find tree -type f -printf '%p %i %T@\n' | sort >before
    add_filter tree | grep 'already has'
    find tree -type f -printf '%p %i %T@\n' | sort | cmp - before
}

test_second_run_updates_the_filter() {
    copy_source tree
    add_filter tree
    echo old >tree/libarchive/archive_huffman.c
    add_filter tree
    cmp {tree,"$root/contrib"}/libarchive/archive_huffman.c
}

test_not_libarchive() {
    mkdir tree
    refuses 'not a source tree of libarchive'
}

# This file comes last, so all other edits have been prepared by then.
test_missing_anchor() {
    copy_source tree
    sed -i '/Filter lrzip/d' tree/libarchive/archive_write_set_options.3
    refuses 'archive_write_set_options.3: expected one line .* found 0'
}

test_ambiguous_anchor() {
    copy_source tree
    sed -i '/"hfsCompression"/p' tree/tar/cmdline.c
    refuses 'tar/cmdline.c: expected one line .* found 2'
}

test_missing_file() {
    copy_source tree
    rm tree/cpio/cpio.h
    refuses 'cpio/cpio.h: missing'
}

test_partly_edited_tree() {
    copy_source tree
    add_filter tree
    cp "$prefix/source/tar/bsdtar.h" tree/tar
    refuses 'lacks 1;'
}
