package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxLabelLine is how many bytes of an input line are kept. A longer line is
// far too long for a label.
const maxLabelLine = 4096

func labelCommand() *cobra.Command {
	var (
		variants bool
		enforces []string
		rules    string
	)
	cmd := &cobra.Command{
		Use:   "label TABLE",
		Short: "Judge labels by an IDN table",
		Long: `Read one label a line from standard input, as a U-label or an A-label, and print
the label, its disposition and the reason, with tabs between them.

Only the table's own rules apply (RFC 7940 section 8). The table may be in the
format of RFC 7940, RFC 4290 or RFC 3743.`,
		Example: `  echo 'col·legi' | rstsuite label idn/ca.xml
  rstsuite label --variants --enforces=idna2008 idn/zh.txt < labels.txt`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			table, err := loadLabelTable(args[0], enforces, rules)
			if err != nil {
				return err
			}
			judge := labelJudge{table: table, variants: variants, out: bufio.NewWriter(cmd.OutOrStdout()), remarks: cmd.ErrOrStderr()}
			return judge.run(cmd.Context(), cmd.InOrStdin())
		},
	}
	cmd.Flags().BoolVar(&variants, "variants", false, "add each variant label on an indented line")
	cmd.Flags().StringSliceVar(&enforces, "enforces", nil, "for a text table, the `LIST` of IDNA2008 rules that it enforces, as in case.yaml")
	cmd.Flags().StringVar(&rules, "rules", "", "for a text table, an LGR `FILE` with its further rules, as in case.yaml")
	return cmd
}

func loadLabelTable(path string, enforced []string, rulesPath string) (*lgr.Table, error) {
	enforces, err := lgr.ParseEnforces(enforced...)
	if err != nil {
		return nil, fmt.Errorf("--enforces: %w", err)
	}
	table, err := readSoundTable(path, "")
	if err != nil {
		return nil, err
	}
	if table.Format == lgr.RFC7940 && (enforces != 0 || rulesPath != "") {
		return nil, fmt.Errorf("%s is an LGR, which states all of its rules itself; --enforces and --rules are for text tables", path)
	}
	var rules *lgr.Table
	if rulesPath != "" {
		if rules, err = readSoundTable(rulesPath, lgr.RFC7940); err != nil {
			return nil, err
		}
	}
	return table.WithPolicy(enforces, rules), nil
}

// readSoundTable refuses a faulty table (RFC 7940 section 4), unless all that
// it lacks is the header of RFC 3743, which bears on no label.
func readSoundTable(path string, format lgr.Format) (*lgr.Table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, tablefile.MaxSize+1))
	if err != nil {
		return nil, err
	}
	table, findings := tablefile.Read(path, data, format)
	var faults []string
	for _, f := range findings {
		if f.Severity == finding.Fail && !f.Is(tablefile.CodeNoVersion) && !f.Is(tablefile.CodeUnlistedReference) {
			faults = append(faults, escape.Line(f.String()))
		}
	}
	if faults != nil {
		return nil, fmt.Errorf("the table cannot be used:\n%s", strings.Join(faults, "\n"))
	}
	return table, nil
}

// A labelJudge prints the dispositions of labels.
type labelJudge struct {
	table    *lgr.Table
	variants bool
	out      *bufio.Writer
	remarks  io.Writer
}

func (j labelJudge) run(ctx context.Context, input io.Reader) error {
	in := labelInput(input)
	for ctx.Err() == nil {
		line, err := readLabelLine(in)
		if text := strings.Trim(line, " \t\uFEFF"); text != "" {
			j.judge(ctx, text, len(line) > maxLabelLine)
		}
		// Someone may be waiting for this answer before they send more.
		if in.Buffered() == 0 || err != nil {
			if err := j.out.Flush(); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return ctx.Err()
		} else if err != nil {
			return fmt.Errorf("reading labels: %w", err)
		}
	}
	return errors.Join(ctx.Err(), j.out.Flush())
}

// labelInput converts input that begins with the byte-order mark of UTF-16.
func labelInput(input io.Reader) *bufio.Reader {
	in := bufio.NewReader(input)
	if first, _ := in.Peek(1); len(first) == 1 && first[0] >= 0xFE {
		return bufio.NewReader(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	}
	return in
}

// readLabelLine reads up to a CR or an LF, and keeps at most one byte more than maxLabelLine.
func readLabelLine(in *bufio.Reader) (string, error) {
	var line []byte
	for {
		b, err := in.ReadByte()
		if err != nil || b == '\n' || b == '\r' {
			return string(line), err
		}
		if len(line) <= maxLabelLine {
			line = append(line, b)
		}
	}
}

func (j labelJudge) judge(ctx context.Context, text string, cut bool) {
	if cut {
		j.print("", text[:min(len(text), idna2008.MaxLabelLength)]+"...", lgr.Invalid, fmt.Sprintf("the line has more than %d bytes", maxLabelLine))
		return
	}
	decoded, err := idna2008.ToULabel(text)
	switch {
	case !utf8.ValidString(text):
		j.print("", text, lgr.Invalid, "the line is not UTF-8")
	case err != nil || idna2008.HasACEPrefix(text) && idna2008.IsASCII(decoded):
		j.print("", text, lgr.Invalid, "it begins with xn-- but is not the Punycode of a non-ASCII label")
	default:
		result := j.table.Evaluate([]rune(decoded))
		j.print("", text, result.Disposition, labelReason([]rune(decoded), result, j.variants && j.table.DuplicatesItself([]rune(decoded))))
		if j.variants {
			j.listVariants(ctx, decoded)
		}
	}
}

func (j labelJudge) listVariants(ctx context.Context, label string) {
	for variant, err := range j.table.Variants([]rune(label)) {
		if err != nil {
			_ = j.out.Flush() // A failure shows again at the next flush.
			fmt.Fprintf(j.remarks, "%s: %v\n", shownLabel(label), err)
		}
		if err != nil || ctx.Err() != nil {
			return
		}
		j.print("  ", string(variant.Label), variant.Disposition, labelReason(variant.Label, variant.Result, variant.Duplicate))
	}
}

// labelReason adds what IDNA2008 has against a label that the table lets through.
func labelReason(label []rune, result lgr.Result, duplicate bool) string {
	reason := result.Reason()
	if duplicate {
		reason += "; the table makes this label in more than one way, an error by RFC 7940 section 8.4"
	}
	if result.Disposition == lgr.Invalid {
		return reason
	}
	var breaches []string
	for _, violation := range idna2008.Check(label, ucd.Latest) {
		breach := violation.Rule.String()
		if violation.Rule != idna2008.RuleLength {
			breach += fmt.Sprintf(" (%U at position %d)", label[violation.Index], violation.Index+1)
		}
		breaches = append(breaches, breach)
	}
	if len(breaches) > 0 {
		reason += "; but IDNA2008 forbids the label: " + strings.Join(breaches, "; ")
	}
	return reason
}

func (j labelJudge) print(indent, label, disposition, reason string) {
	fmt.Fprintf(j.out, "%s%s\t%s\t%s\n", indent, shownLabel(label), escape.Line(disposition), escape.Line(reason))
}

// shownLabel makes a label safe to print. The two joiners stay as they are,
// since good labels hold them.
func shownLabel(label string) string {
	var shown strings.Builder
	for {
		at := strings.IndexAny(label, "\u200C\u200D")
		if at < 0 {
			return shown.String() + escape.Line(label)
		}
		joiner, size := utf8.DecodeRuneInString(label[at:])
		shown.WriteString(escape.Line(label[:at]) + string(joiner))
		label = label[at+size:]
	}
}
