# bash completion for huftar

_huftar_tables() {
    huftab list --json 2>/dev/null | grep -o '"name": *"[^"\\]*"' | cut -d '"' -f 4
    echo auto
}

_huftar() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices
    # bash splits --option=value at the equals sign.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $previous in
    -C | --cd | --directory)
        compopt -o dirnames 2>/dev/null
        return
        ;;
    --table)
        local name
        while IFS= read -r name; do
            [[ $name == "$word"* ]] && COMPREPLY+=("$(printf %q "$name")")
        done < <(_huftar_tables)
        return
        ;;
    --format) choices='paxr pax ustar gnutar cpio newc zip 7zip iso9660 mtree' ;;
    --stride) choices='auto off 2 4 8' ;;
    -b | --block-size | --gid | --uid | --options | --strip-components | --threads) return ;;
    *)
        if [[ $word != -* ]]; then
            compopt -o default 2>/dev/null
            return
        fi
        choices='--absolute-paths --acls --append --auto-compress --b64encode --best
            --block-size --blocking-factor --bunzip2 --bzip --bzip2 --catalog --cd --check-links
            --chroot --clamp-mtime --clear-nochange-fflags --compress --confirmation --create
            --dereference --directory --disable-copyfile --embed-table --exclude --exclude-from
            --exclude-vcs --extract --fast --fast-read --fflags --file --files-from --format
            --gid --gname --group --grzip --gunzip --gzip --help --hfsCompression --huffman
            --huffman-only --ignore-zeros --include --insecure --interactive --keep-newer-files
            --keep-old-files --list --lrzip --lz4 --lzip --lzma --lzop --mac-metadata --mode
            --modification-time --mtime --newer --newer-ctime --newer-ctime-than --newer-mtime
            --newer-mtime-than --newer-than --no-acls --no-fflags --no-huffman --no-index
            --no-mac-metadata
            --no-progress --no-read-sparse --no-recursion --no-safe-writes --no-same-owner
            --no-same-permissions --no-xattrs --nodump --nopreserveHFSCompression --norecurse
            --null --numeric-owner --older --older-ctime --older-ctime-than --older-mtime
            --older-mtime-than --older-than --one-file-system --options --owner --passphrase
            --posix --preserve-permissions --progress --read-full-blocks --read-sparse
            --safe-writes --salvage --same-owner --same-permissions --sort --stride
            --strip-components --table --table-file --threads --to-stdout --totals --uid --uname
            --uncompress --unlink --unlink-first --update --use-compress-program --uuencode
            --verbose --verify --version --xattrs --xz --zstd'
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -F _huftar huftar
