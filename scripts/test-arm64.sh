#!/usr/bin/env bash
# Tests the kernels and the solvers on arm64 under emulation, and compares the
# orders found there with those found on this machine.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

need qemu-aarch64:qemu-user
export CGO_ENABLED=0 LOP_DATA=none
emulated() { GOARCH=arm64 go test -exec qemu-aarch64 "$@"; }

emulated ./internal/base/kernel/...

orders=$(mktemp)
trap 'rm -f "$orders"' EXIT
go test . -count=1 -run OtherCPUs -write-orders "$orders"
emulated . -count=1 -run OtherCPUs -want-orders "$orders"

# These fail unless enough of their cases were of interest, so they get all their checks.
counting='AnyTreeIsCertified|CutsHoldForEveryOrder|ARecombinationIsNoWorse|SplittingAgain|EachRoundKeeps|AsAMatrixAndAsArcs'
# These take too long under emulation, or do not depend on the CPU.
left_out='TreesAndCutsAreCertified|IsLeftOut|ARestartIsCertified|AllocateNothing|AThousandSolves|ManyConstraints|Huge|ALargeGraphIsUntangled|ExportedNames|ImportsRun'
solvers=(. ./heur/... ./milp/... ./decomp/...)
emulated "${solvers[@]}" -skip "$counting|$left_out" -rapid.checks 5
emulated "${solvers[@]}" -run "$counting"
