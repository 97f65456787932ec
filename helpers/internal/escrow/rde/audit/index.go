package audit

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// What is known of a key.
const (
	inXML  keyset.Flags = 1 << iota // An object of the XML model has it.
	inCSV                           // A row of a parent table has it.
	wanted                          // Something refers to it.

	// The ROIDs of all kinds are in one space, where the three above are for hosts.
	ofDomain
	ofContact

	due        // A domain has expired, or a host is under the TLD.
	hasAddress // A host has one.

	hasStatus
	statusOK
	besidesOK // A status that ok excludes.
	pendingCreate
	pendingDelete
	pendingRenew
	pendingTransfer
	pendingUpdate
	noDelete // Prohibited by the client or the server, as are the next three.
	noRenew
	noTransfer
	noUpdate

	// These describe the registry that a [Rebuild] ends with.
	claimed  // An object has it.
	repeated // So has another.
	kept     // A reference to it holds.
	needed   // Something refers to it.

	defined = inXML | inCSV
	// A contact uses two flags for the types of its addresses.
	hasPostalInt, hasPostalLoc = due, hasAddress
	hasPostal                  = hasPostalInt | hasPostalLoc
)

// A space is a set of keys that must differ from each other.
type space uint8

const (
	domainNames space = iota
	hostNames
	contactIDs
	roids
	registrarIDs
	registrarGURIDs
	tableIDs
	nndnNames
	paramObjects // Has one key, as there may be one object.
	spaces
)

// A naming gives the key of a kind of object, and the codes for a key and a ROID that come twice.
type naming struct {
	space                  space
	field                  rde.Field
	what                   string
	repeated, roidRepeated finding.Code
}

var namings = [rde.Kinds]naming{
	rde.Domain:    {domainNames, rde.FieldName, "name", domainNameRepeated, domainROIDRepeated},
	rde.Host:      {hostNames, rde.FieldName, "name", hostNameRepeated, hostROIDRepeated},
	rde.Contact:   {contactIDs, rde.FieldID, "id", contactIDRepeated, contactROIDRepeated},
	rde.Registrar: {space: registrarIDs, field: rde.FieldID, what: "id", repeated: registrarIDRepeated},
	rde.IDNTable:  {space: tableIDs, field: rde.FieldID, what: "id", repeated: tableInvalid},
	rde.NNDN:      {space: nndnNames, field: rde.FieldAName, what: "name", repeated: nndnRepeated},
	rde.EPPParams: {space: paramObjects, what: "purpose", repeated: paramsRepeated},
}

func hasROID(kind rde.Kind) bool {
	return kind == rde.Domain || kind == rde.Host || kind == rde.Contact
}

// An index holds what is known of each key of a registry.
type index struct {
	sets [spaces]*keyset.Set
	// keyless says that some row has no key by which the sets could show its faults.
	keyless bool
	folder
}

func newIndex() *index {
	x := new(index)
	for i := range x.sets {
		x.sets[i] = keyset.New()
	}
	return x
}

// expect sizes the sets by the header's counts, which need not be right.
func (x *index) expect(d *rde.Deposit) {
	var sizes [spaces]int64
	for _, count := range d.Counts {
		if kind := rde.KindOf(count.URI); hasROID(kind) && !narrow(count) {
			sizes[namings[kind].space] += count.Number
			sizes[roids] += count.Number
		}
	}
	for s, n := range sizes {
		x.sets[s].Expect(n)
	}
}

func (x *index) key(s space, text []byte) keyset.Key { return x.sets[s].Key(x.canonical(s, text)) }

func (x *index) flags(s space, text []byte) keyset.Flags {
	if len(text) == 0 {
		return 0
	}
	return x.key(s, text).Flags()
}

// unsettled reports whether a key lacks its object, or an object a child row.
func (x *index) unsettled() bool {
	return x.keyless || x.anyKey(func(s space, flags keyset.Flags) bool {
		return flags&(wanted|defined) == wanted || flags.Has(inCSV) && lacksRow(s, flags)
	})
}

// anyKey reports whether a test holds for some key. It scans the sets side by side.
func (x *index) anyKey(holds func(space, keyset.Flags) bool) bool {
	var found [spaces]bool
	var scans sync.WaitGroup
	for s, set := range x.sets {
		scans.Go(func() {
			for flags := range set.All() {
				if holds(space(s), flags) {
					found[s] = true
					return
				}
			}
		})
	}
	scans.Wait()
	return slices.Contains(found[:], true)
}

func lacksRow(s space, flags keyset.Flags) bool {
	switch s {
	case domainNames:
		return !flags.Has(hasStatus) || flags&(due|pendingDelete) == due
	case roids:
		return !flags.Has(hasStatus) || flags&(due|hasAddress) == due
	case contactIDs:
		return !flags.Has(hasStatus) || !flags.Has(hasPostal)
	}
	return false
}

// A folder puts names into lower case.
type folder struct{ folded []byte }

// fold returns a name in lower case. The next call may overwrite the result.
func (f *folder) fold(name []byte) []byte {
	if !hasUpper(name) {
		return name
	}
	f.folded = append(f.folded[:0], name...)
	for i, b := range f.folded {
		if isUpper(b) {
			f.folded[i] = b + 'a' - 'A'
		}
	}
	return f.folded
}

func isUpper(b byte) bool { return b-'A' <= 'Z'-'A' }

// hasUpper may also be true of other bytes that lack the bit of lower case.
func hasUpper(name []byte) bool {
	const lower = 0x2020202020202020 // Letters in lower case, digits, dots and hyphens all have it.
	if len(name) < 8 {
		return slices.ContainsFunc(name, isUpper)
	}
	all := binary.LittleEndian.Uint64(name[len(name)-8:])
	for ; len(name) > 8; name = name[8:] {
		all &= binary.LittleEndian.Uint64(name)
	}
	return all&lower != lower
}

// canonical returns the form in which the keys of a space are compared.
func (f *folder) canonical(s space, key []byte) []byte {
	switch s {
	case domainNames, hostNames, nndnNames:
		return f.fold(key)
	case registrarGURIDs:
		return canonicalNumber(key)
	}
	return key
}

func canonicalNumber(number []byte) []byte { return bytes.TrimLeft(number, "+0") }
