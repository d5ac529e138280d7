#!/usr/bin/env bash
# Installs Chromium for the browser tests, unless it is on the path.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source "$(dirname "$0")/packages.sh"

has chromium-browser || has google-chrome || need chromium:chromium
