#!/bin/bash
# run.sh quick|full MAKE...: installs into a scratch folder, and there runs every command that the
# README, the manual and --help show (the man page repeats --help). PAGES narrows it to some pages.
# The stand-ins in tests/docs/bin say what is not run to the letter.
set -euo pipefail
export DOCS_MODE=$1 CHECKOUT=$PWD
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export INSTALLED=$scratch/installed
"$@" install DESTDIR="$scratch" PREFIX=/installed >/dev/null
sed -i "s|^prefix=.*|prefix=$INSTALLED|" "$INSTALLED/lib/pkgconfig/exeunt.pc"
export PKG_CONFIG_PATH=$INSTALLED/lib/pkgconfig LD_LIBRARY_PATH=$INSTALLED/lib
export PATH=$CHECKOUT/tests/docs/bin:$PATH PARALLEL_HOME=$scratch/parallel OMP_WAIT_POLICY=passive

# What the examples call the reader's own files.
mkdir -p "$scratch/desk/build"
(
    cd "$scratch/desk"
    cp -r "$CHECKOUT"/{floorplans,docs,examples} .
    ln -s "$CHECKOUT/tests/docs/bin/exeunt" build/
    cp docs/drawings/clinic.svg plan.svg
    exeunt check plan.svg --suggest plan.ini --picture plan.pdf --quiet
    cp plan.ini before.ini
    printf '[door Swing 3]\nwidth = 1.2\n' | cat plan.ini - >after.ini
    for shard in 1 2; do
        exeunt batch plan.ini --runs 2 --shard $shard/2 --out part-$shard >/dev/null 2>&1
    done
)

# An example may name a drawing that only its reader has. Its keys and values are read before that.
# shellcheck disable=SC2317 # the pages' scripts call it
scenario_is_sound() {
    cat >example.ini
    local said
    said=$(exeunt check example.ini --quiet 2>&1) || grep -E 'no (drawing|such file)' <<<"$said"
}
export -f scenario_is_sound

commands_of() {
    if [ "$1" = help ]; then
        exeunt --help | sed -n 's/^  *\(exeunt .*\)/\1/p'
    else
        awk -f tests/docs/examples.awk "$1"
    fi
}

broken_links() {
    grep -oE '\]\([^):]+\)' "$1" | sed 's/^](//; s/)$//' | while IFS='#' read -r file anchor; do
        target=${file:+$(dirname "$1")/$file}
        target=${target:-$1}
        [ -e "$target" ] && { [ -z "$anchor" ] ||
            sed -n 's/^#* //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-' | grep -x "$anchor" >/dev/null; } ||
            echo "FAIL $1 links to $file${anchor:+#$anchor}, which does not exist"
    done
}

status=0
for page in ${PAGES:-README.md docs/*.md}; do
    [ "$page" = help ] || ! { broken_links "$page" || true; } | grep . || status=1
done
for page in ${PAGES:-README.md docs/*.md help}; do
    start=$SECONDS
    rm -rf "$scratch/page"
    cp -a "$scratch/desk" "$scratch/page"
    commands_of "$page" >"$scratch/script"
    if (cd "$scratch/page" && bash -ex ../script) >"$scratch/log" 2>&1 </dev/null; then
        printf 'ok   %-24s %3d commands %4d s\n' "$page" \
            "$(grep -cE '^\+ (build/)?(exeunt|make|sudo|parallel|sh|cc|pdftocairo|\./)' "$scratch/log")" \
            $((SECONDS - start))
    else
        echo "FAIL $page"
        tail -n 15 "$scratch/log"
        status=1
    fi
done
exit $status
