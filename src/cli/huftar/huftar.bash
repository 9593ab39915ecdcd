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
        choices='--absolute-paths --acls --auto-compress --best --block-size --bzip2 --catalog --cd
            --compress --create --dereference --directory --embed-table --exclude
            --exclude-from --exclude-vcs --extract --fast --fast-read --fflags --file
            --files-from --format --gid --gname --gunzip --gzip --help --huffman --huffman-only
            --ignore-zeros --include --keep-newer-files --keep-old-files --list --lz4 --lzma
            --modification-time --newer --newer-mtime --newer-mtime-than --newer-than
            --no-acls --no-fflags --no-progress --no-recursion --no-same-owner
            --no-same-permissions --no-xattrs --norecurse --null --numeric-owner
            --one-file-system --options --posix --preserve-permissions --progress --salvage
            --same-owner --same-permissions --stride --strip-components --table --table-file
            --threads --to-stdout --totals --uid --uname --unlink-first --use-compress-program
            --verbose --verify --version --xattrs --xz --zstd'
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -F _huftar huftar
