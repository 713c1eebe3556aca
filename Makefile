GO ?= go

.PHONY: build test lint clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/cebam ./cmd/cebam

test:
	$(GO) test ./...

lint:
	$(GO) vet ./...
	$(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.14.0 run ./...

clean:
	rm -rf bin dist
