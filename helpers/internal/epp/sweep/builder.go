package sweep

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxMisses is the number of searches for one kind of label that may come to
// nothing before its other members go without one.
const maxMisses = 3

var errCutShort = errors.New("the table's rules are so intricate that a search for a label was cut short")

// A builder makes the labels of a table, and sends none.
type builder struct {
	file   string
	table  *lgr.Table
	search *witness.Search
	usable ucd.Set
	// others are the TLD's other tables, and rivals those of them under which
	// the registry may take the same create.
	others, rivals []*lgr.Table
	reference      *lgr.Table // or nil

	classes []*class
	classOf map[*lgr.Entry]*class
	// alphabets are the classes of letters that can stand almost anywhere, largest first.
	alphabets [][]rune
	// inSequences holds the code points that some sequence has.
	inSequences ucd.Set
	grounds     []*ground
	hasIDNs     bool

	// avoided holds the code points that the registry refuses although they are
	// listed, and letters one that it does not from each of the first alphabets.
	avoided ucd.Set
	letters []rune
	// sendable holds for the IDNs with none of them, and valid for those that must be accepted.
	sendable, valid witness.Pattern
	searchErr       error
}

func newBuilder(ctx context.Context, source *idncase.Table) (*builder, error) {
	model, err := source.Model()
	if err != nil {
		return nil, err
	}
	b := &builder{file: source.Entry.File, table: withBlockedAsInvalid(model)}
	if b.search, _ = source.Search(); b.table != model {
		b.search = witness.New(b.table)
	}
	if b.usable, err = b.search.Usable(ctx); err != nil {
		return nil, err
	}
	// The offline test cases report a table or a reference that cannot be loaded.
	for _, other := range idncase.Of(source.Case).Tables {
		if model, err := other.Model(); err == nil && other != source {
			b.others = append(b.others, model)
			if strings.EqualFold(other.EPPTag(), source.EPPTag()) {
				b.rivals = append(b.rivals, model)
			}
		}
	}
	if reference, _ := source.Reference(); reference != nil {
		b.reference, _ = reference.Model()
	}
	b.classify()
	b.grounds = groundsOf(b.table)
	b.avoid(nil)
	b.hasIDNs = b.find(ctx, b.valid) != nil || b.searchErr != nil
	return b, ctx.Err()
}

// withBlockedAsInvalid returns a table in which a rule that blocks a label
// outright makes it invalid: a registry must refuse it either way.
func withBlockedAsInvalid(t *lgr.Table) *lgr.Table {
	def, changed := t.Definition, false
	def.Actions = slices.Clone(def.Actions)
	for i, a := range def.Actions {
		if a.Disposition == lgr.Blocked && a.Trigger == lgr.NoTrigger && a.Match.Rule != nil {
			def.Actions[i].Disposition, changed = lgr.Invalid, true
		}
	}
	if !changed {
		return t
	}
	return lgr.New(def)
}

// avoid keeps code points out of the frames and letters of later labels.
func (b *builder) avoid(points ucd.Set) {
	b.avoided, b.letters = points, nil
	for _, alphabet := range b.alphabets {
		i := slices.IndexFunc(alphabet, func(r rune) bool { return !points.Contains(r) })
		if i >= 0 && len(b.letters) < maxAlphabets {
			b.letters = append(b.letters, alphabet[i])
		}
	}
	for _, c := range b.classes {
		c.frames, c.misses = nil, 0
	}
	b.sendable = witness.And(witness.NonASCII, witness.Not(witness.Holds(points)))
	b.valid = witness.And(witness.Accepts(b.table), witness.Protocol(), b.sendable)
}

// find returns a shortest label with the patterns, or nil.
func (b *builder) find(ctx context.Context, patterns ...witness.Pattern) []rune {
	result, err := b.search.Find(ctx, patterns...)
	if err != nil {
		b.searchErr = err
	} else if result.Bounded {
		b.searchErr = errCutShort
	}
	return result.Label
}

