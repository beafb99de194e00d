#!/bin/sh
# reproduce.sh [--quick] FOLDER STUDY.ini...
# Runs each study into FOLDER/NAME.db, or resumes it there, and reports it into FOLDER/NAME.
set -eu
quick=
if [ "$1" = --quick ]; then
    quick=$1
    shift
fi
folder=$1
shift
mkdir -p "$folder"

outcomes=
for study; do
    name=$(basename "$study" .ini)
    export ACODB_DB="$folder/$name.db"
    printf '\n== %s%s\n' "$name" "${quick:+ (reduced)}"
    acodb run "$study" ${quick:+"$quick"}
    labels=$(acodb list labels --format csv | sed 1d)
    if [ -n "$labels" ]; then
        acodb report "$study" ${quick:+"$quick"} -o "$folder/$name"
        outcome=$folder/$name/index.html
    else
        outcome="$name: skipped, since its benchmark files are missing (see above)"
    fi
    outcomes=$(printf '%s\n  %s' "$outcomes" "$outcome")
done
printf '\nReports%s:%s\n' "${quick:+ of reduced runs, which do not test the papers}" "$outcomes"
