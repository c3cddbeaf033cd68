# shellcheck shell=bash
# Completion of dxfprim's options for bash. File names are bash's own default.
_dxfprim() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --format) choices="text json csv scad html" ;;
    --units | --assume-units) choices="mm cm m in ft" ;;
    --type) choices="all box wedge cylinder cone sphere dome torus pyramid prism tube ellipsoid other" ;;
    *) [[ $word == -* ]] && choices="--annotate --assume-units --format --help --layer --native --patterns
        --precision --summary --tolerance --type --units --version -j -o" ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _dxfprim dxfprim
