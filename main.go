// Cglab is a terminal explorer for nonlinear conjugate gradient methods.
package main

import (
	"os"

	"cglab/internal/cli"
	"cglab/internal/quietterm"
)

func main() {
	quietterm.Restore()
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
