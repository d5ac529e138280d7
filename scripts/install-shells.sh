#!/usr/bin/env bash
# Installs the shells and the LaTeX that "make test-shells" drives, unless they are on the path.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source "$(dirname "$0")/packages.sh"

need zsh:zsh fish:fish pdflatex:texlive-latex-base pdftotext:poppler-utils
