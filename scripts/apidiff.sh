#!/bin/sh
# Fails if the exported API has changed in a way that breaks a program written against release 1.
set -eu
cd "$(dirname "$0")/.."

release=fe78822
version=v0.0.0-20261211212107-2c960c75c82f
cache=${XDG_CACHE_HOME:-$HOME/.cache}/tnorm/apidiff-$version-$(go env GOVERSION)
module=$(go list -m)

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
	echo "This clone lacks release 1, the commit $release: run git fetch --unshallow" >&2
	exit 1
fi
if [ ! -x "$cache/apidiff" ]; then
	echo "Installing apidiff into $cache"
	GOBIN=$cache go install "golang.org/x/exp/cmd/apidiff@$version"
fi
if [ ! -f "$cache/$release.api" ]; then
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	git archive "$release" | tar -x -C "$work"
	(cd "$work" && "$cache/apidiff" -m -w api "$module")
	mv "$work/api" "$cache/$release.api"
fi

# apidiff exits with 0 whatever it finds, and names each internal package that it passes over.
report=$("$cache/apidiff" -m -incompatible "$cache/$release.api" "$module" 2>&1) || {
	echo "$report" >&2
	exit 1
}
if echo "$report" | grep -v -e '^Ignoring internal package' -e '^$' >&2; then
	echo "These changes break programs written against release 1." >&2
	exit 1
fi
