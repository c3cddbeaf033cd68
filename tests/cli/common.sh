# shellcheck shell=bash
# What the shell tests share. They are given the program to run, perhaps after an emulator.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
program=("$@")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 1
cp "$root"/samples/* .
passed=0 failed=0

dxfprim() { "${program[@]}" "$@"; }

# check DESCRIPTION COMMAND...
check() {
    if "${@:2}"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $1"
    fi
}

# exits STATUS ARGUMENT...    leaves the files out and err
exits() {
    dxfprim "${@:2}" >out 2>err
    [ $? -eq "$1" ]
}

# says STATUS TEXT ARGUMENT...
says() { exits "$1" "${@:3}" && grep -qF -- "$2" err; }

# prints TEXT ARGUMENT...
prints() { exits 0 "${@:2}" && grep -qF -- "$1" out; }

skip_without() {
    command -v "$1" >/dev/null || {
        echo "skipped: $1 is not installed"
        exit 77
    }
}

finish() {
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
