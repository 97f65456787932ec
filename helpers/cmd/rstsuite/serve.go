package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/fixtures"
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
)

func serveCommand() *cobra.Command {
	var dir, listen string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the built-in EPP registry for a case's tables, on loopback",
		Long: `Serve the built-in EPP registry on loopback, until Ctrl-C. It registers what
the case's tables, IDNA2008 and the variant policy allow, and keeps its domains
in memory.

It prints an epp section that points a case at it. The certificate named there
is new at each start, and is removed at the end.

The registrars are those of the case, or else registrar-1 and registrar-2.
Their passwords come from RST_EPP_PASSWORD and RST_EPP_PASSWORD_2. Where one of
these is not set, any password will do.`,
		Example: `  RST_EPP_PASSWORD=secret-one rstsuite serve --case=my-case --listen=127.0.0.1:7700`,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return serve(ctx, cmd.OutOrStdout(), dir, listen)
		},
	}
	cmd.Flags().StringVar(&dir, "case", "", "the case `directory` (default: the bundled demo)")
	cmd.Flags().StringVar(&listen, "listen", "127.0.0.1:0", "a loopback `address` and port; port 0 is any free one")
	return cmd
}

// serve runs the registry until the context ends.
func serve(ctx context.Context, out io.Writer, dir, listen string) error {
	address, err := netip.ParseAddrPort(listen)
	if err != nil {
		return fmt.Errorf("--listen must be an IP address and a port, such as 127.0.0.1:7700 or [::1]:7700: %w", err)
	}
	if dir == "" {
		dir, err = fixtures.ExtractDemo()
		defer os.RemoveAll(dir)
		if err != nil {
			return err
		}
	}
	c, err := casedir.Load(dir)
	if err != nil {
		return err
	}
	policy, problems := registry.PolicyOf(c)
	if problems != nil {
		return errors.Join(problems...)
	}
	settings := cmp.Or(c.EPP, new(casedir.EPP))
	first, second := cmp.Or(settings.ClientID, registry.FirstRegistrar), cmp.Or(settings.SecondClientID, registry.SecondRegistrar)
	server, err := registry.Start(policy, registry.Options{Address: address, Accounts: map[string]string{
		second: epp.Password(epp.SecondPasswordVariable),
		first:  epp.Password(epp.PasswordVariable),
	}})
	if err != nil {
		return err
	}
	defer server.Close()
	scratch, err := os.MkdirTemp("", "rstsuite-serve-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	certificate := filepath.Join(scratch, "registry.pem")
	if err := os.WriteFile(certificate, server.Certificate(), 0o600); err != nil {
		return err
	}
	_, err = io.WriteString(out, escape.Text(fmt.Sprintf(`# The built-in registry serves .%s (IDN tables: %d). Stop it with Ctrl-C.
epp:
  host: %q
  port: %d
  ca: %q
  client_id: %q
  second_client_id: %q
  contacts: create
`, c.TLD, len(policy.Tables), server.Address().Addr(), server.Address().Port(), certificate, first, second)))
	if err == nil {
		<-ctx.Done()
	}
	return err
}
