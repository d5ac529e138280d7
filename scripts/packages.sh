# shellcheck shell=bash
# What the scripts that install things share. Source it.

say() { echo "$(basename "$0" .sh): $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null; }

# apt_get runs apt-get as root, if that needs no password. Callers take turns.
apt_get() {
	has apt-get || return 1
	local as_root=()
	((EUID == 0)) || as_root=(sudo -n)
	flock "$(command -v apt-get)" "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 "$@" >&2
}

# need takes pairs COMMAND:PACKAGE, and installs the Debian package of each
# command that is missing.
need() {
	local pair missing=()
	for pair; do
		has "${pair%:*}" || missing+=("${pair#*:}")
	done
	((${#missing[@]} > 0)) || return 0
	say "installing ${missing[*]}"
	{ apt_get update && apt_get install -y --no-install-recommends "${missing[@]}" >/dev/null 2>&1; } ||
		fail "cannot install ${missing[*]}: install that, and run this again"
}
