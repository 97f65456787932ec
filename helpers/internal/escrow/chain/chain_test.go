package chain_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/deep"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/deep"
)

const testCase = "DataEscrowChain"

func domain(name, roid string) object {
	return object{rde.Domain, name + ".example", roid, "con0", "ns0.test", "rar0"}
}

var (
	start = registry{}.with(domain("d0", "D0-EX"),
		object{kind: rde.Host, key: "ns0.test", roid: "H0-EX", holder: "rar0"}, object{kind: rde.Host, key: "ns1.test", roid: "H1-EX", holder: "rar0"},
		object{kind: rde.Contact, key: "con0", roid: "C0-EX", holder: "rar0"}, object{kind: rde.Contact, key: "con1", roid: "C1-EX", holder: "rar1"},
		object{kind: rde.Registrar, key: "rar0"}, object{kind: rde.Registrar, key: "rar1"})
	grown = start.with(domain("d1", "D1-EX"))
)

// edit takes pairs of old and new text, and replaces the first of each in the XML.
func (d deposit) edit(t *testing.T, pairs ...string) deposit {
	t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if !strings.Contains(d.xml, pair[0]) {
			t.Fatalf("the deposit does not hold %q", pair[0])
		}
		d.xml = strings.Replace(d.xml, pair[0], pair[1], 1)
	}
	return d
}

func (d deposit) withFile(name, text string) deposit {
	d.files = maps.Clone(d.files)
	d.files[name] = text
	return d
}

