package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second Ctrl-C ends the process at once.
	context.AfterFunc(ctx, stop)
	// The help lists the commands in the order in which they are needed.
	cobra.EnableCommandSorting = false
	os.Exit(newSession(os.Stdout, os.Stderr).run(ctx, os.Args[1:]))
}
