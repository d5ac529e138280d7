#!/usr/bin/env bash
# Builds dist/lop_VERSION_OS_ARCH.tar.gz for this machine, with HiGHS inside, and on
# Linux a .deb too. The argument is nfpm's path. VERSION overrides git's tag.
set -euo pipefail
cd "$(dirname "$0")/.."

# notices gathers the licences of all that is linked into the command.
notices() {
	echo "lop includes the following work of others, under these terms."
	printf '\n\n######## HiGHS\n\n' && cat "$stage/highs-licences.txt"
	printf '\n\n######## Go\n\n' && cat "$(go env GOROOT)/LICENSE"
	go list -tags urfave_cli_no_docs -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cli/lop | sort -u |
		while read -r module release folder; do
			printf '\n\n######## %s %s\n\n' "$module" "$release"
			(cd "$folder" && find . -maxdepth 2 -type f -not -name '*.go' \( -ipath './licen[cs]e*' -o -ipath './copying*' -o -ipath './notice*' \) |
				sort | xargs -r tail -v -n +1 | grep -a '') || { echo "dist: $module has no licence file" >&2; exit 1; }
		done
}

tag=$(git describe --tags --match 'v[0-9]*' 2>/dev/null || echo "v0.0.0+$(git rev-parse --short HEAD 2>/dev/null || echo unknown)")
VERSION=${VERSION:-$tag}
export VERSION=${VERSION#v} ARCH
ARCH=$(go env GOARCH)
name=lop_${VERSION}_$(go env GOOS)_$ARCH
stage=dist/stage
rm -rf dist && mkdir -p "$stage/completions"

bash scripts/install-highs.sh "$stage"
CGO_ENABLED=1 go build -tags urfave_cli_no_docs -trimpath -ldflags "-s -X $(go list -m)/cli.version=v$VERSION" -o "$stage/lop" ./cli/lop
notices >"$stage/THIRD-PARTY-NOTICES.txt"
rm "$stage/highs-licences.txt"
cp -R README.md docs testdata "$stage/"
"$stage/lop" man | gzip -9n >"$stage/lop.1.gz"
for shell in bash zsh fish; do
	"$stage/lop" completion $shell >"$stage/completions/lop.$shell"
done

if [[ $(uname) == Linux ]]; then
	GLIBC=$(getconf GNU_LIBC_VERSION | cut -d' ' -f2) MAINTAINER=${MAINTAINER:-The lop project} \
		"$1" package --config scripts/nfpm.yaml --packager deb --target dist/
fi
mv "$stage" "dist/$name"
tar -czf "dist/$name.tar.gz" -C dist "$name"
rm -r "dist/${name:?}"
ls dist