func rebuild(t *testing.T, files map[string]string, withV2 bool) ([]finding.Finding, *deep.Rebuilt) {
	t.Helper()
	if files["case.yaml"] += "plans: [deep]\n"; withV2 {
		files["case.yaml"] = strings.Replace(files["case.yaml"], "[deep]", "[v2, deep]", 1)
	}
	c, err := casedir.Load(suitetest.Write(t, files))
	if err != nil {
		t.Fatal(err)
	}
	chains, err := deep.Chains(c)
	if err != nil {
		t.Fatal(err)
	}
	links, _, err := chains[0].Links(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	rebuilt, err := chains[0].Rebuild(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return links, rebuilt
}

func run(t *testing.T, files map[string]string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, suitetest.Write(t, files), suitetest.Options{Plans: []string{"deep"}, Only: []string{testCase}})
}

func TestVerdicts(t *testing.T) {
	const broken, domains = "ESCROW_CHAIN_BROKEN", `rdeDomain-1.0">2<`
	full, second, third := write("FULL", 1, nil, start), write("DIFF", 2, start, grown), write("DIFF", 3, grown, grown)
	csvFull, csvSecond := write("FULL", 1, nil, start, modelKinds...), write("DIFF", 2, start, grown, modelKinds...)
	resent := second.edit(t, ` id="2"`, ` id="2" resend="1"`)
	then := func(to registry) []deposit { return []deposit{full, write("DIFF", 2, start, to)} }
	newDomain := notations[0].lines(notations[0].xml, []object{domain("d1", "D1-EX")})
	for name, test := range map[string]struct {
		deposits []deposit
		verdict  report.Verdict
		code     string
		mentions []string
	}{
		"sound":                  {[]deposit{full, second, third}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"through 2 more"}},
		"one deposit":            {[]deposit{full}, report.NotApplicable, "", nil},
		"a newer full one":       {[]deposit{full, second, write("FULL", 3, nil, grown)}, report.NotApplicable, "", nil},
		"an older chain":         {[]deposit{full, third, write("FULL", 4, nil, start), write("DIFF", 5, start, grown)}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"leaves out 2"}},
		"one watermark":          {[]deposit{full, second.edit(t, "11-02", "11-01"), third.edit(t, "11-03", "11-01")}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"through 2 more"}},
		"a resend":               {[]deposit{full, second, second.edit(t, domains, `rdeDomain-1.0">7<`)}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"takes its place"}},
		"a resend, listed first": {[]deposit{full, second.edit(t, domains, `rdeDomain-1.0">7<`), resent}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"as d2/dump.xml takes"}},
		"a resend, hours later":  {[]deposit{full, second, resent.edit(t, "T00:", "T05:"), third}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"through 2 more"}},
		"two in a day":           {[]deposit{full, resent, third.edit(t, "11-03T00", "11-02T12")}, report.Pass, "ESCROW_CHAIN_EXTENT", []string{"through 2 more"}},
		"the end of a day":       {[]deposit{full, second.edit(t, "11-02T00", "11-01T24")}, report.Pass, "", nil},
		"from XML to CSV":        {[]deposit{full, csvSecond}, report.Pass, "", nil},
		"from CSV to XML":        {[]deposit{csvFull, second}, report.Pass, "", nil},
		"no full one":            {[]deposit{second}, report.NotRun, "", nil},
		"no watermark":           {[]deposit{full, second.edit(t, "2026-11-02", "today")}, report.NotRun, "", nil},
		"a cut link":             {[]deposit{full, second.edit(t, "</r:deposit>", ""), third}, report.NotRun, "", nil},
		"a cut full one":         {[]deposit{full.edit(t, "</r:deposit>", ""), second}, report.NotRun, "", nil},
		"a file absent":          {[]deposit{csvFull, csvSecond.edit(t, "Domain-gone", "other")}, report.NotRun, "", nil},
		"an invalid link":        {[]deposit{full, second.edit(t, `s="ok"`, `s="fine"`)}, report.Warn, "ESCROW_CHAIN_LINK_INVALID", []string{"fine"}},
		"another TLD":            {[]deposit{full, second.edit(t, "tld>example", "tld>other")}, report.Warn, "ESCROW_CHAIN_LINK_INVALID", []string{`TLD "other"`}},

		"a gap":              {[]deposit{full, third}, report.Fail, broken, []string{`prevId "2"`}},
		"no prevId":          {[]deposit{full, second.edit(t, ` prevId="1"`, "")}, report.Fail, broken, []string{"no prevId"}},
		"an id again":        {[]deposit{full, second, third.edit(t, `id="3"`, `id="1"`)}, report.Fail, broken, []string{`the id "1"`}},
		"an older watermark": {[]deposit{full, second, third.edit(t, "11-03", "10-03")}, report.Fail, broken, []string{"2026-10-03"}},

		"an increment":             {[]deposit{full, second, write("INCR", 3, start, grown).edit(t, ` prevId="2"`, "")}, report.Pass, "", nil},
		"an increment that undoes": {[]deposit{full, second, write("INCR", 3, grown, start)}, report.Pass, "", nil},
		"an increment that lacks":  {[]deposit{full, second, write("INCR", 3, start, start)}, report.Warn, "ESCROW_CHAIN_INCREMENT_INCOMPLETE", []string{"d1.example"}},

		"an unknown object": {[]deposit{full, write("DIFF", 2, grown, start)}, report.Warn, "ESCROW_CHAIN_DELETE_UNKNOWN", []string{"d1.example"}},
		"deleted twice":     {[]deposit{full, second, write("DIFF", 3, grown, start), write("DIFF", 4, grown, start)}, report.Warn, "ESCROW_CHAIN_DELETE_UNKNOWN", nil},
		"deleted, then new": {[]deposit{full, second, write("DIFF", 3, grown, start).edit(t, `rdeDomain-1.0">1<`, domains, "</h:header>", "</h:header>"+newDomain)}, report.Pass, "", nil},
		"another case":      {[]deposit{full, second, write("DIFF", 3, grown, start).edit(t, "d1.example", "D1.Example")}, report.Pass, "", nil},
		"a host by ROID":    {[]deposit{full, write("DIFF", 2, start, start.without("host H1-EX")).edit(t, "<name>ns1.test</name>", "<roid>H1-EX</roid>")}, report.Pass, "", nil},
		"listed twice": {[]deposit{full, second.edit(t, "</h:header>", "</h:header>"+strings.Replace(newDomain, "con0", "gone", 1))},
			report.Warn, "RDE_DOMAIN_HAS_NON_UNIQUE_NAME", []string{"twice"}},
		"a row alone": {[]deposit{csvFull, csvSecond.withFile("domainContacts.csv", "d0.example,con1,tech\r\n")}, report.Warn, "ESCROW_CSV_ORPHAN_ROW", []string{"d0.example"}},

		"the full one miscounted": {[]deposit{full.edit(t, `rdeDomain-1.0">1<`, domains), second}, report.Fail, "RDE_OBJECT_COUNT_MISMATCH", nil},
		"no header":               {[]deposit{full, second.edit(t, "<h:header>", "<!--", "</h:header>", "-->")}, report.Fail, "RDE_OBJECT_COUNT_MISMATCH", []string{"no header"}},
		"the other model counted": {[]deposit{full, second.edit(t, domains, `csvDomain-1.0">2<`)}, report.Fail, "RDE_UNEXPECTED_OBJECT", nil},
		"a kind uncounted":        {[]deposit{full, second.edit(t, `rdeDomain-1.0">2`, `csvIDN-1.0">0`)}, report.Fail, "RDE_UNEXPECTED_OBJECT", nil},
		"an extension":            {[]deposit{full, second.edit(t, "</h:header>", `<h:count uri="urn:b">7</h:count></h:header>`)}, report.Pass, "ESCROW_NOT_CHECKED", nil},
		"counts by zone":          {[]deposit{full, second.edit(t, domains, `rdeDomain-1.0" rcdn="example">2<`), third}, report.Pass, "", nil},
		"wrong counts by zone":    {[]deposit{full, second.edit(t, domains, `rdeDomain-1.0" rcdn="co.example">2<`)}, report.Fail, "RDE_OBJECT_COUNT_MISMATCH", nil},

		"a contact in use": {then(start.without("contact con0")), report.Fail, "RDE_DOMAIN_HAS_MISSING_CONTACT", []string{"domain d0.example", "contact con0 is deleted at d1/dump.xml:"}},
		"a ROID again":     {then(start.with(domain("d1", "D0-EX"))), report.Fail, "RDE_DOMAIN_HAS_NON_UNIQUE_ROID", []string{"domain d1.example", "domain d0.example"}},
		"a host's ROID":    {then(start.with(domain("d1", "H0-EX"))), report.Warn, "ESCROW_ROID_SHARED", []string{"domain d1.example", "host ns0.test"}},
		"a host's name again": {[]deposit{csvFull, write("DIFF", 2, start, start.with(object{kind: rde.Host, key: "ns0.test", roid: "H2-EX", holder: "rar0"}), modelKinds...)},
			report.Fail, "RDE_HOST_HAS_NON_UNIQUE_NAME", nil},
	} {
		t.Run(name, func(t *testing.T) {
			found := run(t, caseOf(test.deposits...)).Want(testCase, test.verdict, strings.Fields(test.code)...).Findings
			for _, text := range test.mentions {
				if !slices.ContainsFunc(found, func(f finding.Finding) bool { return f.Code == test.code && strings.Contains(f.Message, text) }) {
					t.Errorf("no finding says %q: %v", text, found)
				}
			}
		})
	}
}

