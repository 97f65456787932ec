package escrow

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
)

func init() {
	tap.Of = func(d interface{ Name() string }) tap.Deposit { return tapped{d.(*Deposit)} }
}

// tapped is a deposit as other packages of this module see it.
type tapped struct{ *Deposit }

func (d tapped) Case() *casedir.Case { return d.kase }

func (d tapped) Peers() (peers []tap.Deposit) {
	all := deposits.Of(d.kase)
	for _, peer := range slices.Concat(all.full, all.differential) {
		if peer.Exists() {
			peers = append(peers, tapped{peer})
		}
	}
	return peers
}

func (d tapped) Revision(ctx context.Context) (revision int) {
	if d.IsPlain() {
		return rde.PeekResend(ctx, d.kase.Path(d.plain.name))
	} else if d.Exists() {
		revision, _ = strconv.Atoi(d.files[0].Name.Revision)
	}
	return revision
}

func (d tapped) Head(ctx context.Context) (head rde.Head, err error) {
	if d.IsPlain() {
		return rde.PeekFile(ctx, d.kase.Path(d.plain.name))
	}
	archive, err := d.archive(d.innerName("xml"))
	if err != nil {
		return head, err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	seen := false
	_, readErr := archive.Read(ctx, "Opening "+d.Name(), func(m ryde.Member) {
		if m.XML {
			head, err = rde.Peek(m)
			seen = true
			stop()
		}
	})
	if !seen {
		err = cmp.Or(readErr, errNoXML)
	}
	return head, err
}

func (d tapped) Outline(ctx context.Context) (*rde.Deposit, error) {
	c, err := d.wholeContent(ctx)
	return c.outline, err
}

func (d tapped) Session(ctx context.Context) (tap.Session, error) {
	c, err := d.wholeContent(ctx)
	return c.session, err
}

func (d tapped) wholeContent(ctx context.Context) (content, error) {
	if !d.Exists() {
		return content{}, errNoDeposit
	}
	switch p := d.readXML(ctx); {
	case p.err != nil:
		return content{}, p.err
	case !p.HasXML:
		return content{}, errNoXML
	default:
		return *p.content, p.content.err
	}
}

func (d tapped) Reread(ctx context.Context, listeners ...rde.Listener) (*rde.Deposit, error) {
	schema, err := d.schema()
	if err != nil {
		return nil, err
	}
	return rde.Listen(ctx, d.walk(ctx), schema, listeners...)
}
