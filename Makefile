GO ?= go
OUT ?= reports
FUZZTIME ?= 30s
MUTANTS ?= 2
DOMAINS ?= 300000
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)

GINKGO = $(GO) tool ginkgo $(shell grep -v '^\#' ginkgo.config) $(GINKGO_FLAGS)
LINT_VERSION = v2.15.0
LINT = .cache/golangci-lint-$(LINT_VERSION)/golangci-lint
BUILD = CGO_ENABLED=0 $(GO) build -trimpath -ldflags '-s -w -X github.com/rstsuite/rstsuite/helpers/internal/base/version.stamped=$(VERSION)'
PLATFORMS = linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
# ./suites is the product itself: running it would replace the user's reports.
TESTED = ./helpers/...
# A module of its own, which ./... does not reach.
EXAMPLE = docs/house-rules

# Tests run in their package's folder, so they need an absolute path.
ifdef RST_CORPUS
override RST_CORPUS := $(abspath $(RST_CORPUS))
export RST_CORPUS
endif

.PHONY: help demo check build test race lint fuzz bench mutate xsd-suite codes generate dist

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 10

demo: ## Run every test case on the bundled demo case
	$(GINKGO) ./suites -- --case=fixtures/demo --out="$(OUT)" $(FLAGS)

check: ## Run the suite on CASE=dir; also takes OUT, FLAGS and GINKGO_FLAGS
	@test -n "$(CASE)" || { echo 'Name the case directory: make check CASE=dir' >&2; exit 2; }
	$(GINKGO) ./suites -- --case="$(CASE)" --out="$(OUT)" $(FLAGS)

build: ## Build ./rstsuite
	$(BUILD) -o rstsuite ./helpers/cmd/rstsuite

test: ## Run the project's own tests; RST_CORPUS=dir adds those on published files
	$(GO) test -timeout 30m $(TESTED)

race: ## Run the quick tests under the race detector, which needs a C compiler
	$(GO) test -race -short -timeout 30m $(TESTED)

lint: $(LINT) ## Type-check and lint all code
	$(GO) build ./...
	$(GO) vet ./...
	$(LINT) run ./...
	cd $(EXAMPLE) && $(GO) vet ./... && $(abspath $(LINT)) run ./...

$(LINT):
	GOBIN="$(abspath $(@D))" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

fuzz: ## Fuzz each parser for FUZZTIME
	@grep -ro --include='*_test.go' '^func Fuzz[A-Za-z0-9]*' helpers | sed 's|/[^/]*:func | |' | while read -r dir name; do \
		echo "$$name in $$dir"; $(GO) test -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) "./$$dir" || exit 1; \
	done

bench: ## Repeat the measurements of docs/performance.md, with DOMAINS in the deposit
	$(GO) run ./helpers/cmd/benchdeposit -domains $(DOMAINS)
	$(GO) test -p 1 -run '^$$' -bench . -benchmem $(TESTED)

mutate: ## Prove IDNsweep and mend on changed copies of ICANN's LGRs; needs RST_CORPUS
	RST_MUTANTS=$(MUTANTS) $(GO) test -v -timeout 2h -run TestMutantsOfReferenceLGRs ./helpers/internal/epp/sweep
	RST_MEND_ALL=1 $(GO) test -timeout 2h ./helpers/internal/idn/mend ./helpers/internal/tld/loose

xsd-suite: ## Run the W3C's and ICANN's schemas, from RST_XSD_TESTS and RST_TEST_SPECS
	$(GO) test -v -timeout 30m -run 'ICANN|W3C' ./helpers/internal/xml/xsd

codes: ## Write docs/codes.md from the declared finding codes
	$(GO) test ./helpers/internal/run/catalogue -run TestPageIsCurrent -update

generate: ## Rebuild generated/; RFC3454=rfc3454.txt and DONOTEMIT=DoNotEmit.txt also rebuild their tables
	node helpers/cmd/gentables/fetch.mjs .cache
	$(GO) run ./helpers/cmd/gentables -cache .cache -out generated $(if $(RFC3454),-rfc3454 "$(RFC3454)") $(if $(DONOTEMIT),-donotemit "$(DONOTEMIT)")

dist: $(addprefix dist-,$(PLATFORMS)) ## Build archives for Linux, macOS and Windows in dist/

dist-%: NAME = rstsuite-$(VERSION)-$*
dist-%:
	mkdir -p dist/$(NAME)/generated
	GOOS=$(word 1,$(subst -, ,$*)) GOARCH=$(word 2,$(subst -, ,$*)) $(BUILD) -o dist/$(NAME)/ ./helpers/cmd/rstsuite
	cp -R README.md LICENSE docs dist/$(NAME)/
	cp generated/NOTICE dist/$(NAME)/generated/
	cd dist && $(if $(findstring windows,$*),zip -qr $(NAME).zip,tar -czf $(NAME).tar.gz) $(NAME)
	rm -r dist/$(NAME)
