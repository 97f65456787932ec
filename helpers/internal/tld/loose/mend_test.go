package loose_test

import (
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/loose"
)

// The two tables turn ab into cde in different pieces, which the search for pairs cannot follow.
func TestComparisonThatIsCutShortMendsNothing(t *testing.T) {
	const targets = `<range first-cp="0063" last-cp="0065"/>`
	dir := suitetest.Write(t, map[string]string{
		"table.xml":     sample{}.document(`<char cp="0061"><var cp="0063 0064"/></char><char cp="0062"><var cp="0065"/></char>` + targets),
		"ref/latin.xml": sample{}.document(`<char cp="0061"/><char cp="0061 0062"><var cp="0063 0064 0065"/></char><char cp="0062"/>` + targets),
	})
	_, err := loose.Mend(t.Context(), filepath.Join(dir, "table.xml"), "mended.xml", loose.Options{References: filepath.Join(dir, "ref")})
	NewWithT(t).Expect(err).To(MatchError(ContainSubstring("IDNreference gave no firm verdict")))
}
