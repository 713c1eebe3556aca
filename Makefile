GO ?= go

.PHONY: build test lint bench slurm clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/cebam ./cmd/cebam

test:
	$(GO) test ./...

lint:
	$(GO) vet ./...
	$(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.14.0 run ./...

# PRISM and PRISM_BENCHMARKS name an installed PRISM and its models; RUN picks cases by name.
bench: build
	$(GO) run ./internal/bench -run '$(RUN)'

# Needs root and slurm-wlm; see docs/cluster.md.
slurm: build
	sh scripts/slurm.sh bin/cebam

clean:
	rm -rf bin dist
