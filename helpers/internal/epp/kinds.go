package epp

import "github.com/rstsuite/rstsuite/helpers/finding"

// The kinds of [Error]. Each is ICANN's own code where RST v2.0 has one for the cause.
var (
	Unresolved = finding.Declare(finding.Entry{
		Name:    "EPP_DNS_RESOLUTION_ERROR",
		Meaning: "The name of the EPP server does not resolve.",
		Source:  "RST v2.0, idn-01 and idn-02",
		Remedy:  "Correct epp.host, or give the server's address there and its name in epp.server_name.",
	})
	PortUnreachable = finding.Declare(finding.Entry{
		Name:    "EPP_SERVICE_PORT_UNREACHABLE",
		Meaning: "Nothing takes a connection at the EPP server's address and port.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5734 section 2",
		Remedy:  "Check epp.port, and that the registry's firewall lets this machine's address in.",
	})
	HostUnreachable = finding.Declare(finding.Entry{
		Name:    "EPP_NO_SERVICE_PORTS_REACHABLE",
		Meaning: "The EPP server's name resolves, but none of its addresses takes a connection.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5734 section 2",
		Remedy:  "Check that epp.host and epp.port are those of the test environment, and that it allows connections from this machine.",
	})
	BadTLS = finding.Declare(finding.Entry{
		Name:    "EPP_TLS_CONNECTION_ERROR",
		Meaning: "TLS with the EPP server failed, or one side does not accept the other's certificate.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5734 section 9",
		Remedy:  "Set what the finding names: epp.ca or epp.server_name for the server's certificate, epp.cert and epp.key for ours, epp.legacy_tls for an old server.",
	})
	LoginRefused = finding.Declare(finding.Entry{
		Name:    "EPP_LOGIN_ERROR",
		Meaning: "The server refused the login, or does not offer the domain service of EPP 1.0.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5730 section 2.9.1.1",
		Remedy:  "Check the client id, the password in RST_EPP_PASSWORD or RST_EPP_PASSWORD_2, that registrar's certificate and epp.login_extension.",
	})
	Malformed = finding.Declare(finding.Entry{
		Name:    "EPP_XML_PARSE_ERROR",
		Meaning: "A frame from the server is not well-formed XML.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5734 section 4",
		Remedy:  "Find the frame in test.log. Look for text that the server does not escape, or a length that counts characters and not octets.",
	})
	Invalid = finding.Declare(finding.Entry{
		Name:    "EPP_SCHEMA_VALIDATION_ERROR",
		Meaning: "A frame from the server is XML, but not the greeting or the response that was due.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5730 sections 2.4 and 2.6",
		Remedy:  "Compare the frame in test.log with RFC 5730, and make the server send the element that the finding names.",
	})
	BadIDNExtension = finding.Declare(finding.Entry{
		Name:    "EPP_INVALID_IDN_EXTENSION",
		Meaning: "The case's IDN extension is not a usable <extension> element, or the server does not offer it.",
		Source:  "RST v2.0, idn-01, input idn.domainCreateExtension",
		Remedy:  "Correct epp.idn_extension, or leave it out to use the one that the greeting offers.",
	})
	BadExtension = finding.Declare(finding.Entry{
		Name:    "EPP_INVALID_EXTENSION",
		Meaning: "An extension that the case gives is not a usable <extension> element, or the server does not offer it.",
		Source:  "RST v2.0, idn-01 and idn-02; RFC 5730 section 2.7.3",
		Remedy:  "Correct the key that the finding names. Each child of the element needs a namespace that the greeting lists.",
	})
	Oversized = finding.Declare(finding.Entry{
		Name:    "EPP_FRAME_TOO_LARGE",
		Meaning: "The server announced a frame that is longer than the suite reads.",
		Source:  "rstsuite's own limit",
		Remedy:  "Check that the port speaks EPP, and that the server writes a frame's length as a 32-bit big-endian number.",
	})
	TimedOut = finding.Declare(finding.Entry{
		Name:    "EPP_TIMEOUT",
		Meaning: "The server did not finish the handshake, its greeting or a reply in time.",
		Source:  "rstsuite's own limit",
		Remedy:  "Raise epp.timeout_seconds if the server is only slow. Otherwise look for the last command of test.log in the server's log.",
	})
	Dropped = finding.Declare(finding.Entry{
		Name:    "EPP_CONNECTION_DROPPED",
		Meaning: "The server hung up while a reply was due.",
		Source:  "RFC 5734 section 3",
		Remedy:  "Look in the server's log for the cause. If it limits the rate of commands, set epp.commands_per_second.",
	})
	Interrupted = finding.Declare(finding.Entry{
		Name:    "EPP_INTERRUPTED",
		Meaning: "The run was stopped before the server had answered a command.",
		Source:  "rstsuite's own check",
		Remedy:  "Run the test case again, and let it finish.",
	})
	BadSetup = finding.Declare(finding.Entry{
		Name:    "EPP_SETUP_ERROR",
		Meaning: "Nothing could be sent, because a password, a certificate or a key is missing or unreadable.",
		Source:  "rstsuite's own check",
		Remedy:  "Set the environment variable, or correct the file, that the finding names.",
	})
	ContactRefused = finding.Declare(finding.Entry{
		Name:    "EPP_CONTACT_REFUSED",
		Meaning: "The registry did not create the throwaway contact that a domain needs.",
		Source:  "RFC 5733 section 3.2.1",
		Remedy:  "Give it the fields that the registry wants with epp.contact_fields and epp.postal_type, or name existing contacts in epp.contacts.",
	})
)
