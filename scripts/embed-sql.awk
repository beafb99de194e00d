# Turns sql/FILE.sql into a header: the statement after "-- name: x" becomes the macro SQL_FILE_X.
function finish() { if (open) print "    \"\""; open = 0 }
/^-- name: / { finish(); printf "#define SQL_%s_%s \\\n", toupper(file), toupper($3); open = 1; next }
/^[ \t]*(--|$)/ || !open { next }
{ gsub(/\\/, "&&"); gsub(/"/, "\\\""); printf "    \"%s\\n\" \\\n", $0 }
END { finish() }
