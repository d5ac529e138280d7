GOLANGCI_VERSION := v2.15.0
GOLANGCI := bin/golangci-lint-$(GOLANGCI_VERSION)

.PHONY: build test test-browser test-slurm highs lint

# Build the command, as bin/lop.
build:
	go build -o bin/lop ./cli/lop

# Run every test. Those that need HiGHS fail without it, instead of skipping.
test: highs
	LOP_REQUIRE_HIGHS=1 go test ./...

# Test the report in headless Chromium, which this installs if it is missing.
test-browser:
	@bash scripts/install-chromium.sh
	go test -tags browser -run Browser ./cli

# Install, start and stop a private Slurm of one node, and run a study on it.
test-slurm:
	bash scripts/with-slurm.sh go test -count=1 -tags slurm -run Slurm ./cli

# Install HiGHS, unless lop finds it already.
highs:
	@bash scripts/install-highs.sh

lint: $(GOLANGCI)
	@files=$$(gofmt -l .) && [ -z "$$files" ] || { echo "gofmt would change: $$files"; exit 1; }
	go build ./...
	go vet -tags browser,slurm ./...
	$(GOLANGCI) run

# The linter stays out of go.mod, so that the library's users do not inherit it.
$(GOLANGCI):
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv bin/golangci-lint $@
