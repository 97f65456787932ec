package escrow

import (
	"context"
	"errors"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// The reasons for which decryption is not even tried.
var (
	errParts  = errors.New("the deposit's data files are not a whole set of parts")
	errKey    = errors.New("the decryption key cannot be used")
	errSealed = errors.New("the case has no decryption_key, only the agent's public key")
)

// Further reasons for which there is no content.
var (
	errNoDeposit = errors.New("there is no such deposit")
	errNoXML     = errors.New("its tar archive has no XML file with its name")
)

// A pass is what came of decrypting a deposit and reading it to its end.
type pass struct {
	ryde.Listing
	err     error
	content *content // of no use unless err is nil and HasXML is set
}

// read makes the one pass that all test cases share.
func (d *Deposit) read(ctx context.Context) *pass {
	return d.pass.get(ctx, func(ctx context.Context) *pass {
		switch {
		case d.IsPlain():
			return d.readPlain(ctx)
		case d.IsSealed():
			return &pass{err: errSealed}
		}
		p := d.readAs(ctx, d.innerName("xml"))
		if m := p.Message; m != nil {
			runlog.Printf(ctx, "%s: encrypted to the key %s with %s; compression %s; holds %q, with %d members.",
				d.Name(), m.Recipient, m.Cipher, m.Compression, m.FileName, p.Members)
		}
		return p
	})
}

// readPlain leaves any error to the content, since Verify does not run.
func (d *Deposit) readPlain(ctx context.Context) *pass {
	walk := func(visit ryde.Visit) error { return d.walkPlain(ctx, "Reading ", visit) }
	return &pass{Listing: ryde.Listing{HasXML: true}, content: d.readContent(ctx, walk)}
}

// inspect makes a pass with agent_key, which decrypts nothing.
func (d *Deposit) inspect(ctx context.Context) *pass {
	return d.envelope.get(ctx, func(ctx context.Context) *pass {
		archive, err := d.archiveFor(d.keys.agent)
		if err != nil {
			return &pass{err: err}
		}
		message, err := archive.Inspect(ctx, "Inspecting "+d.Name())
		if err != nil {
			return &pass{err: err}
		}
		return &pass{Listing: ryde.Listing{Message: &message}}
	})
}

// opening returns the pass that has seen most of the message.
func (d *Deposit) opening(ctx context.Context) *pass {
	if d.IsSealed() {
		return d.inspect(ctx)
	}
	return d.read(ctx)
}

// readAs reads the deposit, taking the member with a name for its XML file.
func (d *Deposit) readAs(ctx context.Context, xml string) *pass {
	p := new(pass)
	archive, err := d.archive(xml)
	if p.err = err; err != nil {
		return p
	}
	walks := 0
	walk := func(visit ryde.Visit) error {
		task := "Reading "
		if walks++; walks > 1 {
			task = "Rereading "
		}
		if p.err == nil {
			p.Listing, p.err = archive.Read(ctx, task+d.Name(), visit)
		}
		return p.err
	}
	if p.content = d.readContent(ctx, walk); walks == 0 {
		p.err = walk(func(ryde.Member) {})
	}
	return p
}

func (d *Deposit) archive(xml string) (ryde.Archive, error) {
	if d.IsSealed() {
		return ryde.Archive{}, errSealed
	}
	archive, err := d.archiveFor(d.keys.private)
	archive.XML = xml
	return archive, err
}

func (d *Deposit) archiveFor(keyring func() (*pgp.Keyring, []finding.Finding)) (ryde.Archive, error) {
	if finding.Has(d.parts(), finding.Fail) {
		return ryde.Archive{}, errParts
	}
	keys, _ := keyring()
	if keys == nil {
		return ryde.Archive{}, errKey
	}
	return ryde.Archive{Paths: d.paths(d.files.Data()...), Keys: keys}, nil
}

// innerName returns the name of the first part with another extension.
func (d *Deposit) innerName(ext string) string {
	for _, file := range d.files {
		if file.IsData() {
			return file.Stem() + "." + ext
		}
	}
	return ""
}

// readXML returns the pass that has seen the deposit's XML. If that file is
// misnamed, so that only --keep-going gets here, it takes a pass of its own.
func (d *Deposit) readXML(ctx context.Context) *pass {
	p := d.read(ctx)
	if p.err != nil || p.HasXML || len(p.OtherXML) != 1 {
		return p
	}
	return d.salvage.get(ctx, func(ctx context.Context) *pass { return d.readAs(ctx, p.OtherXML[0]) })
}

// Unreadable says why the deposit has no content to judge, or returns "" if it
// has. Only a run with --keep-going comes to the content of such a deposit.
func (d *Deposit) Unreadable(ctx context.Context) string {
	if !d.Exists() {
		return "There is no " + d.noun() + "."
	}
	switch p := d.readXML(ctx); {
	case p.err != nil:
		return "The deposit cannot be read: " + p.err.Error() + "."
	case !p.HasXML:
		return "The deposit's tar archive has no file " + d.innerName("xml") + "."
	}
	return ""
}

// content returns what the shared pass has found, or nil if the deposit is unreadable.
func (d *Deposit) content(ctx context.Context) *content {
	if p := d.readXML(ctx); p.err == nil && p.HasXML {
		return p.content
	}
	return nil
}

// walk returns a further pass over the archive, which is not remembered. It
// finds a misnamed XML file only once the shared pass has been made.
func (d *Deposit) walk(ctx context.Context) ryde.Walk {
	return func(visit ryde.Visit) error {
		if d.IsPlain() {
			return d.walkPlain(ctx, "Rereading ", visit)
		}
		xml := d.innerName("xml")
		if p := d.pass.known(); p != nil && !p.HasXML && len(p.OtherXML) == 1 {
			xml = p.OtherXML[0]
		}
		archive, err := d.archive(xml)
		if err == nil {
			_, err = archive.Read(ctx, "Rereading "+d.Name(), visit)
		}
		return err
	}
}
