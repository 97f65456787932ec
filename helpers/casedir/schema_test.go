package casedir_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"
)

// A mapping is a YAML mapping, decoded without a type.
type mapping = map[string]any

// mappings lists each mapping of a document that has fixed keys, by its path.
func mappings(path string, node any) map[string]mapping {
	found := map[string]mapping{}
	switch node := node.(type) {
	case mapping:
		if !strings.HasSuffix(path, "epp_tags") {
			found[path] = node
		}
		for key, child := range node {
			maps.Copy(found, mappings(path+"/"+key, child))
		}
	case []any:
		for i, child := range node {
			maps.Copy(found, mappings(fmt.Sprint(path, "/", i), child))
		}
	}
	return found
}

// TestSchemaAgreesWithTheLoader changes a case that has every key, one key at a
// time, and wants the published JSON Schema to judge it as the loader does.
func TestSchemaAgreesWithTheLoader(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile("../../docs/case.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	var document mapping
	if err := yaml.Unmarshal([]byte(strings.Replace(everything, "2026-03-04", `"2026-03-04"`, 1)), &document); err != nil {
		t.Fatal(err)
	}
	document["epp"].(mapping)["embedded"] = false
	agree := func(change string) (loadErr error) {
		t.Helper()
		text, err := json.Marshal(document)
		if err != nil {
			t.Fatal(err)
		}
		_, loadErr = load(t, string(text))
		// A schema cannot know which files exist.
		if loadErr != nil && strings.Contains(loadErr.Error(), "does not exist") {
			return loadErr
		}
		if schemaErr := schema.Validate(document); (schemaErr == nil) != (loadErr == nil) {
			t.Errorf("%s: the loader says %v, but the schema %v", change, loadErr, schemaErr)
		}
		return loadErr
	}
	if err := agree("unchanged"); err != nil {
		t.Fatal(err)
	}

	knownKeys := regexp.MustCompile(`The keys there are: (.*)`)
	for path, m := range mappings("", document) {
		keys := slices.Sorted(maps.Keys(m))
		m["unheard_of"] = "x"
		known := strings.Split(knownKeys.FindStringSubmatch(agree(path + " with an unknown key").Error())[1], ", ")
		delete(m, "unheard_of")
		if slices.Sort(known); !slices.Equal(known, keys) {
			t.Errorf("%s: the loader knows %v, but the test case has %v", path, known, keys)
		}
		for _, key := range keys {
			original := m[key]
			others := []any{"other", []any{[]any{}}}
			if text, ok := original.(string); ok {
				others = append(others, strings.ToUpper(text))
			}
			for _, other := range others {
				m[key] = other
				_ = agree(fmt.Sprintf("%s/%s as %v", path, key, other))
			}
			delete(m, key)
			_ = agree(path + " without " + key)
			m[key] = original
		}
	}
}
