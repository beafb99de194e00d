# Turns a tool's --help into its manual page. Set `page` and `version` with -v.

function escape(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/`/, "\\(ga", text)
    gsub(/~/, "\\(ti", text)
    gsub(/\^/, "\\(ha", text)
    return "\\&" text
}

# A term and, after two or more spaces, its meaning.
function print_entry(line) {
    match(line, /  +/)
    print ".TP\n\\fB" escape(substr(line, 1, RSTART - 1)) "\\fR"
    print escape(substr(line, RSTART + RLENGTH))
}

NR == 1 {
    print ".\\\" -*- coding: utf-8 -*-"
    printf ".TH %s 1 \"\" \"acodb %s\" \"acodb manual\"\n", toupper(page), version
    print ".nh\n.ad l\n.SH NAME"
    print page " \\- " escape(substr($0, index($0, " - ") + 3))
    next
}

/^[A-Z][a-z ]*:$/ {
    section = toupper(substr($0, 1, length($0) - 1))
    print ".SH " (section == "USAGE" ? "SYNOPSIS" : section)
    paragraph = ""
    next
}

/^$/ { paragraph = ".PP\n"; next }

{
    line = $0
    indented = line ~ /^   /
    sub(/^ +/, "", line)
    if (section == "USAGE" || section == "EXAMPLES") {
        print (indented ? ".br" : ".HP 4") "\n" escape(line)
    } else if (line ~ /[^ ]  +[^ ]/) {
        print_entry(line)
        paragraph = section == "DESCRIPTION" ? ".PP\n" : ""
    } else {
        # An indented line goes on from the entry above it.
        print (!indented ? paragraph : section == "OPTIONS" ? "" : ".br\n") escape(line)
        if (!indented)
            paragraph = ""
    }
    if (section == "TOOLS")
        tools = tools (tools ? ",\n" : "") ".BR acodb\\-" $1 " (1)"
}

END { print ".SH SEE ALSO\n" (tools ? tools : ".BR acodb (1)") }
