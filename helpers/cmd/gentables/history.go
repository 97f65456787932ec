package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// An edition is the properties of an earlier version of Unicode, by long names.
type edition struct {
	Version    string
	Properties map[string]map[string][]span
}

// historyTable goes back through the editions, and writes how each differs
// from the one after it. A property ends with the first edition that lacks it.
func historyTable(in *inputs) string {
	for _, e := range in.History {
		e.fillDefaults()
	}
	var table strings.Builder
	for _, p := range in.PropertyAliases {
		later := valuesOf(in.Properties, p.LongName)
		for _, e := range in.History {
			values := valuesOf(e.Properties, p.LongName)
			if later == nil || values == nil {
				break
			}
			fmt.Fprintf(&table, "%s;%s;\n", p.ShortName, e.Version)
			unassigned := e.Properties["General_Category"]["Unassigned"]
			// A value that has since been renamed or withdrawn cannot be asked for.
			for _, value := range slices.Sorted(maps.Keys(valuesOf(in.Properties, p.LongName))) {
				if changed := without(differing(values[value], later[value]), unassigned); len(changed) > 0 {
					fmt.Fprintf(&table, "%s;%s %s;%s\n", p.ShortName, e.Version, value, formatSet(changed))
				}
			}
			later = values
		}
	}
	return table.String()
}

// fillDefaults adds the values that the UCD's files, and so the older packages, leave unsaid.
func (e edition) fillDefaults() {
	listed := func(values map[string][]span) []span { return slices.Concat(slices.Collect(maps.Values(values))...) }
	if types, gc := e.Properties["Joining_Type"], e.Properties["General_Category"]; types != nil {
		silent := without(slices.Concat(gc["Nonspacing_Mark"], gc["Enclosing_Mark"], gc["Format"]), listed(types))
		types["Transparent"] = append(types["Transparent"], silent...)
	}
	for property, value := range map[string]string{
		"Joining_Type": "Non_Joining", "Indic_Positional_Category": "Not_Applicable", "Indic_Syllabic_Category": "Other",
	} {
		if values := e.Properties[property]; values != nil {
			values[value] = append(values[value], complement(listed(values))...)
		}
	}
}

func valuesOf(properties map[string]map[string][]span, name string) map[string][]span {
	if set, binary := properties["Binary_Property"][name]; binary && properties[name] == nil {
		return map[string][]span{"Y": set}
	}
	return properties[name]
}

func without(a, b []span) []span { return complement(slices.Concat(complement(a), b)) }

func differing(a, b []span) []span { return slices.Concat(without(a, b), without(b, a)) }
