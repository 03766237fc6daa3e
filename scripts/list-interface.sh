#!/bin/sh
# list-interface.sh PROGRAM: prints what programs and scripts may rely on, one fact a line: each
# function's type, each field and enumerator with its position, and each command with its options.
set -eu
export LC_ALL=C

sed 's|//.*||' include/exeunt/*.h | grep -vE '^(#|EX_(BEGIN|END)_C)' | tr -s '\n ' ' ' | awk '
BEGIN { RS = ";" }
{ sub(/^ /, "") }
/^EX_API |^typedef [^{]*\(/ {
    sub(/^EX_API /, "")
    # The names of parameters are no part of the promise.
    gsub(/ ?[a-z_0-9]+,/, ",")
    if (!/\(void\)$/)
        sub(/ ?[a-z_0-9]+\)$/, ")")
    print
    next
}
/^typedef enum / {
    split($0, parts, /[{}]/)
    count = split(parts[2], values, ",")
    for (i = 1; i <= count; i++) {
        gsub(/^ | $/, "", values[i])
        print "enum " $3 " " i ": " values[i]
    }
    next
}
/^typedef struct [a-z_]+ \{/ { type = $3; position = 0; sub(/^[^{]*\{ /, "") }
/^\}/ { type = "" }
type { print "struct " type " " ++position ": " $0 }'

for command in $("$1" --help | sed -n 's/^  \([a-z][a-z]*\)  *[A-Z].*/\1/p'); do
    "$1" "$command" --help | sed -n "s/^  \\(--[a-z-]*\\).*/exeunt $command \\1/p"
done
