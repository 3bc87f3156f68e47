#!/bin/sh
# Uses tnorm as someone outside this checkout would: from an archive, through
# `go install` in a clone, and as a library in a module of their own.
set -eu
export CGO_ENABLED=0

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

expect() {
	pattern=$1
	shift
	output=$("$@")
	if ! echo "$output" | grep -q "$pattern"; then
		printf '%s printed no "%s":\n%s\n' "$*" "$pattern" "$output" >&2
		exit 1
	fi
}

# An empty PATH shows that no other program is needed.
does_its_job() {
	expect '"logic":"godel".*"valid":true' env PATH= "$1" check --json -e 'a -> a & a'
	expect ' problems: ' env PATH= "$1" check "$2/examples/tour.tn"
}

echo 'From an archive'
"$root/scripts/dist.sh" v0.0.0-test archives "$(go env GOOS)/$(go env GOARCH)"
(cd archives && if command -v sha256sum >/dev/null 2>&1; then sha256sum -c SHA256SUMS; else shasum -a 256 -c SHA256SUMS; fi)
tar -xzf archives/tnorm_*.tar.gz
unpacked=$(echo "$work"/tnorm_*)
expect '^tnorm v0.0.0-test$' "$unpacked/tnorm" --version
does_its_job "$unpacked/tnorm" "$unpacked"

echo 'From a clone'
git clone -q "file://$root" clone
(cd clone && GOBIN=$work/bin go install -trimpath ./cmd/tnorm)
does_its_job "$work/bin/tnorm" clone

echo 'As a library'
mkdir user
cd user
# The program is the one that the manual opens with.
awk '/^```go$/ { inside = 1; next } inside && /^```$/ { exit } inside' ../clone/docs/library.md >main.go
go mod init example.com/user
go mod edit -require github.com/tnorm-solver/tnorm@v0.0.0 -replace github.com/tnorm-solver/tnorm=../clone
expect '^godel true' go run -mod=mod -trimpath .
