package main

import (
	"context"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

const servedCase = `tld: example
idn:
  exhibit_a: {tables: [de]}
  epp_tags: {de: de}
  policy: {processing: p, script_mixing: s, variants: v, contextual_rules: c}
  tables: [{file: idn/de.txt, tag: de, format: rfc4290, enforces: [idna2008]}]
`

func writeServedCase(t *testing.T, eppSection string) string {
	t.Helper()
	return suitetest.Write(t, map[string]string{"case.yaml": servedCase + eppSection, "idn/de.txt": "U+002D\nU+0061\nU+0062\nU+0063\nU+00E4\nU+00F6\n"})
}

type announcements chan string

func (a announcements) Write(text []byte) (int, error) {
	a <- string(text)
	return len(text), nil
}

// startServing serves a case until the test ends, and returns a copy of the
// case with the epp section that the command printed.
func startServing(t *testing.T) (string, *casedir.EPP) {
	t.Helper()
	t.Setenv(epp.PasswordVariable, "secret-one")
	printed, ended := make(announcements, 1), make(chan error, 1)
	cmd := serveCommand()
	cmd.SetArgs([]string{"--case=" + writeServedCase(t, "")})
	cmd.SetOut(printed)
	go func() { ended <- cmd.ExecuteContext(t.Context()) }()
	var section string
	select {
	case section = <-printed:
	case err := <-ended:
		t.Fatal(err)
	}
	dir := writeServedCase(t, section)
	c, err := casedir.Load(dir)
	if err != nil || strings.Contains(section, "secret-one") {
		t.Fatalf("%v in:\n%s", err, section)
	}
	t.Cleanup(func() {
		if err := <-ended; err != nil {
			t.Error(err)
		}
		if _, err := os.Stat(c.EPP.CA); err == nil {
			t.Errorf("%s is left behind", c.EPP.CA)
		}
	})
	return dir, c.EPP
}

func TestServePrintsASectionThatWorks(t *testing.T) {
	dir, _ := startServing(t)
	options := suitetest.Options{Only: []string{"IDNvalid11"}, KeepGoing: true}
	suitetest.Run(t, dir, options).Want("IDNvalid11", report.Pass)
	t.Setenv(epp.PasswordVariable, "another-one")
	suitetest.Run(t, dir, options).Want("IDNvalid11", report.Fail, "EPP_LOGIN_ERROR")
}

func TestServeToNetEPP(t *testing.T) {
	if exec.Command("perl", "-MNet::EPP::Simple", "-e1").Run() != nil {
		t.Skip("Net::EPP (libnet-epp-perl) is not installed")
	}
	_, server := startServing(t)
	const script = `
my ($host, $port, $ca) = @ARGV;
my $epp = Net::EPP::Simple->new(host => $host, port => $port, user => 'registrar-1', pass => $ENV{RST_EPP_PASSWORD},
	verify => 1, ca_file => $ca, load_config => 0, timeout => 30) or die $Net::EPP::Simple::Error;
for my $name ('perl.example', 'ab--c.example') {
	$epp->create_domain({name => $name, period => 1, registrant => 'someone', contacts => {}, ns => [], authInfo => 'Aa1-bcdefg'});
	print "$Net::EPP::Simple::Code ";
}
print $epp->check_domain('perl.example'), ' ', $epp->domain_info('perl.example')->{clID};
$epp->logout;`
	perl := exec.CommandContext(t.Context(), "perl", "-MNet::EPP::Simple", "-e", script, server.Host, strconv.Itoa(server.Port), server.CA)
	var complaints strings.Builder
	perl.Stderr = &complaints
	if output, err := perl.Output(); err != nil || string(output) != "1000 2005 0 registrar-1" {
		t.Errorf("got %q, %v: %s", output, err, &complaints)
	}
}

func TestServeErrors(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	good := writeServedCase(t, "")
	unreadable := suitetest.Write(t, map[string]string{"case.yaml": servedCase, "idn/de.txt": "<lgr"})
	for _, tt := range []struct{ dir, listen, want string }{
		{good, "7700", "--listen must be"},
		{t.TempDir(), "127.0.0.1:0", "case.yaml"},
		{unreadable, "127.0.0.1:0", "table de"},
	} {
		if err := serve(ctx, new(strings.Builder), tt.dir, tt.listen); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("got %v, want %q", err, tt.want)
		}
	}
}
