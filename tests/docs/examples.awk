# Turns a page of the manual into a shell script of its commands, in order:
# - each ```sh block as it stands;
# - each `exeunt ...` or `make ...` in the text. One with no operand only names a command, and one
#   with a PLACEHOLDER cannot run, so of those just the command and its options must exist;
# - each ```ini block, as a file that must be a sound scenario.
function inline_command(code,    words, count, i) {
    sub(/^build\//, "", code)
    if (code ~ /^(sudo )?make( |$)|^pdftocairo /) {
        print code
    } else if (code ~ /^exeunt [a-z]/) {
        count = split(code, words, " ")
        if (count > 2 && code !~ / [A-Z]+([ .]|$)/ && words[count] !~ /^--[a-z]+$/ || code ~ / --(list|quick)$/) {
            print code
            return
        }
        printf "exeunt %s --help >help.txt\n", words[2]
        for (i = 3; i <= count; i++)
            if (words[i] ~ /^--/)
                printf "grep -q -e '%s ' help.txt\n", words[i]
    } else if (code ~ /^exeunt --/) {
        print code
    }
}

function end_paragraph() {
    while (match(paragraph, /`[^`]+`/)) {
        code = substr(paragraph, RSTART + 1, RLENGTH - 2)
        paragraph = substr(paragraph, RSTART + RLENGTH)
        inline_command(code)
    }
    paragraph = ""
}

/^```/ {
    end_paragraph()
    if (fenced && language == "ini")
        print "END_OF_SCENARIO"
    fenced = !fenced
    language = substr($0, 4)
    if (fenced && language == "ini")
        print "scenario_is_sound <<'END_OF_SCENARIO'"
    next
}
fenced && (language == "sh" || language == "ini") { print; next }
fenced && /^(\$ )?(build\/)?(exeunt|make) / { print "echo 'A command belongs in a block marked sh.'; false" }
fenced { next }
NF { paragraph = paragraph " " $0; next }
{ end_paragraph() }
END { end_paragraph() }
