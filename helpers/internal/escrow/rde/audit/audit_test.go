package audit

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/synthetic"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

func testCase() *casedir.Case {
	return &casedir.Case{
		TLD: "example", Date: time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC),
		Escrow: &casedir.Escrow{DataModel: casedir.DataMaximum, HostModel: casedir.HostObjects},
	}
}

// run returns all findings of an audit, and the number of passes that it took.
func run(tb testing.TB, d *rdetest.Deposit) (found []finding.Finding, passes int) {
	tb.Helper()
	r, err := Run(tb.Context(), func(visit ryde.Visit) error { passes++; return d.Walk(visit) }, profile.Builtin(), testCase(), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return slices.Concat(r.Files, r.URIs, r.Counts, slices.Concat(r.Objects[:]...), r.Policies, r.Registrant), passes
}

func largeXML(tb testing.TB, domains int) *rdetest.Deposit {
	var xml strings.Builder
	if err := synthetic.Write(&xml, domains); err != nil {
		tb.Fatal(err)
	}
	d := rdetest.New(tb)
	d.XML = xml.String()
	return d
}

func largeCSV(tb testing.TB, domains int) *rdetest.Deposit {
	d := rdetest.New(tb, rdetest.AllCSV...).Edit(`csvDomain-1.0">2`, fmt.Sprintf(`csvDomain-1.0">%d`, domains+2))
	for file, row := range map[string]string{
		"domain.csv":            "d%d.example,R%[1]d-EX,,ann,rar1,rar2,2020-01-01T00:00:00Z,2030-01-01T00:00:00Z,\r\n",
		"domainStatuses.csv":    "d%d.example,\"ok\"\r\n",
		"domainNameServers.csv": "d%d.example,ns.far.test\r\n",
	} {
		var rows strings.Builder
		for i := range domains {
			fmt.Fprintf(&rows, row, i)
		}
		*d.File(file) += rows.String()
	}
	return d
}

var models = map[string]func(testing.TB, int) *rdetest.Deposit{"XML": largeXML, "CSV": largeCSV}

func TestSoundDepositTakesOnePassAndNoAllocationPerObject(t *testing.T) {
	const few, many = 4000, 12000
	for model, large := range models {
		allocations := func(domains int) float64 {
			d := large(t, domains)
			return testing.AllocsPerRun(1, func() {
				if found, passes := run(t, d); passes != 1 || finding.Has(found, finding.Fail) {
					t.Errorf("%s: %d passes found %v", model, passes, found)
				}
			})
		}
		// The reader's buffers are still growing at this size, but one allocation for each object would show.
		if each := (allocations(many) - allocations(few)) / (many - few); each > 0.9 {
			t.Errorf("%s: %.2f allocations for each further domain", model, each)
		}
	}
}

func TestRepeatedPolicyIsCheckedOnce(t *testing.T) {
	d := rdetest.New(t).Edit("<d:registrant>ann</d:registrant>", "", rdetest.Policy, strings.Repeat(rdetest.Policy, 100))
	found, _ := run(t, d)
	found = slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Code != "RDE_POLICY_OBJECT_MISSING_OBJECTS" })
	if len(found) != 1 || found[0].More != 0 {
		t.Errorf("got %v", found)
	}
}

func TestCommonFaultIsCountedAndHidesNoOther(t *testing.T) {
	d := largeXML(t, 1000)
	d.XML = strings.ReplaceAll(d.XML, "hostObj>ns", "hostObj>nx")
	found, passes := run(t, d.Edit("registrant>id-999<", "registrant>gone<"))
	counts := map[string]int{}
	for _, f := range found {
		counts[f.Code] += 1 + f.More
	}
	if counts["RDE_DOMAIN_HAS_MISSING_NAMESERVER"] != 1000 || counts["RDE_DOMAIN_HAS_INVALID_REGISTRANT"] != 1 || len(found) > 30 || passes != 2 {
		t.Errorf("%d passes gave %d findings: %v", passes, len(found), counts)
	}
}

// FuzzAudit puts text into a deposit's XML, and into one of its CSV files.
func FuzzAudit(f *testing.F) {
	f.Add(uint16(0), "", uint8(0), "")
	f.Add(uint16(1900), `<p:policy scope="//*" element="d:ns"/>`, uint8(1), "one.example,\"ok\r\n")
	f.Add(uint16(1500), `<hd:count uri="u" rcdn="a.b" registrarId="1">1</hd:count>`, uint8(6), ",,\r\n\xff")
	f.Fuzz(func(t *testing.T, at uint16, xml string, file uint8, rows string) {
		d := rdetest.New(t, rde.Domain, rde.Host)
		d.After[int(file)%len(d.After)].Body += rows
		tags := strings.SplitAfter(d.XML, ">")
		tags[int(at)%len(tags)] += xml
		d.XML = strings.Join(tags, "")
		found, _ := run(t, d)
		for _, f := range found {
			if strings.Contains(f.Message, "%!") && !strings.Contains(xml+rows, "%") || f.Code == "" || f.Severity == finding.Fail && f.File == "" {
				t.Errorf("a finding is misshapen: %v", f)
			}
		}
	})
}

func BenchmarkAudit(b *testing.B) {
	for _, model := range []string{"XML", "CSV"} {
		b.Run(model, func(b *testing.B) {
			d := models[model](b, 50_000)
			size := len(d.XML)
			for _, file := range d.After {
				size += len(file.Body)
			}
			b.SetBytes(int64(size))
			for b.Loop() {
				run(b, d)
			}
		})
	}
}
