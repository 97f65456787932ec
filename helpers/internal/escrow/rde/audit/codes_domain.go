package audit

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes of rde-07 and rde-12.
var (
	domainsAbsent = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_OBJECT_MISSING",
		Meaning: "The deposit holds no domain.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Register at least one name before the deposit is made.",
	})
	domainNameInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_NAME",
		Meaning: "A domain's name is absent, is no host name, or is not under the TLD.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Write the whole name in A-labels, with no final dot, and export other TLDs in deposits of their own.",
	})
	domainNameRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_NON_UNIQUE_NAME",
		Meaning: "Two domains have one name, letter case aside.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export each name once; leave out purged registrations of it.",
	})
	domainROIDMissing = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_ROID",
		Meaning: "A domain has no repository object identifier.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export the roid that EPP's domain info gives.",
	})
	domainROIDInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_ROID",
		Meaning: "A domain's ROID is malformed, or ends in a repository id that IANA does not list.",
		Source:  "RST v2.0, rde-07; RFC 5730 section 2.8",
		Remedy:  "Give domains ROIDs such as D1-EXAMPLE, and register the suffix with IANA.",
	})
	domainROIDRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_NON_UNIQUE_ROID",
		Meaning: "Two domains have one ROID.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Give each registration a new ROID, and escrow the deletion of a name whose ROID has moved.",
	})
	domainStatusMissing = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_STATUS",
		Meaning: "A domain has no status.",
		Source:  "RST v2.0, rde-07; RFC 5731 section 2.3",
		Remedy:  "Export the status ok for a domain that has no other.",
	})
	domainStatusInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_STATUS",
		Meaning: "A domain's status is not one of EPP's values for domains.",
		Source:  "RST v2.0, rde-07; RFC 5731 section 2.3",
		Remedy:  "Map internal states to those of RFC 5731; grace periods belong in rgpStatus.",
	})
	registrantMissing = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_REGISTRANT",
		Meaning: "A domain has no registrant, though the data model is maximum.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export the registrant's contact id, or set data_model to what the registry collects.",
	})
	registrantUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_REGISTRANT",
		Meaning: "A domain's registrant is not among the escrowed contacts.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow the holder's contact, and refer to it by its id, in the same letter case, not by its ROID.",
	})
	domainContactUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_CONTACT",
		Meaning: "An admin, tech or billing contact of a domain is not among the escrowed contacts.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow every contact that a domain uses, or take the link off the domain.",
	})
	nameServerUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_NAMESERVER",
		Meaning: "A name server of a domain is not among the escrowed hosts.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow every linked host, external ones too, and update the domains when a host is renamed.",
	})
	domainSponsorMissing = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_CLID",
		Meaning: "A domain names no sponsoring registrar.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Fill in clID, also for names that the registry holds itself.",
	})
	domainSponsorUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_CLID",
		Meaning: "A domain's sponsor is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow the sponsoring registrar under the id that the domain's clID gives.",
	})
	createdMissing = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_CRDATE",
		Meaning: "A domain has no creation date.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export crDate for every allocated name; escrow a name that is only reserved as an NNDN.",
	})
	createdInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_CRDATE",
		Meaning: "A domain's creation date is malformed, or not before the watermark.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export the database as it stood at the watermark, with dates in UTC.",
	})
	expiryMissing = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_MISSING_EXDATE",
		Meaning: "A domain has no expiry date.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export exDate, also for names that renew by themselves.",
	})
	expiryInvalid = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_EXDATE",
		Meaning: "A domain's expiry date is malformed, or has passed while the domain is not pendingDelete.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Renew or delete expired names before the export, so that exDate shows the automatic renewal.",
	})
	domainCreatorUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_CRRR",
		Meaning: "The registrar that created a domain is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Keep a former registrar in the deposit for as long as a domain's crRr names it.",
	})
	domainUpdaterUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_UPRR",
		Meaning: "The registrar that last updated a domain is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow the account in upRr as a registrar, even if it is the registry's own.",
	})
	domainRequesterUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_RERR",
		Meaning: "The registrar that asked for a domain's transfer is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow the gaining registrar of the domain's last transfer request.",
	})
	domainActorUnknown = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_INVALID_ACRR",
		Meaning: "The registrar that answers a domain's transfer is not among the escrowed registrars.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Escrow the losing registrar of the domain's last transfer request.",
	})
	hostObjectUnexpected = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_UNEXPECTED_HOST_OBJECTS",
		Meaning: "A domain has hostObj name servers, though host_model is attributes.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export name servers as hostAttr, or set host_model: objects.",
	})
	hostAttributeUnexpected = finding.Declare(finding.Entry{
		Name:    "RDE_DOMAIN_HAS_UNEXPECTED_HOST_ATTRIBUTES",
		Meaning: "A domain has hostAttr name servers, though host_model is objects.",
		Source:  "RST v2.0, rde-07",
		Remedy:  "Export hosts as objects and name them in hostObj, or set host_model: attributes.",
	})
	nndnInvalid = finding.Declare(finding.Entry{
		Name:    "ESCROW_NNDN_INVALID",
		Meaning: "An NNDN's name or nameState is absent or malformed, a fault for which ICANN has no code.",
		Source:  "RST v2.0, rde-12",
		Remedy:  "Give it an aName under the TLD, and the state blocked, withheld or mirrored.",
	})
	nndnRepeated = finding.Declare(finding.Entry{
		Name:    "RDE_NNDN_HAS_NON_UNIQUE_NAME",
		Meaning: "Two NNDNs have one name, letter case aside.",
		Source:  "RST v2.0, rde-12",
		Remedy:  "Export a name once, even if it is on several reserved lists or is a variant of several domains.",
	})
	nndnConflict = finding.Declare(finding.Entry{
		Name:    "RDE_NNDN_CONFLICTS_WITH_DOMAIN",
		Meaning: "A name is both a domain and an NNDN.",
		Source:  "RST v2.0, rde-12; RFC 9022 section 8",
		Remedy:  "Delete the NNDN when its name is allocated.",
	})
)
