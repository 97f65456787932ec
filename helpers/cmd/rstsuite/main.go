// Command rstsuite runs the conformance suite and the tools around it.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/version"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

// An exitStatus ends a command that has already said all there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	err := rootCommand().Execute()
	if status, ok := errors.AsType[exitStatus](err); ok {
		os.Exit(int(status))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "rstsuite:", escape.Text(err.Error()))
		os.Exit(engine.StatusUnusable)
	}
}

var commands = []func() *cobra.Command{runCommand, initCommand, packCommand, labelCommand, serveCommand, versionCommand}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "rstsuite",
		Short: "Check a registry's IDN tables, EPP server and escrow deposits as ICANN's RST does",
		Long: `rstsuite checks a domain name registry's IDN tables, EPP server and escrow
deposits against the specifications of ICANN's Registry System Testing.
It is not ICANN's tool, and it certifies nothing.`,
		Example: `  rstsuite check de.xml        # one table or plain deposit, with no set-up
  rstsuite init my-case        # write my-case/case.yaml for the files there
  rstsuite run --case=my-case`,
		Version:           version.String(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
	})
	for _, command := range commands {
		root.AddCommand(command())
	}
	return root
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "rstsuite %s, built with %s for %s/%s\n",
				version.String(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
			return err
		},
	}
}
