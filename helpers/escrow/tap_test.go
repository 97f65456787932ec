package escrow_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
)

// events notes what a listener hears, in a case whose TLD asks for that.
var events = tap.New(func(_ context.Context, d tap.Deposit) (*[]string, *rde.Listener) {
	if d.Case().TLD != "tapped" {
		return nil, nil
	}
	heard := new([]string)
	return heard, &rde.Listener{
		Begin:   func(o *rde.Deposit) { *heard = append(*heard, "begin "+o.ID.Value) },
		Deleted: func(o *rde.Object) { *heard = append(*heard, "delete "+o.String()) },
		Objects: func(batch []rde.Object) {
			for i := range batch {
				if batch[i].Kind == rde.Domain {
					*heard = append(*heard, batch[i].String())
				}
			}
		},
	}
})

func TestTapHearsTheSharedPass(t *testing.T) {
	d := rdetest.New(t).Edit(`"FULL"`, `"FULL" prevId="1"`, "<rde:contents>", `<rde:deletes>
<d:delete><d:name>a.example</d:name><d:name>b.example</d:name></d:delete>
<ch:deletes><f:csv name="host"><f:fields><f:fRoid/></f:fields><f:files><f:file>gone.csv</f:file></f:files></f:csv></ch:deletes>
</rde:deletes><rde:contents>`)
	d.After = append(d.After, rydetest.File{Name: "gone.csv", Body: "H9-EX\r\n"})
	want := []string{"delete domain a.example", "delete domain b.example", "begin 2", "domain one.example", "domain xn--bcher-kva.example", "delete host H9-EX"}
	wantHead := rde.Head{Type: "FULL", ID: "2", PreviousID: "1", Watermark: rydetest.Date + "T00:00:00Z"}

	for _, files := range []map[string]string{d.Case(), plainCase(d)} {
		files["case.yaml"] = strings.Replace(files["case.yaml"], "tld: example", "tld: tapped", 1)
		c, deposit := loadFullDeposit(t, files)
		inner := tap.Of(deposit)
		if head, err := inner.Head(t.Context()); err != nil || head != wantHead || len(inner.Peers()) != 1 {
			t.Errorf("got the head %v, %v and %d peers", head, err, len(inner.Peers()))
		}
		deposit.ContentSchema(t.Context())
		// With its files gone, only the pass that has been made can answer.
		if err := os.RemoveAll(c.Dir); err != nil {
			t.Fatal(err)
		}
		heard, outline, err := events.Heard(t.Context(), inner)
		if err != nil || !slices.Equal(*heard, want) || outline.Head() != wantHead {
			t.Errorf("heard %v, with the error %v", heard, err)
		}
		if _, err := inner.Reread(t.Context()); err == nil {
			t.Error("a further pass read nothing")
		}
	}
}
