local -a candidates
candidates=(${(f)"$(_acodb_candidates "$PREFIX" "${(@Q)words[1,CURRENT-1]}")"})
compadd -a candidates || _files
