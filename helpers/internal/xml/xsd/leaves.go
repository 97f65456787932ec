package xsd

// A LeafListener is a [Listener] with a short cut.
type LeafListener interface {
	Listener
	// Leaf may be offered a valid element of simple content that has no
	// attributes, with its normalised value. If it returns false, Start and End
	// follow as for any other.
	Leaf(decl *Element, value []byte) (taken bool)
}

// passLeaves passes the valid plain leaves that come next in an element, which
// most elements are. It never finds fault: all else is left to start and end.
func (v *validator) passLeaves(parent *frame) {
	depth := v.depth + 1
	heard := depth <= v.audible
	if heard && v.leafListener == nil || depth == v.options.Objects.Depth || len(v.selections.scopes) > 0 {
		return
	}
	scanner, state := v.scanner, parent.state
	at := scanner.Cursor()
	for tag := at.Expected(); tag != nil; tag = at.Expected() {
		e := state.named(tag.Symbol)
		if e == nil || e.leafType == nil {
			break
		}
		text, after, isWord, ok := scanner.LeafAt(at)
		ok = ok && (isWord && e.leafType.AcceptsWord(text) || e.leafType.IsNormal(text) && e.leafType.Validate(text, scanner) == nil)
		if !ok || heard && !v.leafListener.Leaf(e.decl, text) {
			break
		}
		if depth == v.object.keyDepth {
			v.offerKey(e.decl.Name.Local, text)
		}
		state, at = e.next, after
	}
	parent.state = state
	scanner.Pass(at)
}
