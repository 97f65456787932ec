package idnconnect

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
)

// A Converter is the IDNA2003 implementation under test: for each operation,
// the user's command or else the built-in converter.
type Converter struct {
	tld      string
	mode     casedir.ConverterMode
	programs map[operation]*program
}

// NewConverter returns the converter that the case's flags name. It runs
// nothing, and fails only on a command line that cannot be split into words.
func NewConverter(c *casedir.Case) (*Converter, error) {
	converter := &Converter{tld: c.TLD, mode: c.Converter.Mode, programs: map[operation]*program{}}
	for _, given := range []struct {
		operation  operation
		flag, line string
	}{
		{toASCII, "--to-ascii", c.Converter.ToASCII},
		{toUnicode, "--to-unicode", c.Converter.ToUnicode},
	} {
		if given.line == "" {
			continue
		}
		words, err := splitWords(given.line, backslashEscapes)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", given.flag, err)
		}
		converter.programs[given.operation] = &program{
			operation: given.operation,
			flag:      given.flag,
			command:   command{words: words, dir: c.Converter.Dir, timeout: converterTimeout},
		}
	}
	return converter, nil
}

// Name returns the TLD, under which the results are reported.
func (c *Converter) Name() string { return c.tld }

// Check converts the input of one of [Vectors] and judges the result.
func (c *Converter) Check(ctx context.Context, v Vector) []finding.Finding {
	var got answer
	var findings []finding.Finding
	if program := c.programs[v.operation]; program != nil {
		got = program.answer(ctx, v)
		runlog.Printf(ctx, "%s of %s by %s: %s", v.operation, quote(v.input), program.command, got)
	} else {
		got.result = convert(reference(c.mode), v)
		runlog.Printf(ctx, "%s of %s by the built-in converter: %s", v.operation, quote(v.input), got)
		if len(c.programs) > 0 {
			findings = append(findings, codeBuiltIn.Infof(
				"No command was given for %s, so this vector tested the built-in converter.", v.operation))
		}
	}
	return append(findings, judge(v, c.mode, got)...)
}

// reference returns the built-in converter, with the flags that the vectors assume.
func reference(mode casedir.ConverterMode) idna2003.Converter {
	return idna2003.Converter{UseSTD3ASCIIRules: true, AllowUnassigned: mode == casedir.ModeQuery}
}

func convert(converter idna2003.Converter, v Vector) string {
	if v.operation == toUnicode {
		return converter.ToUnicode(v.input)
	}
	return orRefused(converter.ToASCII(v.input))
}

func orRefused(result string, err error) string {
	if err != nil {
		return refused
	}
	return result
}
