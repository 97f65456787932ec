package probe

import "github.com/rstsuite/rstsuite/helpers/finding"

var (
	codeUnexpected = finding.Declare(finding.Entry{
		Name:    "EPP_UNEXPECTED_RESULT",
		Meaning: "The registry answered a create with a result code that neither accepts nor refuses the label.",
		Source:  "RFC 5730 section 3",
		Remedy:  "Read the server's message in the finding. A registry should turn a label down with 2005 or 2306, and never with 2400.",
	})
	codeBuiltIn = finding.Declare(finding.Entry{
		Name:    "EPP_BUILT_IN_REGISTRY",
		Meaning: "The labels went to the suite's built-in registry, so the result says nothing about a real one.",
		Source:  "rstsuite's own check",
		Remedy:  "To test your registry, replace epp.embedded by epp.host and epp.client_id.",
	})
	codeReconnected = finding.Declare(finding.Entry{
		Name:    "EPP_RECONNECTED",
		Meaning: "The server ended a session, and the suite logged in again; every create was answered.",
		Source:  "RFC 5734 section 2",
		Remedy:  "See whether the server limits the length of a session or the rate of commands; for the rate, set epp.commands_per_second.",
	})
	codeNoIDNExtension = finding.Declare(finding.Entry{
		Name:    "EPP_NO_IDN_EXTENSION",
		Meaning: "The greeting offers no IDN extension that the suite knows, so no create named its table.",
		Source:  "RFC 5730 section 2.4",
		Remedy:  "If the registry has an IDN extension of its own, give it as a template in epp.idn_extension.",
	})
	codeNotDeleted = finding.Declare(finding.Entry{
		Name:    "EPP_NOT_DELETED",
		Meaning: "Domains or contacts that the run created may be left in the registry.",
		Source:  "rstsuite's own check",
		Remedy:  "Delete the objects that the finding lists, and let the test registrars delete their own.",
	})
)
