#!/bin/sh
# Lints all Go code and tests, and type-checks the page's JavaScript.
set -eu
cd "$(dirname "$0")/.."

version=v2.15.0
cache=${XDG_CACHE_HOME:-$HOME/.cache}/tnorm/golangci-lint-$version-$(go env GOVERSION)

if [ ! -x "$cache/golangci-lint" ]; then
	echo "Installing golangci-lint $version into $cache"
	GOBIN=$cache go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$version"
fi
"$cache/golangci-lint" run --allow-parallel-runners ./...

if ! command -v npm >/dev/null 2>&1; then
	echo 'npm is missing: install Node.js to type-check the page' >&2
	exit 1
fi
npm ci --no-audit --no-fund
npx --no-install tsc --checkJs
