package chain

import "slices"

// withoutRevised leaves out each deposit that was made again for its day, as a
// higher revision says. What is wrong with it, even damage, no longer counts.
func (o *order) withoutRevised(all []link) (kept []link) {
	for _, l := range all {
		if i := slices.IndexFunc(all, func(m link) bool { return m.revises(l) }); i >= 0 {
			o.replace(l, all[i])
		} else {
			kept = append(kept, l)
		}
	}
	return kept
}

// revises reports whether the deposit is a resend of another (RFC 8909 section 5.1).
func (l link) revises(old link) bool {
	day, dated := l.deposit.Date()
	oldDay, _ := old.deposit.Date()
	switch {
	case l.revision <= old.revision, !dated, !day.Equal(oldDay):
		return false
	case l.deposit.IsFull() != old.deposit.IsFull(), l.deposit.IsPlain() != old.deposit.IsPlain():
		return false
	case l.deposit.IsPlain(): // A day may have several exports.
		return l.repeats(old)
	}
	follows := !l.deposit.IsFull() && old.ID != "" && l.PreviousID == old.ID && l.ID != old.ID
	return !follows
}

// repeats reports whether two deposits claim the same place in a chain.
func (l link) repeats(m link) bool {
	return l.Type == m.Type && (l.ID == m.ID || l.PreviousID == m.PreviousID)
}

// withoutCopies keeps the last of the deposits that stand for the same changes,
// as a packed one and its export do.
func (o *order) withoutCopies(all []link) (kept []link) {
	for i, l := range all {
		if j := slices.IndexFunc(all[i+1:], func(m link) bool { return m.at.Equal(l.at) && m.repeats(l) }); j >= 0 {
			o.replace(l, all[i+1+j])
		} else {
			kept = append(kept, l)
		}
	}
	return kept
}

func (o *order) replace(old, by link) {
	o.findings = append(o.findings, codeExtent.Infof("The deposit %s was left out, as %s takes its place.", old.name(), by.name()))
}
