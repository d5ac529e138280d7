#!/usr/bin/env bash
# Tries each way of installing the committed lop, outside the checkout. It needs
# what "make dist wheels" builds, and changes nothing on the system.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source "$(dirname "$0")/packages.sh"
checkout=$(cd "$(dirname "$0")/.." && pwd)
module=$(go list -C "$checkout" -m)
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"
cp "$checkout/testdata/ballots.txt" .

# proves runs a command with no HiGHS in the user's data folder.
proves() {
	local out
	out=$(env -u LOP_HIGHS_LIB XDG_DATA_HOME="$work/empty" "${@:2}") && grep -q optimal <<<"$out" || fail "$1 does not work"
	say "$1 works"
}

# bundled requires that a command loads the HiGHS that came with it.
bundled() {
	[[ $(env -u LOP_HIGHS_LIB "$2" version) == *"HiGHS: "*"($work/"* ]] || fail "$1 does not load its own HiGHS"
	proves "$1" "$2" solve ballots.txt --engine highs
}

git clone --quiet "file://$checkout" clone
GOBIN=$work/from-clone go install -C clone ./cli/lop
proves "go install from a clone" from-clone/lop solve ballots.txt

# Python gets the package from a git URL and from a wheel, and then runs with nothing on its path.
python3 -m venv python
for source in "git+file://$work/clone" "$checkout"/dist/lop_solver-*manylinux*"$(uname -m)".whl; do
	python/bin/pip install --quiet --disable-pip-version-check --force-reinstall "$source"
	proves "import lop from $source" env PATH= python/bin/python -c 'import lop; print(lop.solve("ballots.txt").status)'
	proves "the command from $source" env PATH= python/bin/lop solve ballots.txt
done

# The module's path leads to the clone. A cache of its own keeps that out of the
# user's, which still serves the other modules.
cached=file://$(go env GOMODCACHE)/cache/download
export GOPRIVATE=$module GOMODCACHE=$work/modules GOPROXY=$cached,$(go env GOPROXY) GOFLAGS="-trimpath $(go env GOFLAGS)"
export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=url.file://$work/clone.insteadOf GIT_CONFIG_VALUE_0=https://$module
GOBIN=$work/by-path go install "$module/cli/lop@latest"
proves "go install by module path" by-path/lop solve ballots.txt

mkdir program
awk '/^```go$/ { on = 1; next } /^```$/ && on { exit } on' "$checkout/docs/library.md" >program/main.go
(cd program && go mod init program && go mod tidy && go build) 2>log || { cat log >&2; fail "the program does not build"; }
proves "the program in docs/library.md" program/program ballots.txt

tar -xzf "$checkout"/dist/lop_*.tar.gz
bundled "the archive" ./lop_*/lop
if has dpkg-deb; then
	dpkg-deb --extract "$checkout"/dist/lop_*.deb root
	bundled "the package" root/usr/bin/lop
fi
