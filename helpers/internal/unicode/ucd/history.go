package ucd

import (
	"strings"
	"sync"

	"github.com/rstsuite/rstsuite/generated"
)

// A past is what is known of a property in earlier versions.
type past struct {
	// since is the oldest version whose values are known.
	since   Version
	changes map[*value][]change
}

// A change is the code points that have a value in just one of a version and the next.
type change struct {
	version Version
	points  string
}

var history = sync.OnceValue(func() map[*property]*past {
	all := map[*property]*past{}
	for fields := range records(generated.History) {
		p := catalog()[loose(fields[0])]
		if all[p] == nil {
			all[p] = &past{changes: map[*value][]change{}}
		}
		age, name, changed := strings.Cut(fields[1], " ")
		all[p].since = versionOfAge(age)
		if v := p.byAlias[loose(name)]; changed {
			all[p].changes[v] = append(all[p].changes[v], change{versionOfAge(age), fields[2]})
		}
	}
	return all
})

// PropertySetIn is [PropertySet] as it was in a version of Unicode, for the
// code points that the version has. Doubtful are those whose value in that
// version is not known; the set takes the nearest known one for them.
func PropertySetIn(name, alias string, version Version) (set, doubtful Set, err error) {
	if set, err = PropertySet(name, alias); err != nil {
		return nil, nil, err
	}
	p := catalog()[loose(name)]
	switch short := p.aliases[0]; {
	case short == "jg":
		return formerJoiningGroup(set, version), unknownJoiningGroups(version), nil
	case version == Latest, short == "ccc", short == "hst", short == "age": // The three never change.
		return set, nil, nil
	}
	known := history()[p]
	if known == nil {
		return set, Set(nil).Complement(), nil
	}
	v := p.byAlias[loose(alias)]
	if v.aliases[0] == "N" && p.byAlias["true"] != nil {
		v = p.byAlias["true"] // The two values of a binary property change together.
	}
	for _, c := range known.changes[v] {
		if c.version >= version {
			set = set.SymmetricDifference(decodeSet(c.points))
		}
	}
	if version < known.since {
		doubtful = Set(nil).Complement()
	}
	return set, doubtful, nil
}

// formerJoiningGroup undoes the one change of a group from Unicode 10 to 16:
// U+0620 left that of U+064A, the yeh, in 16.0.
func formerJoiningGroup(group Set, version Version) Set {
	if version < V(16, 0) && group.Contains(0x0620) != group.Contains(0x064A) {
		return group.SymmetricDifference(SetOf(0x0620))
	}
	return group
}

// unknownJoiningGroups allows for the groups being known from Unicode 10 to 16 alone.
func unknownJoiningGroups(version Version) Set {
	joining := KnownSet("jt", "D").Union(KnownSet("jt", "R")).Union(KnownSet("jt", "L"))
	if version < V(10, 0) {
		return joining
	}
	return joining.Intersect(KnownSet("age", "17.0"))
}
