#!/bin/bash
# trial.sh PACKAGE BASE: follows the README on fresh, minimal Debian systems, with the last commit.
# Each is a copy of the folder BASE, which is made with debootstrap if it does not exist.
# Needs root, and a mount namespace of its own so that no mount outlives it. MIRROR is optional.
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
package=$1
base=$2
scratch=$(mktemp -d)
system=$scratch/system
failures=0

discard_system() {
    if mountpoint -q "$system/proc"; then umount "$system/proc"; fi
    rm -rf --one-file-system "$system"
}
trap 'discard_system; rm -rf --one-file-system "$scratch"' EXIT

fresh_system() {
    echo "==== $1 (at $SECONDS s)"
    discard_system
    cp -a "$base" "$system"
    cp /etc/hosts /etc/resolv.conf "$system/etc/"
    git clone -q --bare --no-local . "$system/srv/exeunt.git"
    mount -t proc proc "$system/proc"
}

# as USER SCRIPT
as() {
    env -i PATH=/usr/sbin:/usr/bin chroot "$system" runuser -l "$1" -c "set -e; $2" </dev/null ||
        failures=$((failures + 1))
}

if [ ! -d "$base" ]; then
    # shellcheck source=/dev/null
    suite=$(. /etc/os-release && echo "$VERSION_CODENAME")
    debootstrap --variant=minbase --include=git,make "$suite" "$scratch/base" ${MIRROR:+"$MIRROR"} >/dev/null
    printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$scratch/base/usr/sbin/policy-rc.d"
    mv "$scratch/base" "$base"
fi
clone='git clone -q file:///srv/exeunt.git; cd exeunt'
use_installed='cd /tmp; exeunt run PREFIX/share/exeunt/floorplans/school.svg --out school'

fresh_system 'A user with sudo: make run, make test, make install'
as root 'apt-get -qq update; apt-get -qq install sudo >/dev/null; useradd -m architect
    echo "architect ALL=(ALL) NOPASSWD: ALL" >/etc/sudoers.d/architect
    chown -R architect /srv/exeunt.git'
as architect "$clone; if make 2>said; then exit 1; fi; grep 'Missing packages:.*libgeos-dev' said
    make run; sudo make install; mv ~/exeunt ~/hidden
    ${use_installed/PREFIX//usr/local}; exeunt verify imo-1
    mv ~/hidden ~/exeunt; cd ~/exeunt; make test"

fresh_system 'The Debian package'
cp "$package" "$system/tmp/exeunt.deb"
as root "apt-get -qq update
    DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends /tmp/exeunt.deb >/dev/null
    ${use_installed/PREFIX//usr}
    exeunt report school
    DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends xvfb xauth >/dev/null
    xvfb-run -a exeunt view --screenshot window.png --at 5; test -s window.png"

fresh_system 'Root: make run, make test'
as root "$clone; make run; make test"

echo "$failures of the trial's steps failed, in $SECONDS s."
((failures == 0))
