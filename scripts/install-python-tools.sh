#!/usr/bin/env bash
# Installs what the Python tests and linters need into a new environment, in the folder that the argument names.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

# Debian's Python cannot make an environment without this package.
if ! python3 -c 'import ensurepip' 2>/dev/null; then
	{ apt_get update && apt_get install -y python3-venv >/dev/null; } || fail "cannot install python3-venv: install that, and run this again"
fi
python3 -m venv --clear "$1"
"$1/bin/pip" install --quiet --disable-pip-version-check --requirement scripts/python-requirements.txt
