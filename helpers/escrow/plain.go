package escrow

import (
	"context"
	"path/filepath"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

// The values of a deposit's type attribute.
const (
	typeFull        = "FULL"
	typeDiff        = "DIFF"
	typeIncremental = "INCR"
)

// A plainFile is the XML of a deposit that is not packed.
type plainFile struct {
	name string // as case.yaml has it
	head rde.Head
}

// plainFiles returns those of the case. One whose start cannot be read counts
// as a full deposit, whose test cases then say what is wrong with it.
func plainFiles(c *casedir.Case, kind string) (files []*plainFile) {
	for _, name := range c.Escrow.Plain.Names() {
		head, _ := rde.PeekFile(context.Background(), c.Path(name))
		if later := head.Type == typeDiff || head.Type == typeIncremental; later == (kind == ryde.TypeDiff) {
			files = append(files, &plainFile{filepath.ToSlash(name), head})
		}
	}
	return files
}

// IsPlain reports whether the deposit is one of the case's escrow.plain. It has
// content, but no file name, signature or encryption to judge.
func (d *Deposit) IsPlain() bool { return d.plain != nil }

func (d *Deposit) isPlainIncremental() bool {
	return d.IsPlain() && d.plain.head.Type == typeIncremental
}

func (d *Deposit) walkPlain(ctx context.Context, task string, visit ryde.Visit) error {
	return ryde.Plain{XML: d.plain.name, Path: d.kase.Path, Record: d.kase.RecordInput}.Read(ctx, task+d.Name(), visit)
}