// registrable reports whether a registry must take a label that is free.
func (b *builder) registrable(label []rune) bool { return admits(b.table, label) && isIDN(label) }

func admits(t *lgr.Table, label []rune) bool {
	disposition := t.Evaluate(label).Disposition
	return disposition != lgr.Invalid && disposition != lgr.Blocked
}

// refusable reports whether a registry must refuse a label that is sent under the table's tag.
func (b *builder) refusable(label []rune) bool {
	return !isASCII(label) && idna2008.CheckLength(label) == nil && !b.table.Accepts(label) &&
		!slices.ContainsFunc(b.rivals, func(rival *lgr.Table) bool { return rival.Accepts(label) && isIDN(label) })
}

func isASCII(label []rune) bool { return idna2008.IsASCII(string(label)) }

func isIDN(label []rune) bool { return !isASCII(label) && idna2008.Check(label, ucd.Latest) == nil }

// A frame is the text around the code points under test.
type frame struct{ left, right []rune }

func (f frame) around(points ...rune) []rune { return slices.Concat(f.left, points, f.right) }

// frameAt cuts length code points out of a label.
func frameAt(label []rune, at, length int) frame { return frame{label[:at], label[at+length:]} }

// plainFrames returns the frames that are made of one letter, or of none.
func (b *builder) plainFrames() []frame {
	frames := []frame{{}}
	for i := range b.letters {
		letter := b.letters[i : i+1]
		frames = append(frames, frame{letter, nil}, frame{letter, letter}, frame{nil, letter})
	}
	return frames
}

// home returns a frame in which an entry makes a label that must be accepted.
// Where it can, the table reads the entry there as itself, and not as a part
// of some sequence.
func (b *builder) home(ctx context.Context, e *lgr.Entry) (frame, bool) {
	c := b.classOf[e]
	if !b.allUsable(e.Points) {
		return frame{}, false
	}
	fits := func(f frame) bool { return b.registrable(f.around(e.Points...)) }
	exact := func(f frame) bool { return fits(f) && b.reads(f.around(e.Points...), e) }
	if i := slices.IndexFunc(c.frames, exact); i >= 0 {
		return c.frames[i], true
	}
	frames := b.plainFrames()
	if !slices.ContainsFunc(frames, exact) && c.misses < maxMisses {
		patterns := []witness.Pattern{witness.Filled(e.Points, b.valid), witness.Filled(e.Points, b.outsideSequences(e))}
		for ; len(patterns) > 0; patterns = patterns[:len(patterns)-1] {
			if label := b.find(ctx, patterns...); label != nil {
				frames = append(frames, frameAt(label, slices.Index(label, witness.Gap), 1))
				break
			}
		}
	}
	for _, good := range []func(frame) bool{exact, fits} {
		if i := slices.IndexFunc(frames, good); i >= 0 {
			c.frames = append(c.frames, frames[i])
			return frames[i], true
		}
	}
	c.misses++
	return frame{}, false
}

// outsideSequences holds for the labels with no longer sequence that holds the entry.
func (b *builder) outsideSequences(e *lgr.Entry) witness.Pattern {
	var longer []witness.Expr
	for _, other := range b.table.Entries {
		if len(other.Points) > len(e.Points) && strings.Contains(string(other.Points), string(e.Points)) {
			longer = append(longer, witness.Text(other.Points...))
		}
	}
	return witness.Not(witness.Matches(witness.Choice(longer...)))
}

// reads reports whether a label that holds an entry's code points has it as a segment.
func (b *builder) reads(label []rune, e *lgr.Entry) bool {
	return !b.inSequences.Contains(e.Points[0]) || slices.Contains(b.table.Segments(label), e)
}

func (b *builder) allUsable(points []rune) bool {
	return !slices.ContainsFunc(points, func(r rune) bool { return !b.usable.Contains(r) || b.avoided.Contains(r) })
}
