package xsd_test

import (
	"encoding/xml"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
)

// The catalogue of the W3C's suite, as its common/xsts.xsd defines it.
type (
	w3cLink struct {
		Href string `xml:"href,attr"`
	}
	w3cSet struct {
		Version w3cVersions `xml:"version,attr"`
		Groups  []w3cGroup  `xml:"testGroup"`
	}
	w3cGroup struct {
		Version   w3cVersions `xml:"version,attr"`
		Schema    w3cTest     `xml:"schemaTest"`
		Instances []w3cTest   `xml:"instanceTest"`

		dir string // from which its links start
	}
	w3cTest struct {
		Name     string      `xml:"name,attr"`
		Version  w3cVersions `xml:"version,attr"`
		Schemas  []w3cLink   `xml:"schemaDocument"`
		Instance w3cLink     `xml:"instanceDocument"`
		Current  struct {
			Status string `xml:"status,attr"`
		} `xml:"current"`
		Expected []struct {
			Version  w3cVersions `xml:"version,attr"`
			Validity string      `xml:"validity,attr"`
		} `xml:"expected"`
	}
	w3cVersions string
)

// apply reports whether the versions take in XSD 1.0 as we read it.
func (v w3cVersions) apply() bool {
	return v == "" || slices.ContainsFunc(strings.Fields(string(v)), func(token string) bool {
		return slices.Contains([]string{"1.0", "1.0-2e", "Unicode_6.0.0"}, token)
	})
}

// expected returns valid or invalid, or "" for a test that says neither of XSD 1.0.
func (t w3cTest) expected() (verdict string) {
	for _, e := range t.Expected {
		if e.Version.apply() && (verdict == "" || e.Version != "") {
			verdict = e.Validity
		}
	}
	if !t.Version.apply() || verdict != valid && verdict != invalid {
		return ""
	}
	return verdict
}

// w3cGroups returns, by the file of their set, the XSD 1.0 groups that have a schema.
func w3cGroups(t *testing.T, root string) map[string][]w3cGroup {
	t.Helper()
	groups := map[string][]w3cGroup{}
	decode := func(path string, into any) error {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return xml.Unmarshal(regexp.MustCompile(`^<\?xml[^>]*>`).ReplaceAll(data, nil), into)
	}
	var suite struct {
		Sets []w3cLink `xml:"testSetRef"`
	}
	if err := decode(filepath.Join(root, "suite.xml"), &suite); err != nil {
		t.Fatal(err)
	}
	for _, link := range suite.Sets {
		var set w3cSet
		path := filepath.Join(root, link.Href)
		if err := decode(path, &set); errors.Is(err, fs.ErrNotExist) {
			t.Log("left out:", err)
		} else if err != nil {
			t.Fatal(path, err)
		}
		for _, g := range set.Groups {
			if g.dir = filepath.Dir(path); set.Version.apply() && g.Version.apply() && g.Schema.expected() != "" {
				groups[filepath.Base(path)] = append(groups[filepath.Base(path)], g)
			}
		}
	}
	return groups
}

var (
	schemaLocation = regexp.MustCompile(`(<(?:\w+:)?(?:import|include|redefine)\s[^>]*schemaLocation\s*=\s*["'])([^"':]+)(["'])`)
	xmlComment     = regexp.MustCompile(`(?s)<!--.*?-->`)
)

// gather copies a schema file to a folder, with those that it names, as a user
// would. Names that do not end in .xsd get that added.
func gather(t *testing.T, root, path, folder string) {
	t.Helper()
	withSuffix := func(name string) string { return strings.TrimSuffix(name, ".xsd") + ".xsd" }
	target := filepath.Join(folder, withSuffix(strings.TrimPrefix(path, root)))
	data, err := os.ReadFile(path)
	if _, absent := os.Stat(target); err != nil || absent == nil {
		return
	}
	if text, err := textfile.Decode(data); err == nil {
		data = text
	}
	renamed := schemaLocation.ReplaceAllFunc(data, func(tag []byte) []byte {
		parts := schemaLocation.FindSubmatch(tag)
		return slices.Concat(parts[1], []byte(withSuffix(string(parts[2]))), parts[3])
	})
	if err := errors.Join(os.MkdirAll(filepath.Dir(target), 0o700), os.WriteFile(target, renamed, 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, parts := range schemaLocation.FindAllSubmatch(xmlComment.ReplaceAll(data, nil), -1) {
		gather(t, root, filepath.Join(filepath.Dir(path), string(parts[2])), folder)
	}
}
