# Tools stay out of go.mod, so that the library's users do not inherit them.
# They lie in the user's cache, where every checkout finds them.
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/lop
GOLANGCI := $(TOOLS)/golangci-lint@v2.15.0/golangci-lint
NFPM := $(TOOLS)/nfpm@v2.48.0/nfpm
PYTHON_TOOLS := $(TOOLS)/python-$(firstword $(shell (python3 -V; cat scripts/python-requirements.txt) | cksum))

# Without the checkout's path in what Go compiles, checkouts share its build cache too.
export GOFLAGS := $(filter-out -trimpath,$(shell go env GOFLAGS)) -trimpath

# need installs the Debian package of each missing command, given as COMMAND:PACKAGE.
need = @bash -c 'source scripts/packages.sh && need $(1)' $@
# holding lists the packages in which a line of Go, outside the tests, matches a pattern.
holding = $(sort $(dir $(shell grep -rlE --include='*.go' --exclude='*_test.go' '$(1)' .)))

.PHONY: build test test-go test-python highs python wheels lint orders test-builds test-purego test-nocgo test-race \
	test-arm64 test-browser test-shells test-slurm test-solvers test-install differential cross dist

# Build the command, as bin/lop. The tag leaves out a Markdown renderer that only slows the start.
build:
	go build -tags urfave_cli_no_docs -o bin/lop ./cli/lop

# Run the tests. Those that need HiGHS or Python fail without it, instead of skipping.
test:
	$(MAKE) -j2 test-go test-python

test-go: highs python
	LOP_REQUIRE_HIGHS=1 LOP_REQUIRE_PYTHON=1 go test ./...

# Install the Python package as a user would, in an environment that borrows the tools, and test that.
test-python: $(PYTHON_TOOLS)/installed
	python3 -m venv --clear --without-pip bin/python-env
	cd bin/python-env/lib/python*/site-packages && echo "$(PYTHON_TOOLS)"/lib/python*/site-packages >tools.pth
	bin/python-env/bin/python -m pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation .
	bin/python-env/bin/python -m pytest -q

# Install HiGHS, unless lop finds it already.
highs:
	@bash scripts/install-highs.sh

# Install Python, unless it is there already.
python:
	$(call need,python3:python3)

# Vet reads the sources of cgo files by the paths in the build cache, so it cannot share that with other checkouts.
lint: GOFLAGS := $(filter-out -trimpath,$(GOFLAGS))
lint: $(GOLANGCI) $(PYTHON_TOOLS)/installed
	@files=$$(gofmt -l .) && [ -z "$$files" ] || { echo "gofmt would change: $$files"; exit 1; }
	go vet -tags browser,slurm ./...
	$(GOLANGCI) run --allow-parallel-runners
	$(PYTHON_TOOLS)/bin/ruff check
	$(PYTHON_TOOLS)/bin/ruff format --check
	$(PYTHON_TOOLS)/bin/mypy --cache-dir "$(TOOLS)/mypy"

# Test each other build where it can differ.
test-builds: test-race test-nocgo test-purego

# The first three packages start no goroutine, but their tests drive those that do.
# Unless told not to, each command that a test starts would sleep for a second.
test-race: highs
	LOP_REQUIRE_HIGHS=1 GORACE=atexit_sleep_ms=0 go test -race -short . ./heur ./milp $(call holding,^\s*go |\.Go\b|AfterFunc)

test-nocgo:
	CGO_ENABLED=0 go test -short ./internal/base/highs $(call holding,/base/highs")

# Record the orders that this build finds. Builds with other kernels must find the same.
ORDERS := . -count=1 -run OtherCPUs
orders:
	mkdir -p bin && go test $(ORDERS) -write-orders bin/orders.txt

test-purego: orders
	go test -tags purego ./internal/base/kernel/...
	go test -tags purego $(ORDERS) -want-orders bin/orders.txt

# On arm64 Go fuses products into sums, so the solvers that reckon in floats are tested too.
EMULATED := CGO_ENABLED=0 GOARCH=arm64 go test -exec qemu-aarch64
test-arm64: orders
	$(call need,qemu-aarch64:qemu-user)
	$(EMULATED) ./internal/base/kernel/...
	$(EMULATED) $(ORDERS) -want-orders bin/orders.txt
	RAPID_CHECKS=25 $(EMULATED) -short ./heur/... ./milp/...
	$(EMULATED) ./milp/internal/bound/cycle -run Certified # so few cases would have no branch

# Test the report in headless Chromium.
test-browser:
	$(if $(shell command -v chromium-browser || command -v google-chrome),,$(call need,chromium:chromium))
	go test -tags browser -run Browser ./cli

# Test completion in bash, zsh and fish, the LaTeX table in pdflatex, and the layers in Graphviz.
test-shells:
	$(call need,zsh:zsh fish:fish pdflatex:texlive-latex-base pdftotext:poppler-utils dot:graphviz)
	LOP_REQUIRE_SHELLS=1 go test -count=1 -run 'TestTab|TestLaTeX|TestGraphviz' ./cli

# Install, start and stop a private Slurm of one node, and run a study on it.
test-slurm:
	bash scripts/with-slurm.sh go test -count=1 -tags slurm -run Slurm ./cli

# Have HiGHS, Cbc and GLPK solve the model files.
test-solvers: highs
	$(call need,cbc:coinor-cbc glpsol:glpk-utils)
	LOP_REQUIRE_HIGHS=1 LOP_REQUIRE_SOLVERS=1 go test -count=1 -run OtherSolvers ./milp

# Try each way of installing the last commit.
test-install: dist wheels
	bash scripts/test-install.sh

# Try every property on new cases, and then every engine against a dynamic program on
# 100,000 instances. RAPID_SEED, which each command shows, repeats a run.
SEED := $(or $(RAPID_SEED),$(strip $(shell od -An -N6 -tu8 /dev/urandom)))
differential: highs
	RAPID_SEED=$(SEED) LOP_REQUIRE_HIGHS=1 LOP_DATA=none go test -count=1 ./...
	RAPID_SEED=$(SEED) LOP_REQUIRE_HIGHS=1 go test ./milp ./milp/internal/bound/cycle -count=1 -v -timeout 0 -run 'Agrees|Prove' -rapid.checks 100000

# Build the command for six systems, without HiGHS, in bin/OS_ARCH/.
cross:
	for os in linux darwin windows; do for arch in amd64 arm64; do \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build -tags urfave_cli_no_docs -o bin/$${os}_$$arch/ ./cli/lop || exit; \
	done; done

# Build Python wheels for the same six, in dist/.
wheels: $(PYTHON_TOOLS)/installed
	for os in linux darwin windows; do for arch in amd64 arm64; do \
		LOP_TARGET=$$os/$$arch $(PYTHON_TOOLS)/bin/hatchling build --target wheel || exit; \
	done; done

# Build an archive and a Debian package, with HiGHS, in dist/.
dist: $(NFPM)
	bash scripts/dist.sh $(NFPM)

$(GOLANGCI):
	GOBIN="$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/$(notdir $(@D))

$(PYTHON_TOOLS)/installed: | python
	bash scripts/install-python-tools.sh "$(@D)"
	touch "$@"

$(NFPM):
	GOBIN="$(@D)" go install github.com/goreleaser/nfpm/v2/cmd/$(notdir $(@D))
