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
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

// A Deposit is the files of a case that have the same date, type and revision,
// or one of its plain deposits.
type Deposit struct {
	kase       *casedir.Case
	files      ryde.Group // empty in a stand-in and in a plain deposit
	plain      *plainFile
	kind       string // the type that its test cases expect
	stableName string
	keys       *keyrings

	signatures lazy[*signatureReport]
	pass       lazy[*pass]
	envelope   lazy[*pass]
	salvage    lazy[*pass]
}

// Full returns the deposits that the test cases for full deposits judge: those
// whose files do not have _diff_ in their names, and then the plain ones whose
// type is neither DIFF nor INCR. If the case has an escrow section but no such
// deposit, it returns a stand-in, for which [Deposit.Exists] is false. Every
// call for a case gives the same deposits, so that each is read once.
func Full(c *casedir.Case) ([]*Deposit, error) {
	all := deposits.Of(c)
	return slices.Clone(all.full), all.err
}

// Differential is like [Full], for the other deposits.
func Differential(c *casedir.Case) ([]*Deposit, error) {
	all := deposits.Of(c)
	return slices.Clone(all.differential), all.err
}

type caseDeposits struct {
	full, differential []*Deposit
	err                error
}

var deposits = percase.New(func(c *casedir.Case) caseDeposits {
	if c.Escrow == nil {
		return caseDeposits{}
	}
	names, err := submitted(c)
	if err == nil {
		err = checkKeysNamed(c, names)
	}
	if err != nil {
		return caseDeposits{err: err}
	}
	return caseDeposits{full: find(c, names, ryde.TypeFull), differential: find(c, names, ryde.TypeDiff)}
})

func find(c *casedir.Case, names []string, kind string) (found []*Deposit) {
	groups, plain := ryde.Groups(names, kind == ryde.TypeDiff), plainFiles(c, kind)
	if len(groups)+len(plain) == 0 && c.Escrow.Dir != "" {
		groups = append(groups, nil)
	}
	keys := newKeyrings(c)
	for i, files := range groups {
		d := &Deposit{kase: c, files: files, kind: kind, keys: keys}
		if d.stableName = numbered(d.noun(), i); d.misshapen() {
			d.stableName = d.Name()
		}
		found = append(found, d)
	}
	for i, file := range plain {
		d := &Deposit{kase: c, plain: file, kind: kind, keys: keys}
		d.stableName = numbered("plain "+d.noun(), i)
		found = append(found, d)
	}
	return found
}

func numbered(noun string, index int) string {
	if index == 0 {
		return noun
	}
	return fmt.Sprintf("%s %d", noun, index+1)
}

// Name returns what the names of the deposit's files have in common, such as
// example_2026-12-01_full_R0, or the path of a plain deposit.
func (d *Deposit) Name() string {
	switch {
	case d.IsPlain():
		return d.plain.name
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
// then "full deposit 2", and so on. Plain deposits are counted apart.
func (d *Deposit) StableName() string { return d.stableName }

// Exists reports whether the deposit has any file.
func (d *Deposit) Exists() bool { return len(d.files) > 0 || d.IsPlain() }

// IsFull reports whether the deposit is one of those of [Full].
func (d *Deposit) IsFull() bool { return d.kind == ryde.TypeFull }

// Date returns the date in the names of the deposit's files, or that of a plain
// deposit's watermark, as midnight UTC. It reports false if there is none.
func (d *Deposit) Date() (day time.Time, ok bool) {
	var date string
	if d.IsPlain() {
		date, _, _ = strings.Cut(d.plain.head.Watermark, "T")
	} else if d.Exists() {
		date = d.files[0].Name.Date
	}
	day, err := time.Parse(time.DateOnly, date)
	return day, err == nil
}

// Files returns the paths of the deposit's data and signature files, as
// [casedir.Case.Path] takes them, in the order of their parts. For a plain
// deposit it returns that of the XML file.
func (d *Deposit) Files() []string {
	if d.IsPlain() {
		return []string{d.plain.name}
	}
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

func (d *Deposit) misshapen() bool { return len(d.files) > 0 && !d.files[0].Shaped }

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

// known returns the value if it has been computed, and else the zero value.
func (l *lazy[T]) known() (value T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.done {
		value = l.value
	}
	return value
}
