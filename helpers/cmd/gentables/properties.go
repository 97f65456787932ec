package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// propertyTable writes each property that the UCD names, with the values that the inputs have.
func propertyTable(in *inputs) (string, error) {
	enumerated := maps.Clone(in.Properties)
	enumerated["Age"] = in.ages()
	enumerated["Canonical_Combining_Class"] = in.combiningClasses()
	enumerated["Hangul_Syllable_Type"] = in.syllableTypes()
	enumerated["Joining_Group"] = in.joiningGroups()

	var table strings.Builder
	for _, p := range in.PropertyAliases {
		property := joinAliases(p.ShortName, p.LongName, p.Alternate, p.AlternateShort)
		values := enumerated[p.LongName]
		if set, ok := in.Properties["Binary_Property"][p.LongName]; ok && values == nil {
			fmt.Fprintf(&table, "%s;Y Yes T True;%s\n", property, formatSet(set))
			continue
		}
		if values == nil {
			fmt.Fprintf(&table, "%s;;\n", property)
		}
		for _, value := range slices.Sorted(maps.Keys(values)) {
			aliases, err := in.valueAliases(p.ShortName, value)
			if err != nil {
				return "", err
			}
			fmt.Fprintf(&table, "%s;%s;%s\n", property, aliases, formatSet(values[value]))
		}
	}
	return table.String(), nil
}

// valueAliases returns all the names of a value, the short one first.
func (in *inputs) valueAliases(property, value string) (string, error) {
	if property == "scx" {
		property = "sc"
	}
	for _, v := range in.PropertyValueAliases {
		names := []string{v.Class, v.ShortName, v.LongName, v.Alias}
		if v.Property == property && slices.ContainsFunc(names, func(name string) bool { return sameName(name, value) }) {
			return joinAliases(names...), nil
		}
	}
	// The value is newer than the list of aliases.
	switch property {
	case "blk":
		return value, nil
	case "InPC":
		if value == "Not_Applicable" {
			return joinAliases("NA", value), nil
		}
	case "age":
		return joinAliases(value, "V"+strings.ReplaceAll(value, ".", "_")), nil
	case "sc":
		for _, script := range in.ScriptCodes {
			if sameName(script.EnglishName, value) {
				return joinAliases(script.Code, value), nil
			}
		}
	}
	return "", fmt.Errorf("the value %s of the property %s has no aliases", value, property)
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

func sameName(a, b string) bool {
	return strings.EqualFold(separators.Replace(a), separators.Replace(b))
}

func joinAliases(aliases ...string) string {
	return strings.Join(slices.Compact(strings.Fields(strings.Join(aliases, " "))), " ")
}

// ages dates each code point. One that is assigned but has no date is of the newest version.
func (in *inputs) ages() map[string][]span {
	ages := map[string][]span{}
	older := slices.Clone(in.Properties["General_Category"]["Unassigned"])
	for _, row := range in.DerivedAge {
		ages[row.UnicodeVersion] = append(ages[row.UnicodeVersion], spanOf(row.Range))
		older = append(older, spanOf(row.Range))
	}
	ages[in.Version] = append(ages[in.Version], complement(older)...)
	return ages
}

func (in *inputs) combiningClasses() map[string][]span {
	classes := map[string][]span{}
	for _, v := range in.PropertyValueAliases {
		if v.Property == "ccc" {
			classes[v.Class] = nil // A class may have a name and no members.
		}
	}
	var marks []span
	for r, class := range in.CombiningClasses {
		classes[strconv.Itoa(class)] = append(classes[strconv.Itoa(class)], span{r, r})
		marks = append(marks, span{r, r})
	}
	classes["0"] = complement(marks)
	return classes
}

func (in *inputs) syllableTypes() map[string][]span {
	types := map[string][]span{}
	var hangul []span
	for _, row := range in.HangulSyllableType {
		types[row.HangulType] = append(types[row.HangulType], spanOf(row.Range))
		hangul = append(hangul, spanOf(row.Range))
	}
	types["NA"] = complement(hangul)
	return types
}

// joiningGroups lacks the groups of the letters that are new in the latest version.
func (in *inputs) joiningGroups() map[string][]span {
	groups := map[string][]span{}
	var grouped []span
	for _, row := range in.DerivedJoiningGroup {
		groups[row.Group] = append(groups[row.Group], spanOf(row.Range))
		grouped = append(grouped, spanOf(row.Range))
	}
	groups["No_Joining_Group"] = complement(grouped)
	return groups
}

func complement(spans []span) []span {
	var rest []span
	next := rune(0)
	for _, s := range sortedSpans(spans) {
		if s[0] > next {
			rest = append(rest, span{next, s[0] - 1})
		}
		next = max(next, s[1]+1)
	}
	if next <= unicode.MaxRune {
		rest = append(rest, span{next, unicode.MaxRune})
	}
	return rest
}
