package online

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A sample is a label to send, whether it is built or listed in a file.
type sample struct {
	// name is that of a built label, and file and line the place of a listed one.
	name string
	file string
	line int

	text string
	// table is the one under which it is sent, unless it is a plain ASCII label.
	table string
	valid bool
	// ground says in whole sentences why the label is valid or not.
	ground string
	// untried says in a sentence why the label is not sent, or is empty.
	untried string
	// control gives the label beside which a refusal counts. Its text is empty if there is none.
	control func(context.Context) sample
	// redraw gives another label for one that is taken. It may be nil.
	redraw func() (sample, bool)
}

func builtSample(label testlabel.Label, table string) sample {
	s := sample{name: label.Name, text: label.Text, table: table, valid: label.Accept, ground: "The label has " + label.Purpose + "."}
	if label.Text == "" {
		s.untried = label.Name + " was not sent: " + label.Missing + ". It would have " + label.Purpose + "."
	}
	s.redraw = func() (sample, bool) {
		fresh, ok := label.Redraw()
		return builtSample(fresh, table), ok
	}
	s.control = func(context.Context) sample { return controlOf(label, table) }
	return s
}

func controlOf(label testlabel.Label, table string) sample {
	return sample{text: label.Control, table: table, valid: true, redraw: func() (sample, bool) {
		fresh, ok := label.Redraw()
		return controlOf(fresh, table), ok
	}}
}

func (s sample) request(holder probe.Holder) probe.Request {
	request := probe.Request{Name: s.name, Label: s.text, Holder: holder}
	if !isPlainASCII(s.text) { // A registrar sends no IDN extension with any other label.
		request.Table = s.table
	}
	return request
}

func isPlainASCII(label string) bool { return idna2008.IsASCII(label) && !idna2008.HasACEPrefix(label) }

// at places findings where a listed label stands.
func (s sample) at(found ...finding.Finding) []finding.Finding {
	for i := range found {
		if s.line > 0 {
			found[i] = found[i].At(s.file, s.line)
		}
	}
	return found
}

// A rubric holds the codes with which a plan reports wrong replies.
type rubric struct {
	accepted, refused, unsent finding.Code
	variants                  map[probe.Role]finding.Code
	// mayLackIDNs makes it a mere warning if the registry does not support IDNs yet.
	mayLackIDNs bool
}

// create sends one request. Where IDNs are supported, it takes 2102 and 2103
// for an IDN as a refusal.
func (s *Session) create(ctx context.Context, request probe.Request, valid bool) probe.Reply {
	reply := s.probe.Create(ctx, request)
	switch {
	case request.Table == "":
	case reply.Outcome == probe.Accepted, reply.Outcome == probe.Refused && valid:
		s.hasIDNs = true
	case reply.Outcome == probe.Unsupported:
		if trouble, ok := s.askAboutIDNs(ctx); !ok {
			return trouble
		}
		if s.hasIDNs {
			reply.Outcome = probe.Refused
		}
	}
	return reply
}

// askAboutIDNs sends, once, a valid IDN of each table until one is not turned
// away as unimplemented. It returns a reply that proves nothing, if it gets one.
func (s *Session) askAboutIDNs(ctx context.Context) (probe.Reply, bool) {
	if s.askedAboutIDNs {
		return probe.Reply{}, true
	}
	s.askedAboutIDNs = true
	for _, table := range idncase.Of(s.c).General() {
		if s.hasIDNs {
			break
		}
		if valid, ok := s.validIDN(ctx, table.Name); ok {
			_, reply := s.send(ctx, valid, probe.Owner)
			s.probe.Delete(ctx, reply)
			if reply.Outcome != probe.Unsupported && reply.Problem() != nil {
				return reply, false
			}
		}
	}
	return probe.Reply{}, true
}

// validIDN builds one from a table. The offline test cases report a table that cannot be loaded.
func (s *Session) validIDN(ctx context.Context, table string) (sample, bool) {
	b, err := testlabel.ForTable(ctx, s.c, table)
	if err != nil {
		return sample{}, false
	}
	valid := builtSample(b.Valid(ctx), table)
	return valid, valid.text != ""
}

// send creates a sample, or another like it while the name is taken. It returns the last.
func (s *Session) send(ctx context.Context, label sample, holder probe.Holder) (sample, probe.Reply) {
	reply := s.create(ctx, label.request(holder), label.valid)
	for tries := 1; reply.Outcome == probe.Taken && tries < probe.MaxTries && label.redraw != nil; tries++ {
		fresh, ok := label.redraw()
		if !ok {
			break
		}
		label, reply = fresh, s.create(ctx, fresh.request(holder), fresh.valid)
	}
	return label, reply
}

