#!/bin/sh
# make-sysroot.sh ARCHITECTURE FOLDER: unpacks another architecture's packages of the engine's
# libraries into FOLDER, which must be absolute. Needs no root, and installs nothing.
set -eu
root=$2
# With OpenMP's library, which the cross compiler has only for linking.
packages="libgomp1 $(awk '$1 == "engine" && $2 ~ /-dev$/ { print $2 }' "$(dirname "$0")/packages.txt")"
[ "$(cat "$root/packages" 2>/dev/null)" != "$packages" ] || exit 0

rm -rf "$root"
mkdir -p "$root/apt/lists/partial" "$root/apt/archives/partial"
: >"$root/apt/status"
set -- -qq -o "APT::Architecture=$1" -o "APT::Architectures::=$1" -o "Dir::State=$root/apt" \
    -o "Dir::State::status=$root/apt/status" -o "Dir::Cache=$root/apt"
apt-get "$@" update
# shellcheck disable=SC2086 # a list of words
apt-get "$@" install --download-only --no-install-recommends $packages
for package in "$root"/apt/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
done
rm -rf "$root/apt"

# An absolute link would lead out of the folder.
find "$root" -type l -lname '/*' | while read -r link; do
    ln -sfn "$root$(readlink "$link")" "$link"
done
echo "$packages" >"$root/packages"
