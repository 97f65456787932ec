package xsd

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// Objects says which elements of a document are objects. A finding within one
// names it, wherever in the object its key stands.
type Objects struct {
	// Depth is that of the objects, the root being at 1.
	Depth int
	// Naming says how the elements of a declaration are named. It is asked once
	// for each run of them.
	Naming func(decl *Element) Naming
}

// A Naming gives an object its name: the kind, a space and the key. The zero
// value is for an element that is not an object.
type Naming struct {
	Kind string
	// Keys lists the local names of the attributes and children that can give
	// the key, best first.
	Keys []string
}

const (
	// maxHeld is the number of findings that wait for an object's key. Further
	// ones make do with what is known of it.
	maxHeld = 1000
	// maxKey is the number of bytes of a key that a name shows.
	maxKey = 300
)

// An object is the open element at [Objects.Depth].
type object struct {
	Naming
	decl *Element // that Naming is for
	key  []byte
	// better counts the Keys that would improve on key.
	better int
	// keyDepth is that of the object's children while better is not 0.
	keyDepth int
	// settled says that the name will not change, so findings need not be held.
	settled bool
	held    []kindedFinding
}

type kindedFinding struct {
	kind string
	finding.Finding
}

// openObject starts on an object once its attributes have been checked.
func (v *validator) openObject(decl *Element) {
	o := &v.object
	if decl != o.decl {
		if o.decl, o.Naming = decl, (Naming{}); decl != nil {
			o.Naming = v.options.Objects.Naming(decl)
		}
	}
	o.key, o.better, o.keyDepth = o.key[:0], len(o.Keys), v.depth+1
	for _, a := range v.scanner.Attrs() {
		v.offerKey(a.Name.Local, a.Value)
	}
	if o.better == 0 {
		v.settleObject()
	}
}

// offerKey takes a value as the key, if it is the best so far.
func (v *validator) offerKey(local string, value []byte) {
	o := &v.object
	if i := slices.Index(o.Keys[:o.better], local); i >= 0 && len(value) > 0 {
		if o.key, o.better = append(o.key[:0], value[:min(len(value), maxKey)]...), i; i == 0 {
			v.settleObject()
		}
	}
}

// settleObject records the findings that have waited for the object's name.
func (v *validator) settleObject() {
	o := &v.object
	o.settled, o.keyDepth, o.better = true, 0, 0
	for _, f := range o.held {
		f.Object = o.name()
		v.findings.AddKind(f.kind, f.Finding)
	}
	o.held = o.held[:0]
}

func (v *validator) closeObject() {
	v.settleObject()
	v.object.settled = false
}

func (o *object) name() string {
	return strings.TrimSpace(o.Kind + " " + strings.TrimSpace(strings.ToValidUTF8(string(o.key), "")))
}

// inObject reports whether the open element at a depth is, or is within, an object.
func (v *validator) inObject(depth int) bool {
	return v.options.Objects.Depth > 0 && depth >= v.options.Objects.Depth
}

// objectAt returns the name, as far as it is known, of the object around the
// open element at a depth.
func (v *validator) objectAt(depth int) string {
	if o := &v.object; v.inObject(depth) && (o.settled || o.keyDepth > 0) {
		return o.name()
	}
	return ""
}

// record adds a finding about the open element at a depth, or holds it until
// its object has a name.
func (v *validator) record(depth int, kind string, f finding.Finding) {
	if o := &v.object; v.inObject(depth) && !o.settled && len(o.held) < maxHeld {
		o.held = append(o.held, kindedFinding{kind, f})
		return
	}
	if v.inObject(depth) {
		f.Object = v.objectAt(depth) // The finding may be older than the name.
	}
	v.findings.AddKind(kind, f)
}