func TestPackedDeposits(t *testing.T) {
	full := rydetest.Deposit{Date: "2026-11-01", XML: write("FULL", 1, nil, start).xml}
	second := rydetest.Deposit{Date: "2026-11-02", Type: "diff", XML: write("DIFF", 2, start, grown).xml}
	miscounted, stale := second, second
	miscounted.XML = strings.Replace(second.XML, `rdeDomain-1.0">2<`, `rdeDomain-1.0">1<`, 1)
	stale.Date = "2026-11-03"
	damaged := func(date string) rydetest.Deposit {
		return rydetest.Deposit{Date: date, Type: "diff", Message: []byte("damaged")}
	}

	run(t, rydetest.Files(t, nil, full, miscounted)).Want(testCase, report.Fail, "RDE_OBJECT_COUNT_MISMATCH")
	run(t, rydetest.Files(t, nil, full, second, stale)).Want(testCase, report.Fail, "ESCROW_CHAIN_BROKEN")
	run(t, rydetest.Files(t, nil, full, second, damaged("2026-11-03"))).Want(testCase, report.NotRun)
	run(t, rydetest.Files(t, nil, full, second, damaged("2026-10-31"))).Want(testCase, report.Pass)

	// A higher revision replaces whatever was sent for its day, and is not replaced by it.
	resent, misplaced, damagedResend := second, second, damaged(second.Date)
	resent.Revision, damagedResend.Revision = "1", "1"
	misplaced.XML = write("DIFF", 7, start, grown).xml
	run(t, rydetest.Files(t, nil, full, damaged(second.Date), resent)).Want(testCase, report.Pass)
	run(t, rydetest.Files(t, nil, full, misplaced, resent)).Want(testCase, report.Pass)
	run(t, rydetest.Files(t, nil, full, second, damagedResend)).Want(testCase, report.NotRun)

	// With only the agent's public key, each packed deposit needs its export.
	for verdict, packed := range map[report.Verdict]rydetest.Deposit{report.Pass: second, report.NotRun: stale} {
		files := rydetest.Files(t, []string{"plain: [full.xml, second.xml]"}, full, packed)
		files["full.xml"], files["second.xml"] = full.XML, second.XML
		files["case.yaml"] = strings.Replace(files["case.yaml"], "decryption_key", "agent_key", 1)
		run(t, files).Want(testCase, verdict)
	}
}
