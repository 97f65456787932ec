package loose

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/tabletag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// files are the named files, by kind.
type files struct {
	tables   []casedir.Table
	deposits []deposit
	// parts are CSV files, which a pattern such as export/* brings along.
	parts []string
}

// A deposit's tld is empty if it is not known.
type deposit struct{ name, tld string }

// soleTLD returns the TLD of the deposits if they name just one.
func (f *files) soleTLD() (tld string) {
	for _, d := range f.deposits {
		if d.tld != "" && tld != "" && d.tld != tld {
			return ""
		}
		tld = max(tld, d.tld)
	}
	return tld
}

// identifyAll tells files apart by their content. One that is named twice counts once.
func identifyAll(ctx context.Context, names []string, options Options) (*files, error) {
	if len(names) == 0 {
		return nil, errors.New("name at least one IDN table or plain deposit")
	}
	found := &files{}
	var seen []fs.FileInfo
	var errs []error
	for _, name := range names {
		info, err := os.Stat(name)
		switch {
		case err != nil:
			err = errors.Unwrap(err)
		case slices.ContainsFunc(seen, func(other fs.FileInfo) bool { return os.SameFile(info, other) }):
		case info.IsDir():
			err = folderError(name)
		case !info.Mode().IsRegular():
			err = errors.New("not a regular file")
		default:
			seen, err = append(seen, info), found.identify(ctx, filepath.ToSlash(filepath.Clean(name)), options)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", name, err))
		}
	}
	for _, part := range found.parts {
		if !slices.ContainsFunc(found.deposits, func(d deposit) bool { return filepath.Dir(d.name) == filepath.Dir(part) }) {
			errs = append(errs, fmt.Errorf("%s: a CSV file is checked through the XML file of its deposit; name that", part))
		}
	}
	return found, errors.Join(errs...)
}

func folderError(name string) error {
	if _, err := os.Stat(filepath.Join(name, casedir.FileName)); err == nil {
		return fmt.Errorf("this is a case directory; \"rstsuite run --case=%s\" tests it", name)
	}
	return fmt.Errorf("this is a folder; name its files, as in %s", filepath.Join(name, "*.xml"))
}

// headSize is how many bytes are searched for the root element.
const headSize = 1 << 20

// rootName finds the root of a document that may be too faulty for a parser, which is for the test cases to say.
var rootName = regexp.MustCompile(`^(?s)(?:[^<]{0,8}|\s*)(?:(?:<!--.*?-->|<\?.*?>|<![A-Z][^<>]*>?|\]>)\s*)*<(?:[\w.-]+:)?([\w.-]+)`)

func (f *files) identify(ctx context.Context, name string, options Options) error {
	head, err := readHead(name, headSize)
	if err != nil {
		return err
	}
	root := ""
	// Without its zero bytes, the markup of UTF-16 is ASCII.
	if match := rootName.FindSubmatch(bytes.ReplaceAll(head, []byte{0}, nil)); match != nil {
		root = string(match[1])
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	switch {
	case extension == ".ryde", extension == ".sig":
		return errors.New(`a packed deposit needs its keys; "rstsuite init DIR" makes a case of it, or name the plain XML file`)
	case root == "lgr":
		return f.addTable(name, lgr.RFC7940, options)
	case extension == ".csv":
		f.parts = append(f.parts, name)
	case root == "deposit", bytes.HasPrefix(head, []byte("\x1f\x8b")) && holdsDeposit(ctx, name):
		f.addDeposit(ctx, name, options)
	case tablefile.Detect(head) != "":
		return f.addTable(name, "", options)
	case len(bytes.TrimSpace(head)) == 0:
		return errors.New("the file is empty")
	case filepath.Base(name) == casedir.FileName:
		return fmt.Errorf("this describes a case; \"rstsuite run --case=%s\" tests it", filepath.Dir(name))
	case root != "":
		return fmt.Errorf("its root element is <%.60s>, but an IDN table has <lgr> and a deposit <deposit>", root)
	default:
		return errors.New("this is neither an IDN table (RFC 7940, 4290 or 3743) nor a plain deposit (RFC 8909, as XML or gzipped XML)")
	}
	return nil
}

func readHead(name string, size int64) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, size))
}

func holdsDeposit(ctx context.Context, name string) bool {
	head, err := rde.PeekFile(ctx, name)
	return err == nil || head.Type != ""
}

func (f *files) addDeposit(ctx context.Context, name string, options Options) {
	tld := options.TLD
	if tld == "" {
		tld, _ = rde.PeekTLD(ctx, name) // What is wrong with a deposit is for the test cases to say.
	}
	f.deposits = append(f.deposits, deposit{name, normalTLD(tld)})
}

// normalTLD returns a TLD as a case has it, or "" if it is none. It may come to name a folder of reports.
func normalTLD(text string) string {
	if tld, err := idna2008.ToALabel(strings.ToLower(strings.Trim(text, "."))); err == nil && tldForm.MatchString(tld) {
		return tld
	}
	return ""
}

var tldForm = regexp.MustCompile(`^[a-z0-9][a-z0-9.-]{0,252}$`)

// addTable takes the format of a text table from its content.
func (f *files) addTable(name string, format lgr.Format, options Options) error {
	data, err := readHead(name, tablefile.MaxSize+1)
	if err != nil {
		return err
	}
	if format == "" {
		format = tablefile.Detect(data)
	}
	table := casedir.Table{File: name, Tag: options.Tag, Format: casedir.Format(format)}
	for _, rule := range options.Enforces {
		table.Enforces = append(table.Enforces, casedir.Rule(rule))
	}
	if table.Tag == "" {
		model, _ := tablefile.Read(name, data, format)
		var stated bool
		// An LGR that states no tag fails for that.
		if table.Tag, stated = tabletag.Of(name, data, model); !stated && model != nil && (format != lgr.RFC7940 || options.needTag) {
			return fmt.Errorf("the table does not state its language or script; give it, as in --tag=%s", table.Tag)
		}
	}
	f.tables = append(f.tables, table)
	return nil
}
