package scaffold_test

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/scaffold"
)

const deposit = "example_2026-12-01_full_S1_R0"

func demo(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../../../../fixtures/demo", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// initialized writes case.yaml for the files, and loads it.
func initialized(t *testing.T, files map[string]string) (*scaffold.Draft, *casedir.Case) {
	t.Helper()
	dir := suitetest.Write(t, files)
	draft, err := scaffold.Write(dir, "")
	if err != nil {
		t.Fatal(err)
	}
	c, err := casedir.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return draft, c
}

func TestFlatFolder(t *testing.T) {
	g := NewWithT(t)
	draft, c := initialized(t, map[string]string{
		"table #1.xml":    demo(t, "idn/de.xml"),
		deposit + ".ryde": demo(t, "escrow/"+deposit+".ryde"),
		deposit + ".sig":  demo(t, "escrow/"+deposit+".sig"),
		"one":             demo(t, "keys/test-agent-private.asc"),
		"two":             demo(t, "keys/test-registry-public.asc"),
		".hidden.xml":     demo(t, "idn/und-Arab.xml"),
	})
	g.Expect(c.TLD).To(Equal("example"))
	g.Expect([]string{c.Escrow.Dir, c.Escrow.RegistryKey, c.Escrow.DecryptionKey}).To(Equal([]string{".", "two", "one"}))
	g.Expect(c.IDN.Dir).To(Equal("."))
	g.Expect(c.IDN.ExhibitA.Tables).To(Equal([]string{"de"}))
	g.Expect(c.IDN.Tables).To(ConsistOf(And(HaveField("File", "table #1.xml"), HaveField("Format", casedir.RFC7940))))
	g.Expect(c.IDN.Policy).To(Equal(casedir.Policy{VariantHandling: casedir.VariantsNone}), "no policy is invented")
	g.Expect(c.EPP).To(BeNil())
	g.Expect(draft.ToDo).To(ContainElement(ContainSubstring("idn.policy")))
}

func TestTheSignatureTellsTwoPrivateKeysApart(t *testing.T) {
	_, c := initialized(t, map[string]string{
		"escrow/" + deposit + ".sig": demo(t, "escrow/"+deposit+".sig"),
		"keys/a.asc":                 demo(t, "source/test-registry-private.asc"),
		"keys/b.asc":                 demo(t, "keys/test-agent-private.asc"),
	})
	NewWithT(t).Expect([]string{c.Escrow.RegistryKey, c.Escrow.DecryptionKey}).To(Equal([]string{"keys/a.asc", "keys/b.asc"}))
}

func TestTheDepositTellsTwoPublicKeysApart(t *testing.T) {
	g := NewWithT(t)
	files := rydetest.Files(t, nil, rydetest.Deposit{})
	delete(files, "case.yaml")
	delete(files, "escrow/"+deposit+".sig")
	files[rydetest.DecryptionKey], files["keys/a"] = demo(t, "keys/test-registry-public.asc"), demo(t, "keys/test-registry-public.asc")
	draft, c := initialized(t, files)
	g.Expect([]string{c.Escrow.RegistryKey, c.Escrow.DecryptionKey, c.Escrow.AgentKey}).To(Equal([]string{"keys/a", "", rydetest.RegistryKey}))
	g.Expect(draft.ToDo).To(ConsistOf(ContainSubstring("escrow.plain")))
}

func TestTheRegistrysPrivateKeyDoesNotDecrypt(t *testing.T) {
	private, public := demo(t, "source/test-registry-private.asc"), demo(t, "keys/test-registry-public.asc")
	for registry, files := range map[string]map[string]string{
		"registry.key": {"registry.key": private},
		"ours.asc":     {"ours.key": private, "ours.asc": public},
	} {
		files["agent.asc"] = string(rydetest.Sample(t, "nistp256.pub"))
		_, c := initialized(t, files)
		NewWithT(t).Expect([]string{c.Escrow.RegistryKey, c.Escrow.DecryptionKey, c.Escrow.AgentKey}).To(Equal([]string{registry, "", "agent.asc"}))
	}
}

func TestPlainDepositsNeedNoKey(t *testing.T) {
	g := NewWithT(t)
	xml := rdetest.New(t).Edit("tld>example", "tld>zz--main-1234").XML
	draft, c := initialized(t, map[string]string{"dump.xml": xml, "export/a #1.xml.gz": rydetest.Gzip(t, xml), "notes.xml": "<notes/>"})
	g.Expect(c.TLD).To(Equal("zz--main-1234"))
	g.Expect(c.Escrow.Plain.Names()).To(Equal([]string{"dump.xml", "export/a #1.xml.gz"}))
	g.Expect(draft.ToDo).To(BeEmpty())
}

func TestTags(t *testing.T) {
	for _, test := range []struct {
		file, content, tag string
		guessed            bool
	}{
		{"t.txt", "# Script: Grek\nU+03B1\n", "Grek", false},
		{"t.txt", "\uFEFF# Registry: X\r\n# Language Tag: sv\r\nU+00E5\r\n", "sv", false},
		{"no.txt", "U+00E5\n", "no", true},
		{"example_ru_1.0.txt", "U+0430\n", "ru", true},
		{"de.txt", "U+0430\n", "und-Cyrl", true},
		{"table.txt", "# Language: German\nU+00E4\n", "de", false},
	} {
		g := NewWithT(t)
		draft, c := initialized(t, map[string]string{"idn/" + test.file: test.content})
		g.Expect(c.IDN.Tables[0].Tag).To(Equal(test.tag))
		g.Expect(c.IDN.Tables[0].Enforces).To(BeEmpty(), "only the registry knows its rules")
		asks, err := ContainElement(HavePrefix("Confirm the tag")).Match(draft.ToDo)
		g.Expect(asks, err).To(Equal(test.guessed), test.tag)
	}
}

func TestFilesThatAreNotSubmittedTables(t *testing.T) {
	g := NewWithT(t)
	draft, c := initialized(t, map[string]string{
		"idn/ca.txt":       demo(t, "idn/ca.txt"),
		"idn/notes.txt":    "Ask the registry.",
		"rules/ca.xml":     demo(t, "rules/ca.xml"),
		"reference/de.xml": demo(t, "idn/de.xml"),
	})
	g.Expect(c.IDN.Tables).To(ConsistOf(HaveField("File", "idn/ca.txt")))
	g.Expect(c.IDN.ReferenceLGRs).To(Equal("reference"))
	g.Expect(draft.ToDo).To(ContainElements(HavePrefix("Move idn/notes.txt"), HavePrefix("rules/ca.xml is left out"), HavePrefix("Set tld")))
}

func TestMissingKeyIsLeftToTheUser(t *testing.T) {
	g := NewWithT(t)
	dir := suitetest.Write(t, map[string]string{"registry.asc": demo(t, "keys/test-registry-public.asc")})
	draft, err := scaffold.Write(dir, "test")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(draft.ToDo).To(ConsistOf(ContainSubstring("rstsuite pack"), HavePrefix("Set escrow.decryption_key")))
	_, err = casedir.Load(dir)
	g.Expect(err).To(MatchError(ContainSubstring("decryption_key")))
}

func TestEmptyFolderGetsNoSection(t *testing.T) {
	g := NewWithT(t)
	_, c := initialized(t, nil)
	g.Expect(c.Escrow).To(BeNil())
	g.Expect(c.IDN).To(BeNil())
}

func TestRefusals(t *testing.T) {
	g := NewWithT(t)
	dir := suitetest.Write(t, map[string]string{"case.yaml": "mine"})
	for path, cause := range map[string]string{
		dir:                             "is already there",
		filepath.Join(dir, "case.yaml"): "is a file",
		filepath.Join(dir, "absent"):    "cannot open the folder",
	} {
		g.Expect(scaffold.Write(path, "")).Error().To(MatchError(ContainSubstring(cause)))
	}
	g.Expect(os.ReadFile(filepath.Join(dir, "case.yaml"))).To(BeEquivalentTo("mine"))
}
