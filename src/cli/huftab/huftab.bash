# bash completion for huftab(1)

# Prints the names in use. In the listing, each follows a percentage.
_huftab_names() {
    "${COMP_WORDS[0]}" "$@" list 2>/dev/null | sed -n 's/^[^%]*%  //p'
}

_huftab() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command='' catalog=() operands=0 words='' i name

    for ((i = 1; i < COMP_CWORD; i++)); do
        case ${COMP_WORDS[i]} in
        --catalog)
            [[ ${COMP_WORDS[i + 1]} == = ]] && ((i++))
            catalog=(--catalog "${COMP_WORDS[++i]/#\~/$HOME}")
            ;;
        -o | --output) ((i++)) ;;
        -?*) ;;
        *) if [[ $command ]]; then ((operands++)); else command=${COMP_WORDS[i]}; fi ;;
        esac
    done

    # With no reply, bash completes file names.
    COMPREPLY=()
    case $previous in --catalog | --counts | -o | --output | =) return ;; esac

    if [[ $previous == --tree ]]; then
        words='text dot mermaid svg'
    elif [[ $current == -* ]]; then
        case $command in
        '') words='--version' ;;
        train | add) words='--archives --bytes-only --json --progress --no-progress' ;;
        suggest) words='--archives --json --progress --no-progress' ;;
        list | show) words='--all --json' ;;
        export) words='--csv --force --output' ;;
        import) words='--counts --json' ;;
        purge) words='--force' ;;
        check | check-code) words='--json' ;;
        explain) words='--text --counts --table --steps --tree --encode --decode --json' ;;
        esac
        [[ $command == check-code ]] || words+=' --catalog'
        words+=' --help'
    elif [[ ! $command || $command == help ]]; then
        words='train add list show suggest export import rename rm purge check explain check-code'
        [[ $command ]] || words+=' help'
    elif [[ $previous == --table ||
        ($operands == 0 && $command =~ ^(train|add|show|export|rename|rm)$) ]]; then
        # A name may hold anything, so it never passes through compgen, which would expand it.
        while IFS= read -r name; do
            printf -v name %q "$name"
            [[ $name == "$current"* ]] && COMPREPLY+=("$name")
        done < <(_huftab_names "${catalog[@]}")
        return
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _huftab huftab
