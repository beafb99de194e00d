#!/bin/sh
# demo.sh FOLDER
# A tour of acodb that needs no benchmark files. It starts afresh each time, in FOLDER.
set -eu
folder=$1
mkdir -p "$folder"
cd "$folder"
rm -rf acodb.db acodb.db-wal acodb.db-shm results
unset ACODB_DB

say() {
    printf '\n\n# %s\n' "$1"
}

show() {
    printf '\n$ %s\n' "$*"
    "$@"
}

say 'Load the published values, and compare two papers on the wtsds benchmark.'
show acodb import --published
show acodb report deviation anghinolfi2008 --set wtsds --against previous2006
show acodb best --set wtsds --history wt_sds_6

say 'Draw 12 instances like those of wtsds, and run four solvers on them.'
show acodb generate cicirello --set demo --count 12
show acodb run atcs aco-lj aco-ap memetic:time=0.3 --set demo --runs 3

say 'Compare them with the best schedules found.'
show acodb report deviation --set demo
show acodb report runtime --set demo

say 'Write every table and chart, and evaluate every stored schedule again.'
show acodb report --set demo -o results
show acodb check

cat <<END

Open $folder/results/index.html for the charts; report.tex is beside it.
To go on with this database:

    export PATH="$(dirname "$(command -v acodb)"):\$PATH"
    cd "$PWD" && acodb list labels
END
