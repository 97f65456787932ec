package sweep_test

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/sweep"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

const password = "sweep-secret"

const caseText = `tld: example
idn:
  exhibit_a: {tables: [%[1]s], variant_handling: activate}
  policy: {variant_handling: activate, activation: same-registrar}
  tables: [{file: table.xml, tag: %[1]s}]
epp: {host: 127.0.0.1, ca: registry.pem, client_id: registrar-1, second_client_id: registrar-2}
`

// A rig sweeps one table on built-in registries, each with its own copy of it.
type rig struct {
	tb    testing.TB
	c     *casedir.Case
	name  string
	table *lgr.Table
	// server is the registry of the latest sweep.
	server *registry.Server
}

func newRig(tb testing.TB, tag string, table []byte) *rig {
	tb.Helper()
	return rigOf(tb, map[string]string{"case.yaml": fmt.Sprintf(caseText, tag), "table.xml": string(table)})
}

// rigOf returns a rig for the first table of a case.
func rigOf(tb testing.TB, files map[string]string) *rig {
	tb.Helper()
	tb.Setenv(epp.PasswordVariable, password)
	tb.Setenv(epp.SecondPasswordVariable, password)
	files["registry.pem"] = ""
	c, err := casedir.Load(suitetest.Write(tb, files))
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { percase.Forget(c) })
	source := idncase.Of(c).Tables[0]
	model, err := source.Model()
	if err != nil {
		tb.Fatal(err)
	}
	return &rig{tb: tb, c: c, name: source.Name, table: model}
}

func latinText(tb testing.TB) []byte {
	tb.Helper()
	text, err := os.ReadFile("testdata/latin.xml")
	if err != nil {
		tb.Fatal(err)
	}
	return text
}

// latin returns a rig whose budget leaves little for unlisted code points.
func latin(tb testing.TB) *rig {
	r := newRig(tb, "und-Latn", latinText(tb))
	r.c.EPP.SweepCreates = 250
	return r
}

var domainCommand = regexp.MustCompile(`(?s)<domain:(create|delete)\b.*?<domain:name>([^.]*)`)

// A setup says how a registry differs from the case, and when its sweep may end.
type setup struct {
	table  *lgr.Table
	faults []registry.Fault
	policy func(*registry.Policy)
	// extensions, if not nil, are those of the greeting.
	extensions []string
	// object may refuse a domain command of a verb, such as "create", with a result code.
	object func(client, verb, label string) epp.Code
	// enough ends the sweep after the step that makes such a finding.
	enough func(finding.Finding) bool
	// listedOnly leaves out the step that fills the budget.
	listedOnly bool
}

func (r *rig) sweep(s setup) findings { return r.sweepIn(r.tb.Context(), s) }

func (r *rig) sweepIn(ctx context.Context, with setup) (all findings) {
	r.tb.Helper()
	policy, _ := registry.PolicyOf(r.c)
	if with.table != nil {
		policy.Tables[0].Model = with.table
	}
	if with.policy != nil {
		with.policy(&policy)
	}
	accounts := map[string]string{registry.FirstRegistrar: password, registry.SecondRegistrar: password}
	options := registry.Options{Accounts: accounts, Faults: with.faults, Extensions: with.extensions}
	if with.object != nil {
		options.Objection = func(client, command string) (epp.Code, string) {
			parts := domainCommand.FindStringSubmatch(command)
			if parts == nil {
				return 0, ""
			}
			label, _ := idna2008.ToULabel(parts[2])
			return with.object(client, parts[1], label), "a habit of this registry"
		}
	}
	server, err := registry.Start(policy, options)
	if err != nil {
		r.tb.Fatal(err)
	}
	defer server.Close()
	r.server, r.c.EPP.Port = server, int(server.Address().Port())
	if err := os.WriteFile(r.c.Path("registry.pem"), server.Certificate(), 0o600); err != nil {
		r.tb.Fatal(err)
	}
	s, err := sweep.New(ctx, r.c, r.name)
	if err != nil {
		r.tb.Fatal(err)
	}
	steps := []func(context.Context) []finding.Finding{s.Repertoire, s.Variants, s.Rules, s.Neighbours, s.Excluded, s.Forms}
	if !with.listedOnly {
		steps = append(steps, s.Unlisted, s.Coverage)
	}
	for _, step := range steps {
		all = append(all, step(ctx)...)
		if held := server.Domains(); len(held) > 0 && ctx.Err() == nil && with.faults == nil {
			r.tb.Errorf("a step ended with %v still held", held)
		}
		if with.enough != nil && slices.ContainsFunc(all, with.enough) {
			break
		}
	}
	all = append(all, s.Close(context.WithoutCancel(ctx))...)
	if left := server.Domains(); len(left) > 0 && !slices.Contains(with.faults, registry.RefuseDeletes) {
		r.tb.Errorf("the sweep left %v behind", left)
	}
	return all
}

type findings []finding.Finding

// remarks returns the FAIL and WARN findings.
func (all findings) remarks() findings {
	return slices.DeleteFunc(slices.Clone(all), func(f finding.Finding) bool { return f.Severity == finding.Info })
}

func (all findings) String() string {
	var text strings.Builder
	for _, f := range all[:min(len(all), 12)] {
		fmt.Fprintf(&text, "\n\t%s %s", f.Severity, f)
	}
	return text.String()
}

// want returns the first finding with a code, which must have the severity and hold each text.
func (all findings) want(tb testing.TB, severity finding.Severity, code string, texts ...string) finding.Finding {
	tb.Helper()
	i := slices.IndexFunc(all, func(f finding.Finding) bool { return f.Code == code })
	if i < 0 || all[i].Severity != severity {
		tb.Fatalf("want %s %s, got%s", severity, code, all)
	}
	for _, text := range texts {
		if !strings.Contains(all[i].Message, text) {
			tb.Errorf("no %q in %s", text, all[i])
		}
	}
	return all[i]
}

func (all findings) wantRemarks(tb testing.TB, count int) {
	tb.Helper()
	if got := all.remarks(); len(got) != count {
		tb.Errorf("want %d FAIL and WARN findings, got %d:%s", count, len(got), got)
	}
}
