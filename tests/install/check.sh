#!/bin/bash
# check.sh MAKE...: installs into a scratch folder, uses what was installed from there as a user
# would, and uninstalls it.
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
place=(DESTDIR="$scratch/stage" PREFIX=/opt/exeunt)
root=$scratch/stage/opt/exeunt
samples=$root/share/exeunt/floorplans

echo "A plain make names the libraries that it cannot find, and builds nothing"
said=$(PKG_CONFIG_LIBDIR=/nowhere PKG_CONFIG_PATH='' "$@" BUILD="$scratch/bare" 2>&1) && false
grep -q '^Missing packages:.* libgeos-dev' <<<"$said"
[ ! -e "$scratch/bare/src" ]

"$@" install "${place[@]}"
cd "$scratch"
PATH=$root/bin:$PATH

echo "The program runs an installed sample"
exeunt run "$samples/office.svg" --out results --quiet >/dev/null
grep -q ',complete,200,200,' results/summary.csv

echo "It finds the standard scenes"
exeunt verify imo-1 --runs 1 | grep 'required figures'

echo "The manual page has every command and its options"
for command in view run check batch merge compare report verify flock; do
    grep -q "^\.SS exeunt $command" "$root/share/man/man1/exeunt.1"
done
grep -qF '.B \-\-trajectories' "$root/share/man/man1/exeunt.1"

echo "Bash completes commands, options and plans"
shopt -s extglob
# shellcheck source=/dev/null
source "$root/share/bash-completion/completions/exeunt"
completions() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _exeunt exeunt "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    echo "${COMPREPLY[*]}"
}
[ "$(completions exeunt ba)" = batch ]
[ "$(completions exeunt run --traj)" = --trajectories ]
[ "$(completions exeunt run "$samples/school.s")" = "$samples/school.svg" ]
[ "$(completions exeunt run --out res)" = results ]

echo "The example builds through pkg-config, and a wider exit is quicker"
cat >room.ini <<END
[wall Outer]
line = 0,0 8,0 8,8 0,8 0,0
[exit Door]
line = 8,3.5 8,4.5
[people All]
rect = 0,0 8,8
count = 60
END
flags() {
    PKG_CONFIG_PATH=$root/lib/pkgconfig pkg-config --define-variable=prefix="$root" "$@" exeunt
}
example=$root/share/doc/exeunt/examples/sweep.c
read -ra shared <<<"$(flags --cflags --libs)"
read -ra static <<<"$(flags --cflags --libs --static | sed 's/-lexeunt/-l:libexeunt.a/')"
cc -std=c11 -Wall -Wextra -Werror "$example" "${shared[@]}" -o sweep
cc "$example" "${static[@]}" -o sweep-static
LD_LIBRARY_PATH=$root/lib ./sweep room.ini Door | tee times.csv
awk -F, 'NR > 2 && $2 >= last { slower = 1 } { last = $2 } END { exit slower || NR != 5 }' times.csv
./sweep-static room.ini Door | cmp - times.csv

echo "Each header stands alone"
for header in "$root"/include/exeunt/*.h; do
    cc -std=c11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -I"$root/include" -xc "$header"
done

echo "A C++ program links with every function"
{
    (cd "$root/include" && printf '#include <%s>\n' exeunt/*.h)
    echo 'int main() {'
    sed -n 's/^ex_.*/{ auto *volatile used = \&&; (void)used; }/p' "$checkout/tests/install/exports.txt"
    echo '}'
} >every.cpp
c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror every.cpp "${shared[@]}" -o every

echo "Uninstalling leaves only the user's own file"
touch "$samples/mine.ini"
(cd "$checkout" && "$@" uninstall "${place[@]}")
[ "$(find stage ! -type d)" = stage/opt/exeunt/share/exeunt/floorplans/mine.ini ]
