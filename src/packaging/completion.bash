# shellcheck shell=bash
# Completion of dxfprim's options for bash, which asks the program for them. File names are bash's own default.
_dxfprim() {
    local word=${COMP_WORDS[COMP_CWORD]} topic=${COMP_WORDS[COMP_CWORD - 1]}
    [[ $word == -* ]] && topic=-
    mapfile -t COMPREPLY < <(compgen -W "$("${COMP_WORDS[0]}" --choices "$topic" 2>/dev/null | cut -d: -f1)" -- "$word")
}
complete -o default -F _dxfprim dxfprim
