#compdef dxfprim
# Asks the program for its options and their values.
local topic=$words[CURRENT-1]
local -a choices
if compset -P '--*='; then
    topic=${IPREFIX%=}
elif [[ $PREFIX == -* ]]; then
    topic=-
fi
choices=(${(f)"$($words[1] --choices $topic 2>/dev/null)"})
if (( ! $#choices )); then
    _files
elif [[ $topic == - ]]; then
    _describe option choices
else
    compset -P '*,'
    compadd -a choices
fi
