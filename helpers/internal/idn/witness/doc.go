// Package witness finds labels with a wanted property: a label that an IDN
// table accepts and a standard forbids, or one to send to a registry. It
// judges a table by what it accepts, never by the names or shapes of its rules.
//
// A [Pattern] is compiled to a Boolean formula over small deterministic
// automata, each of which checks one thing: one whole-label rule, one context
// rule under the table's segmentation, one variant trigger, one rule of
// IDNA2008. An automaton reads classes of code points that it cannot tell
// apart, and its states are built only as they are reached:
//
//   - The state of a rule is its Brzozowski derivative by the text read so far.
//   - What a look-ahead or a sequence demands of the rest of the label is a
//     binary decision diagram over such derivatives.
//
// The product of all the automata would be huge: each rule against mixing two
// letters triples it. So the search starts with none of them, finds the
// shortest label of the product, and adds an automaton only when that label
// fails it. If a part of the formula has no label, the whole has none, which
// proves absence at every length that a label can have. A search that runs out
// of its budget says so, and says up to which length it was complete.
//
// [Pairs] searches in the same way for a label together with a variant of it.
// Its symbols are tiles, each a code point and the text that replaces it.
//
// Each label found is confirmed by packages lgr and idna2008, which share no
// matching code with the automata.
package witness
