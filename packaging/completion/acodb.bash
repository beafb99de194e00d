# shellcheck shell=bash
_acodb_complete() {
    local current=${COMP_WORDS[COMP_CWORD]} candidate
    COMPREPLY=()
    while IFS= read -r candidate; do
        if [ -n "$candidate" ] && [ "${candidate:0:${#current}}" = "$current" ]; then
            COMPREPLY+=("$(printf %q "$candidate")")
        fi
    done < <(_acodb_candidates "$current" "${COMP_WORDS[@]:0:COMP_CWORD}")
}

complete -o default -F _acodb_complete acodb
