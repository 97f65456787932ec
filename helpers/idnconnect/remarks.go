package idnconnect

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/net/idna"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// remarks returns sentences on where a wrong result may come from.
func remarks(v Vector, mode casedir.ConverterMode, got string) []string {
	var sentences []string
	if v.operation == toUnicode && got == refused {
		sentences = append(sentences, "ToUnicode never fails: it returns a label that it cannot decode as it is.")
	}
	if got == "" {
		sentences = append(sentences, "A converter prints its result, and reports an error by a non-zero exit status.")
	}
	if standards := laterStandards(v, got); len(standards) > 0 {
		sentences = append(sentences, "That is the result under "+strings.Join(standards, " and ")+", but these vectors are for IDNA2003.")
	}

	if lax := (idna2003.Converter{AllowUnassigned: mode == casedir.ModeQuery}); sameResult(got, convert(lax, v)) {
		sentences = append(sentences, "The result fits IDNA2003 without the flag UseSTD3ASCIIRules, which the vectors need.")
	}
	other := casedir.ModeQuery
	if mode == other {
		other = casedir.ModeStored
	}
	if sameResult(got, v.expected(other)) {
		sentences = append(sentences, "The result would be right with --converter-mode="+string(other)+".")
	}
	return sentences
}

// laterStandards names those of IDNA2003's successors that give the result.
func laterStandards(v Vector, got string) []string {
	if !utf8.ValidString(v.input) {
		return nil
	}
	var standards []string
	if sameResult(got, byIDNA2008(v)) {
		standards = append(standards, "IDNA2008")
	}
	if isUTS46Result(v, got, false) {
		standards = append(standards, "UTS 46")
	} else if isUTS46Result(v, got, true) {
		standards = append(standards, "UTS 46 (transitional)")
	}
	return standards
}

// byIDNA2008 converts with no mapping, as RFC 5891 does.
func byIDNA2008(v Vector) string {
	labels := strings.Split(v.input, ".")
	for i, label := range labels {
		ascii, err := idna2008.ToALabel(label)
		if err != nil || forbiddenBecause(label) != "" {
			return refused
		}
		if labels[i] = ascii; v.operation == toUnicode {
			labels[i] = orRefused(idna2008.ToULabel(ascii))
		}
	}
	return strings.Join(labels, ".")
}

// newerUTS46 maps the vectors' code points that UTS 46 refuses for Unicode 15
// and maps for Unicode 17. Converters of both kinds are in use.
var newerUTS46 = strings.NewReplacer("\U0002F874", "\u5F53", "\u206A", "")

func isUTS46Result(v Vector, got string, transitional bool) bool {
	profile := idna.New(idna.MapForLookup(), idna.Transitional(transitional), idna.BidiRule(), idna.VerifyDNSLength(true))
	if v.operation == toASCII {
		return sameResult(got, orRefused(profile.ToASCII(v.input))) ||
			sameResult(got, orRefused(profile.ToASCII(newerUTS46.Replace(v.input))))
	}
	// Its ToUnicode gives a name even when it records an error.
	name, err := profile.ToUnicode(v.input)
	return sameResult(got, name) || got == refused && err != nil
}
