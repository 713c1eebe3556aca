package main

import (
	"os"
	"runtime/debug"
	"strings"

	"github.com/cebam/cebam/internal/shard"
)

// release is set by building with -ldflags "-X main.release=v1.2.3".
var release string

// version is the release, or else the module's version, which the go command records from the tag or commit.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// exactVersion tells apart even builds of uncommitted code, which share a version.
func exactVersion() string {
	name := version()
	if name != "(devel)" && name != "unknown" && !strings.HasSuffix(name, "dirty") {
		return name
	}
	if program, err := os.Executable(); err == nil {
		if sum, err := shard.DigestFile(program); err == nil {
			return name + " " + sum[:12]
		}
	}
	return name
}
