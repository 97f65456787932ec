package escrow_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func loadFullDeposit(t *testing.T, files map[string]string) (*casedir.Case, *escrow.Deposit) {
	t.Helper()
	c, err := casedir.Load(suitetest.Write(t, files))
	if err != nil {
		t.Fatal(err)
	}
	deposits, err := escrow.Full(c)
	if err != nil {
		t.Fatal(err)
	}
	return c, deposits[0]
}

func keptObjects(t *testing.T, d *rdetest.Deposit, kinds ...escrow.Kind) (objects []*escrow.Object, err error) {
	t.Helper()
	_, deposit := loadFullDeposit(t, d.Case())
	for o, err := range deposit.Objects(t.Context(), kinds...) {
		if err != nil {
			return objects, err
		}
		objects = append(objects, o)
	}
	return objects, nil
}

func TestObjectsHaveTheSamePropertiesInBothModels(t *testing.T) {
	for _, inCSV := range [][]rde.Kind{nil, rdetest.AllCSV} {
		objects, err := keptObjects(t, rdetest.New(t, inCSV...))
		if err != nil {
			t.Fatal(err)
		}
		for _, test := range []struct {
			kind      escrow.Kind
			key, name string
			want      []string
		}{
			{escrow.Domain, "one.example", "exDate", []string{"2030-03-04T05:06:07Z"}},
			{escrow.Domain, "one.example", "trnData/exDate", []string{"2001-01-01T00:00:00Z"}},
			{escrow.Domain, "one.example", "status", []string{"ok"}},
			{escrow.Domain, "one.example", "hostObj", []string{"ns.one.example"}},
			{escrow.Domain, "one.example", "contact", []string{"bob"}},
			{escrow.Domain, "one.example", "contactType", []string{"tech"}},
			{escrow.Host, "ns.far.test", "clID", []string{"rar2"}},
			{escrow.Contact, "ann", "city", []string{"Cologne", "Köln"}},
			{escrow.Contact, "ann", "email", []string{"ann@post.test"}},
			{escrow.Contact, "bob", "name", []string{`Bob, "B"`}},
			{escrow.Registrar, "rar1", "name", []string{"First"}},
			{escrow.IDNTable, "de", "url", []string{"https://nic.example/de"}},
			{escrow.NNDN, "nic.example", "nameState", []string{"withheld"}},
			{escrow.EPPParams, "", "lang", []string{"en"}},
		} {
			var got []string
			for _, o := range objects {
				if o.Kind == test.kind && o.Key == test.key {
					got = append(got, o.Values(test.name)...)
				}
			}
			if !slices.Equal(got, test.want) {
				t.Errorf("with %v in CSV, %s %s has the %s %q, want %q", inCSV, test.kind, test.key, test.name, got, test.want)
			}
		}
	}
}

func TestObjectsOfOneKind(t *testing.T) {
	objects, err := keptObjects(t, rdetest.New(t, rde.Host), escrow.Host)
	if err != nil || len(objects) != 6 {
		t.Fatalf("got %v, %v; want two hosts and four child rows", objects, err)
	}
	row := objects[3]
	got := fmt.Sprintf("%s %s %s%s %v", row.Model, row.Part, row.Value("status"), row.Value("absent"), row.Failf("HOUSE", "%v is idle.", row))
	if want := "CSV hostStatuses ok hostStatuses.csv:2: host H2-EX is idle. [HOUSE]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestObjectsEndWithAnErrorIfAnyIsLost(t *testing.T) {
	for cause, d := range map[string]*rdetest.Deposit{
		"XML_MALFORMED":          rdetest.New(t).Edit("</h:host>", ""),
		"ESCROW_CSV_MISSING":     rdetest.New(t, rde.Host).Edit("host.csv", "gone.csv"),
		"ESCROW_CSV_FIELD_COUNT": rdetest.New(t, rde.Host).Edit("H2-EX,rar2", "H2-EX"),
	} {
		if _, err := keptObjects(t, d); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want %s", err, cause)
		}
	}
}

func TestObjectsCanBeLeftEarly(t *testing.T) {
	_, d := loadFullDeposit(t, rdetest.New(t).Case())
	for o, err := range d.Objects(t.Context()) {
		if err != nil || o.Key != "one.example" {
			t.Errorf("the first object is %v, %v", o, err)
		}
		break
	}
	if n := d.Count(t.Context(), escrow.Registrar); n != 3 {
		t.Errorf("the shared pass then counts %d registrars, want 3", n)
	}
}
