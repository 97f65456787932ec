// Command gentables writes the Unicode, CLDR and Nameprep tables of package
// generated. The script fetch.mjs, beside it, prepares its inputs:
//
//	node helpers/cmd/gentables/fetch.mjs .cache
//	go run ./helpers/cmd/gentables -cache .cache -out generated [-rfc3454 rfc3454.txt] [-donotemit DoNotEmit.txt]
//
// The same inputs always give the same bytes.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

// packageSource is the Go file that embeds the tables and documents their formats.
//
//go:embed generated.go.tmpl
var packageSource string

func main() {
	cache := flag.String("cache", ".cache", "the `folder` that fetch.mjs filled")
	out := flag.String("out", "generated", "the `folder` to write to")
	rfc := flag.String("rfc3454", "", "the text of RFC 3454, as a `file`; without it the Nameprep tables are kept")
	doNotEmit := flag.String("donotemit", "", "Unicode's DoNotEmit.txt, as a `file`; without it that table is kept")
	flag.Parse()

	if err := generate(*cache, *rfc, *doNotEmit, *out); err != nil {
		fmt.Fprintln(os.Stderr, "gentables:", err)
		os.Exit(1)
	}
	if *rfc == "" {
		fmt.Println("gentables: the text of RFC 3454 was not given, so the Nameprep tables are left as they are")
	}
	if *doNotEmit == "" {
		fmt.Println("gentables: DoNotEmit.txt was not given, so its table is left as it is")
	}
}

// generate builds every table before it writes any, so that bad input leaves
// the folder as it was.
func generate(cache, rfc, doNotEmit, out string) error {
	files, err := build(cache, rfc, doNotEmit)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(out, name), []byte(content), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// build returns the content of each file by its name.
func build(cache, rfc, doNotEmit string) (map[string]string, error) {
	in, err := readInputs(cache)
	if err != nil {
		return nil, fmt.Errorf("%w (fetch.mjs prepares the inputs)", err)
	}
	files := map[string]string{
		"generated.go":      packageSource,
		"history.txt":       historyTable(in),
		"NOTICE":            in.notice,
		"canonical.txt":     mappingTable(withoutHangul(in.Canonical)),
		"compatibility.txt": mappingTable(in.Compatibility),
		"casefolding.txt":   mappingTable(in.CaseFolding),
		"uncorrected.txt":   mappingTable(uncorrected(in.NormalizationCorrections)),
	}
	files["names.txt"], files["numbered.txt"] = nameTables(in.Names)
	if files["properties.txt"], err = propertyTable(in); err != nil {
		return nil, err
	}
	if files["exemplars.txt"], err = exemplarTable(in.locales); err != nil {
		return nil, err
	}
	if doNotEmit != "" {
		text, err := os.ReadFile(doNotEmit)
		if err != nil {
			return nil, err
		}
		if files["donotemit.txt"], err = doNotEmitTable(string(text)); err != nil {
			return nil, fmt.Errorf("%s: %w", doNotEmit, err)
		}
	}
	if rfc == "" {
		return files, nil
	}
	text, err := os.ReadFile(rfc)
	if err != nil {
		return nil, err
	}
	if files["nameprep-sets.txt"], files["nameprep-mapping.txt"], err = nameprepTables(string(text)); err != nil {
		return nil, fmt.Errorf("%s: %w", rfc, err)
	}
	return files, nil
}
