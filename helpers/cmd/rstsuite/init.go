package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/scaffold"
)

func initCommand() *cobra.Command {
	var tld string
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a case.yaml for the tables, deposits and keys in a folder",
		Long: `Write a commented case.yaml for the IDN tables, escrow deposits (packed or
plain) and OpenPGP keys in DIR (default: the current folder) and the folders
within it, and list what is left to fill in.
An existing case.yaml is never overwritten.`,
		Example: "  rstsuite init my-case",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := "."
			if len(args) > 0 {
				dir = args[0]
			}
			draft, err := scaffold.Write(dir, tld)
			if err != nil {
				return err
			}
			_, err = io.WriteString(cmd.OutOrStdout(), describeDraft(dir, draft))
			return err
		},
	}
	cmd.Flags().StringVar(&tld, "tld", "", "the `TLD` under test (default: that of the deposits)")
	return cmd
}

func describeDraft(dir string, draft *scaffold.Draft) string {
	var out strings.Builder
	line := func(format string, args ...any) { fmt.Fprintln(&out, escape.Line(fmt.Sprintf(format, args...))) }
	line("Wrote %s for the TLD %s.", filepath.Join(dir, casedir.FileName), draft.TLD)
	if e := draft.Escrow; e.Found() {
		describeEscrow(line, dir, e)
	} else if len(draft.IDN.Tables) == 0 {
		line("It has no section yet, since the folder holds no table, deposit or key. Its comments show how to add them.")
	}
	for _, table := range draft.IDN.Tables {
		line("  table           %s (%s, %s)", table.File, table.Tag, table.Format.Title())
	}
	if len(draft.ToDo) > 0 {
		line("")
		line("Left for you:")
	}
	for _, item := range draft.ToDo {
		line("  - %s", item)
	}
	if strings.ContainsAny(dir, " \t") {
		dir = `"` + dir + `"`
	}
	line("")
	line("Then run: rstsuite run --case=%s", dir)
	return out.String()
}

func describeEscrow(line func(string, ...any), dir string, e scaffold.Escrow) {
	for _, name := range e.Plain {
		line("  plain deposit   %s", name)
	}
	if !e.NeedsKeys() {
		return
	}
	line("  deposit files   %d in %s", e.Files, filepath.Join(dir, e.Dir))
	line("  registry key    %s", cmp.Or(e.RegistryKey, "not found"))
	if e.AgentKey != "" {
		line("  agent key       %s (public)", e.AgentKey)
	} else {
		line("  decryption key  %s", cmp.Or(e.DecryptionKey, "not found"))
	}
}
