#!/usr/bin/env bash
# Remakes the README's picture from the README's own command. It needs widemean and chromium on the PATH.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
ln -s "$checkout/examples" examples

sed -n '/^widemean enrich /,/[^\\]$/p' "$checkout/README.md" | bash -e

# Chromium's sandbox cannot start as root.
options=(--headless --disable-gpu --disable-background-networking --hide-scrollbars '--window-size=1280,1660')
[ "$(id -u)" -ne 0 ] || options+=(--no-sandbox)
chromium "${options[@]}" --screenshot="$checkout/docs/images/report.png" "file://$scratch/flu.html"
