// Package scaffold writes a first case.yaml for the files in a folder.
//
// It fills in what the files themselves show. What only the registry knows,
// such as its policy, is left for the user, who is told so.
package scaffold

import (
	"bytes"
	_ "embed" // The template of case.yaml.
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"text/template"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

//go:embed case.yaml.tmpl
var caseTemplate string

// A Draft is the content of a new case.yaml. Its paths are relative to the
// case directory, with slashes.
type Draft struct {
	TLD    string
	Escrow Escrow
	IDN    IDN
	// ToDo lists what the user must still supply or confirm.
	ToDo []string
}

// Write surveys dir and writes its case.yaml, unless it has one. An empty tld
// is taken from the deposits.
func Write(dir, tld string) (*Draft, error) {
	path := filepath.Join(dir, casedir.FileName)
	if _, err := os.Lstat(path); err == nil {
		return nil, fmt.Errorf("%s is already there, and is left as it is; move it away to get a new one", path)
	}
	files, err := survey(dir)
	if err != nil {
		return nil, err
	}
	draft := &Draft{TLD: tld}
	draft.addEscrow(files)
	draft.addIDN(filter(files, func(f file) bool { return !slices.Contains(draft.Escrow.Plain, f.name) }))
	if draft.TLD == "" {
		draft.TLD = "example"
		draft.note(`Set tld: no deposit shows it, so "example" stands in.`)
	}

	var text bytes.Buffer
	t := template.Must(template.New(casedir.FileName).Funcs(template.FuncMap{"yaml": scalar}).Parse(caseTemplate))
	if err := t.Execute(&text, draft); err != nil {
		return nil, err
	}
	return draft, create(path, text.Bytes())
}

func (d *Draft) note(format string, args ...any) {
	d.ToDo = append(d.ToDo, fmt.Sprintf(format, args...))
}

var (
	plainScalar = regexp.MustCompile(`^\pL[\pL\d/_.-]*$`)
	yamlKeyword = regexp.MustCompile(`(?i)^(y|n|yes|no|on|off|true|false|null)$`)
)

// scalar returns text as YAML. YAML's double quotes take all of Go's escapes.
func scalar(text string) string {
	if plainScalar.MatchString(text) && !yamlKeyword.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}

// create writes a new file whole, or leaves none.
func create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fs.FileMode(0o666))
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
