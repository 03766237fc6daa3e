#!/bin/sh
# Runs a command on a display of its own, at 1280 by 800. $XVFB_OPTIONS go to the server.
# xvfb-run is not used because it now and then fails in its own cleaning up.
set -eu

folder=$(mktemp -d)
mkfifo "$folder/ready"
# The server chooses a free display, and writes its number once it is ready.
# shellcheck disable=SC2086
Xvfb -displayfd 3 -nolisten tcp -noreset -screen 0 1280x800x24 ${XVFB_OPTIONS:-} \
    3>"$folder/ready" >"$folder/log" 2>&1 &
server=$!
trap 'kill "$server" 2>/dev/null || true; wait; rm -rf "$folder"' EXIT
trap 'exit 1' HUP INT TERM

if ! read -r number <"$folder/ready"; then
    cat "$folder/log" >&2
    exit 1
fi
DISPLAY=:$number "$@"
