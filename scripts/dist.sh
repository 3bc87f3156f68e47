#!/bin/sh
# Usage: dist.sh VERSION FOLDER [OS/ARCH]...
# Builds an archive for each platform and one of the static page into FOLDER, and SHA256SUMS beside them.
set -eu

version=$1
mkdir -p "$2"
out=$(cd "$2" && pwd)
shift 2
[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

cd "$(dirname "$0")/.."
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir "$stage/archives"

for platform; do
	os=${platform%/*} arch=${platform#*/}
	name=tnorm_${version}_${os}_$arch
	echo "$name"
	mkdir "$stage/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/tnorm
	cp -R README.md LICENSE docs examples "$stage/$name"
	if [ "$os" = windows ]; then
		# Git can write a zip archive, and unlike zip it is sure to be installed.
		(cd "$stage/$name" && git init -q && git add -f . &&
			git archive --prefix="$name/" -o "$stage/archives/$name.zip" "$(git write-tree)")
	else
		tar -C "$stage" -czf "$stage/archives/$name.tar.gz" "$name"
	fi
done

site=tnorm-site_$version
echo "$site"
scripts/site.sh "$stage/$site"
tar -C "$stage" -czf "$stage/archives/$site.tar.gz" "$site"

cd "$stage/archives"
if command -v sha256sum >/dev/null 2>&1; then sha256sum tnorm*; else shasum -a 256 tnorm*; fi >SHA256SUMS
rm -f "$out"/tnorm-site_*.tar.gz "$out"/tnorm_*.tar.gz "$out"/tnorm_*.zip
mv ./* "$out"
