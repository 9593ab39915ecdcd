# bash completion for huf, unhuf and hufcat
# shellcheck shell=bash

_huf_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

# Names may hold anything, so they never go to compgen, which would expand them.
_huf_offer_tables() {
    local name
    while IFS= read -r name; do
        [[ $name == "$1"* ]] && COMPREPLY+=("$(printf %q "$name")")
    done < <(
        echo auto
        huftab list 2>/dev/null |
            awk 'NR == 1 { at = index($0, "NAME"); next } { print substr($0, at) }'
    )
}

_huf_reads_compressed() {
    local word
    [[ ${COMP_WORDS[0]##*/} != huf ]] && return
    for word in "${COMP_WORDS[@]:1}"; do
        [[ $word =~ ^(-[a-zH0-9]*[dtl][a-z]*|--(decompress|uncompress|test|list|salvage))$ ]] && return
    done
}

_huf() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()

    # bash splits --option=value into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $previous in
    -T | --threads | -S | --suffix) ;;
    --stride) _huf_offer -W 'auto off 2 4 8' -- "$current" ;;
    --table) _huf_offer_tables "$current" ;;
    *)
        if [[ $current == -* ]]; then
            _huf_offer -W '--best --catalog --compress --decompress --embed-table --fast --force
                --help --huffman-only --keep --list --no-name --no-progress --no-sparse --output
                --progress --quiet --recursive --rm --salvage --stdout --stride --suffix
                --synchronous --table --table-file --test --threads --verbose --version' -- "$current"
            return
        fi
        compopt -o filenames 2>/dev/null
        if [[ ! $previous =~ ^(-o|--output|--table-file|--catalog)$ ]] && _huf_reads_compressed; then
            _huf_offer -d -- "$current"
            _huf_offer -f -X '!*.huf' -- "$current"
        else
            _huf_offer -f -- "$current"
        fi
        ;;
    esac
}

complete -F _huf huf unhuf hufcat
