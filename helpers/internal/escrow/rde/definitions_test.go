package rde_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
)

func TestDefinitionsAreHeldToTheRFC(t *testing.T) {
	const (
		ds     = "<cd:fName/><cd:fKeyTag/><cd:fDsAlg/><cd:fDigestType/><cd:fDigest/>"
		key    = "<cd:fFlags/><cd:fProtocol/><cd:fKeyAlg/><cd:fPubKey/>"
		absent = "FAIL ESCROW_CSV_FIELD_ABSENT"
		odd    = "WARN ESCROW_CSV_FIELD_ATTRIBUTE"
		named  = "WARN ESCROW_CSV_TABLE_UNKNOWN"
	)
	for _, test := range []struct{ holder, name, fields, want, mention string }{
		{"cd:contents", "domain", "<cd:fName/><f:fRoid/><cr:fGurid/>", "", ""},
		{"cd:contents", "domain", "<cd:fName/><f:fRoid/>", absent, "rdeCsv:fClID or csvRegistrar:fGurid"},
		{"cd:contents", "domain", "<ch:fName/><f:fRoid/><f:fClID/>", absent, "csvDomain:fName"},
		{"cd:contents", "domainStatuses", "<cd:fName/><cd:fStatus/>", "INFO ESCROW_CSV_FIELD_ABSENT", "fRgpStatus"},
		{"cd:contents", "dnssec", ds, "", ""},
		{"cd:contents", "dnssec", ds + "<cd:fFlags/>", "", ""},
		{"cd:contents", "dnssec", "<cd:fName/>" + key, "", ""},
		{"cd:contents", "dnssec", "<cd:fName/><cd:fFlags/>", absent, "fPubKey"},
		{"cd:contents", "dnssec", "<cd:fName/><cd:fKeyTag/>" + key, absent, "fDigest"},
		{"cd:contents", "domainContact", "<cd:fName/>", named, `"domainContacts"`},
		{"cd:contents", "DNSSEC", ds, named, `"dnssec"`},
		{"cd:deletes", "domain", "<cd:fName/>", "", ""},
		{"cd:deletes", "dnssec", "<cd:fName/>", named, `"domain"`},
		{"cr:deletes", "registrar", "<cr:fGurid/>", odd, `csvRegistrar:fGurid must have isRequired="true"`},
		{"cr:deletes", "registrar", `<cr:fGurid isRequired="true"/>`, "", ""},
		{"ch:deletes", "host", "<ch:fName/>", absent, "rdeCsv:fRoid"},
		{"ch:contents", "hostAddresses", `<f:fRoid/><ch:fAddr/><ch:fAddrVersion isRequired="1"/>`, odd, `csvHost:fAddr must have isRequired="true"`},
		{"cc:contents", "contactPostal", "<cc:fId/><cc:fPostalType/>", absent, "csvContact:fStreet, csvContact:fCity"},
		{"cr:contents", "registrar", "<cr:fGurid/><cr:fName/><cc:fEmail/>", odd, `isRequired="false"`},
		{"cr:contents", "registrar", `<cr:fId/><cr:fName/><cc:fStreet index="3"/>`, odd, "index 3"},
	} {
		d := rdetest.New(t)
		table := fmt.Sprintf("<%s><f:csv name=%q><f:fields>%s</f:fields><f:files><f:file>t.csv</f:file></f:files></f:csv></%[1]s>", test.holder, test.name, test.fields)
		if strings.HasSuffix(test.holder, "deletes") {
			d.Edit("<rde:contents>", "<rde:deletes>"+table+"</rde:deletes><rde:contents>")
		} else {
			d.Edit("</rde:contents>", table+"</rde:contents>")
		}
		d.After = append(d.After, rydetest.File{Name: "t.csv"})
		got, messages := "", ""
		for _, f := range read(t, d.Walk, nil).CSV {
			got, messages = got+string(f.Severity)+" "+f.Code, messages+f.Message
		}
		if got != test.want || !strings.Contains(messages, test.mention) {
			t.Errorf("%s %s: got %q (%s), want %q with %q", test.name, test.fields, got, messages, test.want, test.mention)
		}
	}
}

func FuzzPeekAgreesWithRead(f *testing.F) {
	f.Add(rdetest.New(f).Edit(`"FULL"`, `" DIFF " prevId="1"`).XML)
	f.Add("<deposit type='FULL'><watermark>")
	f.Fuzz(func(t *testing.T, xml string) {
		head, err := rde.Peek(strings.NewReader(xml))
		d := read(t, (&rdetest.Deposit{Deposit: rydetest.Deposit{XML: xml}}).Walk, nil)
		if len(d.XML.Findings()) == 0 && (err != nil || head != d.Head()) {
			t.Errorf("peeked %v and %v, but read %v", head, err, d.Head())
		}
	})
}
