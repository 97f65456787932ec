package lgr

import "github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"

// A step can be run many times in one match only if it is repeated or referred
// to. Such a step is memoised once its weight passes memoWeight, which keeps
// every match polynomial and spares everyday rules the bookkeeping.
const (
	memoWeight = 1024
	// typicalRounds stands for the rounds of a repeat in a weight.
	typicalRounds = 32
)

// A program is the rules of a table, prepared for matching.
type program struct {
	rules map[*Rule]*step
	// sets are the distinct sets of the rules.
	sets     []ucd.Set
	setIndex map[setIdentity]int
	// memos is the number of memoised steps.
	memos int
}

// setIdentity tells sets apart by their storage, which all uses of one class share.
type setIdentity struct {
	first *ucd.Range
	size  int
}

// A step is a compiled [Node]. One with OpRef memoises its only sub-step.
type step struct {
	op Op
	// set and memo are indexes, for OpSet and OpRef.
	set, memo int
	subs      []*step
	min, max  int
	anchored  bool
	// weight estimates the work of one run.
	weight int
}

func compile(def *Definition) *program {
	p := &program{rules: map[*Rule]*step{}, setIndex: map[setIdentity]int{}}
	for _, rule := range def.Rules {
		p.rule(rule)
	}
	for i := range def.Entries {
		p.rule(def.Entries[i].Context.Rule)
		for j := range def.Entries[i].Variants {
			p.rule(def.Entries[i].Variants[j].Context.Rule)
		}
	}
	for i := range def.Actions {
		p.rule(def.Actions[i].Match.Rule)
	}
	return p
}

func (p *program) rule(rule *Rule) *step {
	if rule == nil {
		return nil
	}
	s := p.rules[rule]
	if s == nil {
		s = p.memoiseIfHeavy(p.node(rule.Body))
		p.rules[rule] = s
	}
	return s
}

func (p *program) node(n *Node) *step {
	if n.Op == OpRef {
		return p.rule(n.Rule)
	}
	s := &step{op: n.Op, min: n.Min, max: n.Max, anchored: n.Op == OpAnchor, weight: 1}
	if n.Op == OpSet {
		s.set = p.set(n.Set)
	}
	for _, child := range n.Subs {
		sub, rounds := p.node(child), 1
		if n.Op == OpRepeat {
			sub, rounds = p.memoiseIfHeavy(sub), typicalRounds
		}
		s.subs = append(s.subs, sub)
		s.anchored = s.anchored || sub.anchored
		s.weight += rounds * sub.weight
	}
	if n.Op == OpSeq && len(s.subs) == 1 {
		return s.subs[0]
	}
	return s
}

func (p *program) memoiseIfHeavy(s *step) *step {
	if s.weight <= memoWeight {
		return s
	}
	p.memos++
	return &step{op: OpRef, memo: p.memos - 1, subs: []*step{s}, anchored: s.anchored, weight: typicalRounds}
}

func (p *program) set(set ucd.Set) int {
	id := setIdentity{size: len(set)}
	if len(set) > 0 {
		id.first = &set[0]
	}
	index, known := p.setIndex[id]
	if !known {
		index = len(p.sets)
		p.sets = append(p.sets, set)
		p.setIndex[id] = index
	}
	return index
}
