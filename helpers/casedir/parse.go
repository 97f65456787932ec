package casedir

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
)

// maxNodes bounds the size of case.yaml with its aliases expanded.
const maxNodes = 100_000

// parse returns the root of the YAML tree, or nil after recording a problem.
func (d *decoder) parse(data []byte) *yaml.Node {
	text, err := textfile.Decode(data)
	if err != nil {
		line := 0
		if wrong, ok := errors.AsType[*textfile.EncodingError](err); ok {
			line = wrong.Line
		}
		d.failAt(line, "%v", err)
		return nil
	}
	text = blankLine.ReplaceAll(textfile.UnixLines(text), nil)

	var document, second yaml.Node
	stream := yaml.NewDecoder(bytes.NewReader(text))
	if err = stream.Decode(&document); errors.Is(err, io.EOF) {
		d.failAt(0, "the file is empty")
		return nil
	} else if err == nil {
		err = stream.Decode(&second)
	}
	budget := maxNodes
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		d.syntaxError(text, err)
	case err == nil && !newValue(second.Content[0], "").isNull():
		d.failAt(second.Line, "a second YAML document starts here; the file must hold one")
	case !fits(&document, &budget):
		d.failAt(0, "with its aliases expanded, the file passes the limit of %d values", maxNodes)
	default:
		return document.Content[0]
	}
	return nil
}

// fits takes the nodes under node from budget, following aliases, and reports
// whether any budget is left. An alias that holds itself runs out too.
func fits(node *yaml.Node, budget *int) bool {
	if *budget--; *budget < 0 {
		return false
	}
	if node.Kind == yaml.AliasNode {
		return fits(node.Alias, budget)
	}
	for _, child := range node.Content {
		if !fits(child, budget) {
			return false
		}
	}
	return true
}

var (
	// The parser refuses a tab on a line that is otherwise empty.
	blankLine   = regexp.MustCompile(`(?m)^[ \t]+$`)
	yamlMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)
)

// slips are causes that the parser blames on a nearby line, and in other words.
var slips = []struct {
	form  *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`(?m)^ *(?:- *)?\t`), "this line is indented with a tab, which YAML forbids; use spaces"},
	{regexp.MustCompile(`(?m)^[ -]*(?:\w+:)?\x{A0}`), "this line has a no-break space (U+00A0), which YAML reads as a letter; use plain spaces"},
	{regexp.MustCompile("(?m)^```"), "this line is a Markdown code fence; remove it"},
}

func (d *decoder) syntaxError(text []byte, err error) {
	m := yamlMessage.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(m[1])
	for _, slip := range slips {
		if at := slip.form.FindIndex(text); at != nil {
			if slipLine := 1 + bytes.Count(text[:at[0]], []byte("\n")); slipLine <= line+1 {
				d.failAt(slipLine, "%s", slip.cause)
				return
			}
		}
	}
	d.failAt(line, "this is not valid YAML: %s", m[2])
}
