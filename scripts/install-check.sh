#!/bin/sh
# Installs the committed tree from a git URL into PREFIX, builds the Linux archive from the same clone, and runs the
# README's first commands with each program in an empty folder, after the clone is gone.
# Usage: sh scripts/install-check.sh PREFIX
set -eu

prefix=$(realpath -m "${1:?name a folder to install into}")
checkout=$(realpath "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git clone --quiet "file://$checkout" "$work/clone"
version=$(git -C "$work/clone" describe --tags --always)
make -s -C "$work/clone" install PREFIX="$prefix"
make -s -C "$work/clone" dist PLATFORMS="linux/$(go env GOARCH)"
(cd "$work/clone/dist" && sha256sum --check SHA256SUMS && tar -xzf ./*.tar.gz -C "$work")
rm -rf "$work/clone"

for cebam in "$prefix/bin/cebam" "$work"/cebam_*/cebam; do
	cd "$(mktemp -d -p "$work")"
	"$cebam" --version | grep -F "$version"
	if ldd "$cebam" >/dev/null 2>&1; then
		echo "$cebam is not static" >&2
		exit 1
	fi
	"$cebam" example vts
	"$cebam" analyze vts.uml --at 1h --report r.html >result.txt
	grep -qi unreliability result.txt
	grep -q '</html>' r.html
done
echo "The installed program and the archive both work."
