#!/bin/sh
# Prints a C file that holds the named files, for src/base/asset.h.
set -eu
echo '#include "base/asset.h"'
i=0
for file; do
    echo "static const unsigned char asset_${i}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    i=$((i + 1))
done
echo 'const Asset assets[] = {'
i=0
for file; do
    echo "{\"$file\", (const char *)asset_$i, sizeof asset_$i - 1},"
    i=$((i + 1))
done
echo '{0}};'
