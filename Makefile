GO ?= go
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
# Where go install puts programs, unless PREFIX or BINDIR says otherwise.
BINDIR ?= $(if $(PREFIX),$(PREFIX)/bin,$(or $(shell $(GO) env GOBIN),$(shell $(GO) env GOPATH | cut -d: -f1)/bin))
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

# Static programs. Tests, linters and builds use the same settings, so each package is compiled once.
export CGO_ENABLED = 0
export GOFLAGS := $(shell $(GO) env GOFLAGS) -trimpath
COMPILE = $(GO) build -ldflags '-s -w -X main.release=$(VERSION)'

.PHONY: build install dist test race lint vulnerabilities bench slurm clean

build:
	$(COMPILE) -o bin/cebam ./cmd/cebam

install:
	$(COMPILE) -o "$(DESTDIR)$(BINDIR)/" ./cmd/cebam
	@case ":$$PATH:" in *":$(BINDIR):"*) ;; *) echo "Add $(BINDIR) to your PATH." ;; esac

dist:
	rm -rf dist
	for platform in $(PLATFORMS); do \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(COMPILE) \
			-o "dist/cebam_$(VERSION)_$${platform%/*}_$${platform#*/}/" ./cmd/cebam || exit; \
	done
	$(GO) run ./internal/dist dist LICENSE README.md CONTRIBUTING.md example_test.go docs

test:
	$(GO) test ./...

race:
	CGO_ENABLED=1 $(GO) test -race -timeout 30m ./...

lint:
	$(GO) vet ./...
	$(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.14.0 run ./...

vulnerabilities:
	$(GO) run golang.org/x/vuln/cmd/govulncheck@v1.11.0 ./...

# PRISM and PRISM_BENCHMARKS name an installed PRISM and its models; RUN picks cases by name.
bench: build
	$(GO) run ./internal/bench -run '$(RUN)'

# Needs root and slurm-wlm; see docs/cluster.md.
slurm: build
	sh scripts/slurm.sh bin/cebam

clean:
	rm -rf bin dist
