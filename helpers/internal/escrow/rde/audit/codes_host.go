package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-08.
var (
	hostsAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_OBJECT_MISSING",
		Meaning: "The deposit holds no host, though host_model is objects.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Create a host before the deposit is made, or set host_model: attributes.",
	})
	hostNameInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_INVALID_NAME",
		Meaning: "A host's name is absent or breaks the syntax of host names.",
		Source:  "RST v2.0, rde-08; RFC 5732 section 2.1",
		Remedy:  "Rename the host to letters, digits and hyphens, with no final dot.",
	})
	hostNameRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_NON_UNIQUE_NAME",
		Meaning: "Two hosts have one name, letter case aside.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Merge the copies that several registrars hold of one name server.",
	})
	hostROIDMissing = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_MISSING_ROID",
		Meaning: "A host has no repository object identifier.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Export the roid that EPP's host info gives; the CSV model joins a host's rows by it.",
	})
	hostROIDInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_INVALID_ROID",
		Meaning: "A host's ROID is malformed, or ends in a repository id that IANA does not list.",
		Source:  "RST v2.0, rde-08; RFC 5730 section 2.8",
		Remedy:  "Give hosts ROIDs such as H1-EXAMPLE, with the repository id that IANA has registered.",
	})
	hostROIDRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_NON_UNIQUE_ROID",
		Meaning: "Two hosts have one ROID.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Export a renamed host under its present name alone.",
	})
	hostStatusMissing = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_MISSING_STATUS",
		Meaning: "A host has no status.",
		Source:  "RST v2.0, rde-08; RFC 5732 section 2.3",
		Remedy:  "Export ok for a host with no restriction, and linked for one in use.",
	})
	hostStatusInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_INVALID_STATUS",
		Meaning: "A host's status is not one of EPP's values for hosts.",
		Source:  "RST v2.0, rde-08; RFC 5732 section 2.3",
		Remedy:  "Use the values of RFC 5732; those of domains, such as inactive, do not apply.",
	})
	addressMissing = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_MISSING_IP_ADDRESS",
		Meaning: "A host under the TLD has no address for its glue record.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Have the registrar add an address, or delete the host.",
	})
	addressInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_INVALID_IP_ADDRESS",
		Meaning: "A host's address is malformed, or not of its stated version.",
		Source:  "RST v2.0, rde-08; RFC 5732 section 2.5",
		Remedy:  "Write the bare address, and mark an IPv6 one as v6, since v4 is the default.",
	})
	hostSponsorMissing = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_MISSING_CLID",
		Meaning: "A host names no sponsoring registrar.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Fill in clID; for a host under the TLD it is the sponsor of its domain.",
	})
	hostRegistrarUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_HOST_HAS_INVALID_CLID",
		Meaning: "A host's sponsor, creator or last updater is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-08",
		Remedy:  "Escrow every registrar that a host's clID, crRr or upRr names.",
	})
)
