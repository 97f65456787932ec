package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/beevik/etree"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

// A form is what one construct may hold.
type form struct {
	attrs []string
	// children matches the names of the children, each followed by a space.
	children *regexp.Regexp
}

// forms holds each supported construct, by its name or, where that is not
// enough, by its parent's name and its own.
var forms = sync.OnceValue(func() map[string]form {
	const (
		occurs     = " minOccurs maxOccurs"
		model      = "(group|all|choice|sequence)?"
		particles  = "(element|group|choice|sequence|any)*"
		attributes = "(attribute|attributeGroup)*anyAttribute?"
		element    = "(simpleType|complexType)?(unique|key|keyref)*"
		complexOne = "simpleContent|complexContent|" + model + attributes
		simpleOne  = "restriction|list|union"
	)
	facets := "simpleType?(" + strings.Join(datatype.FacetNames, "|") + ")*"
	table := map[string][2]string{
		"schema": {
			"targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
			"(import|include|element|attribute|simpleType|complexType|group|attributeGroup)*",
		},
		"import":                     {"namespace schemaLocation", ""},
		"include":                    {"schemaLocation", ""},
		"schema/element":             {"name type substitutionGroup abstract nillable default fixed block final", element},
		"element":                    {"name ref type form nillable default fixed block" + occurs, element},
		"schema/attribute":           {"name type default fixed", "simpleType?"},
		"attribute":                  {"name ref type form use default fixed", "simpleType?"},
		"schema/complexType":         {"name mixed abstract block final", complexOne},
		"complexType":                {"mixed", complexOne},
		"simpleContent":              {"", "restriction|extension"},
		"complexContent":             {"mixed", "restriction|extension"},
		"simpleContent/restriction":  {"base", facets + attributes},
		"simpleContent/extension":    {"base", attributes},
		"complexContent/restriction": {"base", model + attributes},
		"complexContent/extension":   {"base", model + attributes},
		"schema/simpleType":          {"name final", simpleOne},
		"simpleType":                 {"", simpleOne},
		"restriction":                {"base", facets},
		"list":                       {"itemType", "simpleType?"},
		"union":                      {"memberTypes", "simpleType*"},
		"schema/group":               {"name", "all|choice|sequence"},
		"group":                      {"ref" + occurs, ""},
		"schema/attributeGroup":      {"name", attributes},
		"attributeGroup":             {"ref", ""},
		"sequence":                   {occurs, particles},
		"choice":                     {occurs, particles},
		"all":                        {occurs, "element*"},
		"any":                        {"namespace processContents" + occurs, ""},
		"anyAttribute":               {"namespace processContents", ""},
		"unique":                     {"name", "(selector)field+"},
		"key":                        {"name", "(selector)field+"},
		"keyref":                     {"name refer", "(selector)field+"},
		"selector":                   {"xpath", ""},
		"field":                      {"xpath", ""},
		"extension":                  {"base", ""},
	}
	for _, facet := range datatype.FacetNames {
		table[facet] = [2]string{"value fixed", ""}
	}
	compiled, word := map[string]form{}, regexp.MustCompile(`\w+`)
	for name, row := range table {
		compiled[name] = form{
			attrs:    strings.Fields("id " + row[0]),
			children: regexp.MustCompile("^(?:" + word.ReplaceAllString(row[1], "(?:$0 )") + ")$"),
		}
	}
	return compiled
})

// checkForm checks that an element and all below it are supported constructs,
// each with the attributes and the children that it may have.
func (t *tree) checkForm(e *etree.Element, parent string) error {
	f, ok := forms()[parent+"/"+e.Tag]
	if !ok {
		f, ok = forms()[e.Tag]
	}
	if !ok {
		return t.place(e).Errorf("the construct <%s> is not supported", e.Tag)
	}
	for _, a := range e.Attr {
		if a.Space == "" && !slices.Contains(f.attrs, a.Key) {
			return t.place(e).Errorf("the attribute %s is not supported on this <%s>", a.Key, e.Tag)
		}
	}
	var names strings.Builder
	for _, child := range e.ChildElements() {
		if err := t.checkForm(child, e.Tag); err != nil {
			return err
		}
		names.WriteString(child.Tag + " ")
	}
	if !f.children.MatchString(names.String()) {
		return t.place(e).Errorf("this <%s> cannot have the children [%.200s]", e.Tag, strings.TrimSpace(names.String()))
	}
	return nil
}
