#!/bin/sh
# fetch-benchmarks.sh URL COMMIT FOLDER
# Clones the benchmark files at one commit. The folder appears only when it is complete.
set -eu
url=$1 commit=$2 folder=${3%/}

fail() {
    echo "$1" >&2
    exit 1
}

if [ -e "$folder" ]; then
    case $(git --git-dir="$folder/.git" rev-parse HEAD 2>/dev/null) in
    "$commit"*) ;;
    *) fail "'$folder' exists and is not at commit $commit; move it away first" ;;
    esac
else
    mkdir -p "$(dirname "$folder")"
    partial=$(mktemp -d "$folder.XXXXXX")
    trap 'rm -rf "$partial"' EXIT
    trap 'exit 1' INT TERM
    echo "Cloning $url"
    git clone -q --no-checkout -- "$url" "$partial/clone" ||
        fail "cannot clone '$url'; name a mirror with BENCHMARKS_URL=..."
    git -C "$partial/clone" checkout -q "$commit^{commit}" -- 2>/dev/null ||
        fail "'$url' has no commit $commit"
    mv "$partial/clone" "$folder"
fi
echo "The benchmark files are in $folder. Next: acodb import $folder/wtsds $folder/wt"
