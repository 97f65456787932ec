package idncase

import "github.com/rstsuite/rstsuite/helpers/finding"

// CodeVariantsUnmanaged is for a table with variants under a policy that ignores them.
var CodeVariantsUnmanaged = finding.Declare(finding.Entry{
	Name:    "IDN_VARIANTS_UNMANAGED",
	Meaning: "A table has variants, but the registry's policy neither blocks nor activates them.",
	Source:  "RST IDN test area, IDNvalid07 step 2a",
	Remedy:  "Set idn.policy.variant_handling to block or activate, as the registry does, or take the variants out of the table.",
})
