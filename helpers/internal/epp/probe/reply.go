package probe

import (
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A Request asks for one label to be registered.
type Request struct {
	// Name is what findings call the label, such as "TL2". It may be empty.
	Name string
	// Label has no TLD. An ASCII label goes out as it is, and any other in
	// Punycode, with no validation.
	Label string
	// Raw sends even a label beyond ASCII as it is.
	Raw bool
	// Table names the case's table whose EPP tag goes in the IDN extension.
	// If it is empty, no extension is sent.
	Table  string
	Holder Holder
	// Variant says that the label is a variant of one that we have registered,
	// so that more result codes count as refusal.
	Variant bool
	// Replacement is a label that the registry may register in place of this one.
	Replacement string
	// Extension goes with the create, beside those of the case.
	Extension epp.Extension
}

// An Outcome is what a reply proves.
type Outcome int

// The outcomes.
const (
	Skipped      Outcome = iota // Nothing was sent, as the session had failed before or the holder has no contact.
	Accepted                    // 1000 or 1001.
	Refused                     // A code that turns down the label.
	Taken                       // 2302, for a label that is no variant.
	Unsupported                 // 2102 or 2103.
	Inconclusive                // Any other code.
	Failed                      // There was no usable reply, and the session has failed.
)

func classify(code epp.Code, variant bool) Outcome {
	switch code {
	case epp.CodeOK, epp.CodePending:
		return Accepted
	case epp.CodeSyntaxError, epp.CodeParameterMissing, epp.CodeValueRange, epp.CodeValueSyntax, epp.CodeValuePolicy, epp.CodeDataPolicy:
		return Refused
	case epp.CodeUnimplementedOption, epp.CodeUnimplementedExtension:
		return Unsupported
	case epp.CodeAuthorization, epp.CodeExists, epp.CodeStatusProhibits, epp.CodeAssociation:
		if variant {
			return Refused
		}
	}
	if code == epp.CodeExists {
		return Taken
	}
	return Inconclusive
}

// Refuses reports whether a code turns down a label that is no variant.
func Refuses(code epp.Code) bool { return classify(code, false) == Refused }

// A Reply is what became of a [Request].
type Reply struct {
	// Request holds the label that was sent last.
	Request Request
	ALabel  string
	Outcome Outcome
	// Code is the EPP result code, or 0 if there was none.
	Code int
	// Message is the server's message and its reasons, with secrets masked.
	Message string
	// Replaced says that the server accepted the request and named its Replacement.
	Replaced bool
	// WasFree says that a check just before the create found the name available.
	WasFree bool
	// Text is the whole response, with secrets masked.
	Text string

	hint    string
	created []*object
	failure *epp.Error
}

// Subject names the label in a finding, as in "TL2 l·a (xn--la-0ea)".
func (r Reply) Subject() string {
	subject := strings.TrimSpace(r.Request.Name + " " + r.Request.Label)
	if r.ALabel != "" && r.ALabel != r.Request.Label {
		subject += " (" + r.ALabel + ")"
	}
	return subject
}

// Result returns the result code and the server's message.
func (r Reply) Result() string { return fmt.Sprintf("%d %q", r.Code, r.Message) }

// Evidence returns f with the label in both of its forms.
func (r Reply) Evidence(f finding.Finding) finding.Finding {
	f.Label, f.ALabel = r.Request.Label, r.ALabel
	if unicode, err := idna2008.ToULabel(f.Label); err == nil && !idna2008.IsASCII(unicode) {
		f.Label = unicode
	}
	return f
}

// Problem returns the FAIL finding of a reply that proves nothing about the
// label. It is nil for [Accepted], [Refused] and [Skipped].
func (r Reply) Problem() []finding.Finding {
	var f finding.Finding
	switch r.Outcome {
	case Skipped, Accepted, Refused:
		return nil
	case Failed:
		if !r.failure.Sent {
			return []finding.Finding{r.failure.Kind.Failf("%s No further label was tried.", r.failure)}
		}
		f = r.failure.Kind.Failf("%s That proves nothing about %s, and no further label was tried.", r.failure, r.Subject())
	default:
		f = codeUnexpected.Failf("The registry answered the create of %s with %s, which neither accepts nor refuses the label.%s",
			r.Subject(), r.Result(), r.Hint())
	}
	return []finding.Finding{r.Evidence(f)}
}

// Err returns why the session has failed, for a reply that is [Failed] or was [Skipped] for that.
func (r Reply) Err() error {
	if r.failure == nil {
		return nil
	}
	return r.failure
}

// Hint returns, after a space, a sentence about the settings that may have
// caused the result code, or nothing.
func (r Reply) Hint() string { return r.hint }
