package registry

import (
	"bytes"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// A Fault is a way in which the server misbehaves, for the suite's own tests.
type Fault string

// Faults in what is registered.
const (
	AcceptAnyALabel       Fault = "accept-any-a-label"      // Anything that starts with xn-- is registered.
	AcceptULabels         Fault = "accept-u-labels"         // A name that is not ASCII is registered unchecked.
	AcceptASCII           Fault = "accept-ascii"            // ASCII labels are registered although ascii_domains is false.
	IgnoreRepertoire      Fault = "ignore-repertoire"       // A label with an unlisted code point need only meet IDNA2008.
	IgnoreContexts        Fault = "ignore-contexts"         // Listed code points may stand anywhere.
	IgnoreHyphens         Fault = "ignore-hyphens"          // A misplaced hyphen gets a label through.
	IgnoreDispositions    Fault = "ignore-dispositions"     // A label whose own form is blocked is registered.
	ReplaceBlocked        Fault = "replace-blocked"         // Its activated variant is registered in its place, as a registry may do.
	RefuseAll             Fault = "refuse-all"              // Every create gets 2306.
	NoIDNs                Fault = "no-idns"                 // Every create of an IDN gets 2103.
	FailCreates           Fault = "fail-creates"            // Every create gets 2400.
	AllTaken              Fault = "all-taken"               // Every create gets 2302.
	RefuseSecondRegistrar Fault = "refuse-second-registrar" // Every create of that registrar gets 2306.
	RefuseContacts        Fault = "refuse-contacts"
	ChooseContactIDs      Fault = "choose-contact-ids" // A contact gets another id than was asked for, as a registry may do.
	RefuseDeletes         Fault = "refuse-deletes"
)

// Faults in the variant policy.
const (
	IgnoreVariants   Fault = "ignore-variants"
	IgnoreRegistrar  Fault = "ignore-registrar"  // Another registrar may activate a variant.
	IgnoreRegistrant Fault = "ignore-registrant" // Another registrant of the same registrar may.
	DemandRegistrant Fault = "demand-registrant" // No other registrant may, whatever the policy.
	NeverActivate    Fault = "never-activate"
)

// Faults in the session. All but the first three strike at the create of a domain.
const (
	RefuseLogin       Fault = "refuse-login"
	HangUpAfterDelete Fault = "hang-up-after-delete" // The server answers, and then ends the session.
	StallDeletes      Fault = "stall-deletes"        // A delete is carried out, and never answered.
	HangUp            Fault = "hang-up"
	LoseReply         Fault = "lose-reply" // The create is carried out, and then the server hangs up.
	Stall             Fault = "stall"      // The create is carried out, and never answered.
	MalformedReply    Fault = "malformed-reply"
	InvalidReply      Fault = "invalid-reply" // The reply is XML, but has no result.
	OversizedReply    Fault = "oversized-reply"
)

func (s *Server) has(fault Fault) bool { return slices.Contains(s.options.Faults, fault) }

// spoil applies the session's faults to the answer to a create.
func (s *Server) spoil(answer frame) frame {
	switch {
	case s.has(HangUp), s.has(LoseReply):
		return frame{last: true}
	case s.has(Stall):
		return frame{}
	case s.has(MalformedReply):
		return frame{document: answer.document[:len(answer.document)/2]}
	case s.has(InvalidReply):
		return frame{document: envelope("<response/>")}
	case s.has(OversizedReply):
		return frame{document: append(answer.document, bytes.Repeat([]byte(" "), epp.MaxFrame)...)}
	}
	return answer
}