// try sends a sample, judges the reply, and deletes what that has created.
func (s *Session) try(ctx context.Context, label sample, r rubric) []finding.Finding {
	if label.untried != "" {
		return label.at(r.unsent.Infof("%s", label.untried))
	}
	defer s.probe.Sweep(ctx)
	label, reply := s.send(ctx, label, probe.Owner)
	found := s.judge(ctx, label, reply, r)
	if reply.Outcome == probe.Refused && !label.valid {
		found = label.at(s.confirm(ctx, reply, label.control(ctx))...)
	}
	return found
}

// judge returns what is wrong with the reply to a sample.
func (s *Session) judge(ctx context.Context, label sample, reply probe.Reply, r rubric) []finding.Finding {
	refusal := label.at(reply.Evidence(r.refused.Failf("The registry refused %s with %s, and must accept it. %s%s",
		reply.Subject(), reply.Result(), label.ground, reply.Hint())))
	switch {
	case reply.Outcome == probe.Accepted && !label.valid:
		return label.at(reply.Evidence(r.accepted.Failf("The registry accepted %s with %s, and must refuse it. %s",
			reply.Subject(), reply.Result(), label.ground)))
	case reply.Outcome == probe.Refused && label.valid:
		return refusal
	case reply.Outcome == probe.Accepted, reply.Outcome == probe.Refused:
		runlog.Printf(ctx, "%s got %s, as it must. %s", reply.Subject(), reply.Result(), label.ground)
		return nil
	case !lacksIDNs(reply):
		return reply.Problem()
	case label.valid && !r.mayLackIDNs:
		return refusal
	case label.valid:
		s.excused = append(s.excused, refusal...)
	}
	return []finding.Finding{notYetSupported(reply)}
}

func lacksIDNs(reply probe.Reply) bool {
	return reply.Outcome == probe.Unsupported && reply.Request.Table != ""
}

func notYetSupported(reply probe.Reply) finding.Finding {
	return reply.Evidence(codeNotYetSupported.Warnf(
		"The registry answered the create of %s with %s, and takes no valid IDN of any table, so it does not yet support IDNs.%s",
		reply.Subject(), reply.Result(), reply.Hint()))
}

// confirm sends the control of a label that was refused as it must be.
func (s *Session) confirm(ctx context.Context, refusal probe.Reply, control sample) []finding.Finding {
	if control.text == "" {
		return []finding.Finding{refusal.Evidence(codeUnconfirmed.Warnf(
			"The registry refused %s with %s. No valid label could be built to compare it with, so the refusal may have another cause.",
			refusal.Subject(), refusal.Result()))}
	}
	control.name = ""
	switch _, reply := s.send(ctx, control, refusal.Request.Holder); {
	case reply.Outcome == probe.Accepted:
		runlog.Printf(ctx, "Its control %s was accepted.", reply.Subject())
		return nil
	case reply.Outcome == probe.Refused:
		return []finding.Finding{refusal.Evidence(codeUnconfirmed.Warnf(
			"The registry refused %s with %d, but also the valid label %s, which lacks the fault, with %s. So the refusal may have another cause.%s",
			refusal.Subject(), refusal.Code, reply.Subject(), reply.Result(), reply.Hint()))}
	case lacksIDNs(reply):
		return []finding.Finding{notYetSupported(reply)}
	default:
		return reply.Problem()
	}
}

// stepFindings gathers a step's findings. It keeps one of each message, and says once that IDNs are not supported.
type stepFindings struct {
	capped.Findings
	seen map[string]bool
}

func (f *stepFindings) add(kind string, found ...finding.Finding) {
	if f.seen == nil {
		f.seen = map[string]bool{}
	}
	for _, one := range found {
		key := one.Message
		if one.Is(codeNotYetSupported) {
			key = one.Code
		}
		if !f.seen[key] {
			f.seen[key] = true
			f.AddKind(kind, one)
		}
	}
}

// overruled returns the refusals of valid IDNs that were put down to a lack of
// support, if a later reply has shown that there is support.
func (s *Session) overruled() []finding.Finding {
	if !s.hasIDNs {
		return nil
	}
	return slices.Clone(s.excused[:min(len(s.excused), capped.PerKind)])
}
