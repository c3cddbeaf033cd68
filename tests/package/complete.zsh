# Types a line and a tab into an interactive zsh, and succeeds once the expected text shows.
# usage: zsh -f complete.zsh FOLDER_OF_COMPLETIONS TYPED EXPECTED
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath=(${(q)1} \$fpath); autoload -U compinit; compinit -u -D; echo rea''dy"
zpty -r -m shell seen '*ready*'
zpty -w -n shell "$2"$'\t'
zpty -r -m shell seen "*$3*"
