// Package escrow judges a registry's data escrow deposits.
//
// A [Deposit] has a method for each step of the test cases, which returns that
// step's findings. The work behind them is done on first use and remembered:
// one pass checks the signatures, and another decrypts, decompresses, unpacks
// and validates the deposit as a stream, for all plans at once. Plaintext
// holds personal data, and is never written to disk.
package escrow

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"sync"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

// A Deposit is the files of a case that have the same date, type and revision.
type Deposit struct {
	kase       *casedir.Case
	files      ryde.Group // empty in a stand-in
	kind       string     // the type that its test cases expect
	stableName string
	keys       *keyrings

	signatures lazy[*signatureReport]
	pass       lazy[*pass]
	salvage    lazy[*pass]
}

// Full returns the deposits that the test cases for full deposits judge: those
// whose files do not have _diff_ in their names. If the case has an escrow
// section but no such file, it returns a stand-in, for which [Deposit.Exists]
// is false.
func Full(c *casedir.Case) ([]*Deposit, error) { return find(c, ryde.TypeFull) }

// Differential is like [Full], for the files that have _diff_ in their names.
func Differential(c *casedir.Case) ([]*Deposit, error) { return find(c, ryde.TypeDiff) }

func find(c *casedir.Case, kind string) ([]*Deposit, error) {
	if c.Escrow == nil {
		return nil, nil
	}
	names, err := submitted(c)
	if err != nil {
		return nil, err
	}
	groups := ryde.Groups(names, kind == ryde.TypeDiff)
	if len(groups) == 0 {
		groups = append(groups, nil)
	}
	keys := newKeyrings(c)
	deposits := make([]*Deposit, len(groups))
	for i, files := range groups {
		d := &Deposit{kase: c, files: files, kind: kind, keys: keys}
		switch d.stableName = d.noun(); {
		case d.misshapen():
			d.stableName = d.Name()
		case i > 0:
			d.stableName += fmt.Sprintf(" %d", i+1)
		}
		deposits[i] = d
	}
	return deposits, nil
}

// Name returns what the names of the deposit's files have in common, such as
// example_2026-12-01_full_R0.
func (d *Deposit) Name() string {
	switch {
	case !d.Exists():
		return d.noun()
	case d.misshapen() && d.IsFull():
		return "misnamed files"
	case d.misshapen():
		return "misnamed differential files"
	}
	n := d.files[0].Name
	return fmt.Sprintf("%s_%s_%s_R%s", n.TLD, n.Date, n.Type, n.Revision)
}

// StableName returns a name without the date: "full deposit" for the oldest,
// then "full deposit 2", and so on.
func (d *Deposit) StableName() string { return d.stableName }

// Exists reports whether the deposit has any file.
func (d *Deposit) Exists() bool { return len(d.files) > 0 }

// IsFull reports whether the deposit is one of those of [Full].
func (d *Deposit) IsFull() bool { return d.kind == ryde.TypeFull }

// Date returns the date in the names of the deposit's files, as midnight UTC.
// It reports false if they hold none.
func (d *Deposit) Date() (day time.Time, ok bool) {
	if !d.Exists() {
		return day, false
	}
	day, err := time.Parse(time.DateOnly, d.files[0].Name.Date)
	return day, err == nil
}

// Files returns the paths of the deposit's data and signature files, as
// [casedir.Case.Path] takes them, in the order of their parts.
func (d *Deposit) Files() []string {
	names := make([]string, len(d.files))
	for i, file := range d.files {
		names[i] = d.place(file)
	}
	return names
}

func (d *Deposit) noun() string {
	if d.IsFull() {
		return "full deposit"
	}
	return "differential deposit"
}

func (d *Deposit) misshapen() bool { return d.Exists() && !d.files[0].Shaped }

// place returns a file's name as findings give it.
func (d *Deposit) place(file ryde.File) string {
	return path.Join(filepath.ToSlash(d.kase.Escrow.Dir), file.Base)
}

func (d *Deposit) paths(files ...ryde.File) []string {
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = d.kase.Path(d.place(file))
	}
	return paths
}

// lazy holds a value that is computed on first use. What an interrupt has cut
// short is not remembered.
type lazy[T any] struct {
	mu    sync.Mutex
	done  bool
	value T
}

func (l *lazy[T]) get(ctx context.Context, compute func(context.Context) T) T {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.done {
		l.value = compute(ctx)
		l.done = ctx.Err() == nil
	}
	return l.value
}
