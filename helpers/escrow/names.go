package escrow

import (
	"context"
	"regexp"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

var (
	codeNoDeposit = finding.Declare(finding.Entry{
		Name:    "ESCROW_NO_DEPOSIT",
		Meaning: "The case has no full deposit.",
		Source:  "Data Escrow Test Area Specification, section 2.1.1, AGB1",
		Remedy:  "Put the .ryde and .sig files in the folder that escrow.dir names; subfolders are not searched. Name a deposit that is not packed yet in escrow.plain.",
	})
	codeNameFormat = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_FORMAT",
		Meaning: "A file among the deposits is not named {gTLD}_{YYYY-MM-DD}_{type}_S{#}_R{rev}.{ext}.",
		Source:  "Data Escrow Test Area Specification, section 5.8 (RS5)",
		Remedy:  "Move the file out if it is no part of a deposit. Otherwise pack the deposit again under the right name, since the tar archive and the XML file inside carry it too.",
	})
	codeNameTLD = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_TLD",
		Meaning: "The name of a deposit's file begins with another TLD than the case's.",
		Source:  "Data Escrow Test Area Specification, section 5.8, step 1",
		Remedy:  "Begin the name with the tld of case.yaml, as an A-label if it is internationalised.",
	})
	codeNameDate = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_DATE",
		Meaning: "The date in the name of a deposit's file is no day of the calendar.",
		Source:  "Data Escrow Test Area Specification, section 5.8, step 2",
		Remedy:  "Write the watermark's day as YYYY-MM-DD, with two digits each for the month and the day.",
	})
	codeNameTooOld = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_TOO_OLD",
		Meaning: "The deposit is dated more than 40 days before the day of the test.",
		Source:  "Data Escrow Test Area Specification, section 5.8, step 2",
		Remedy:  "Make a new deposit. To judge a stored one as of an earlier day, set date in case.yaml or give --date.",
	})
	codeNameFuture = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_FUTURE",
		Meaning: "The deposit is dated more than one day after the day of the test.",
		Source:  "rstsuite's own reading of the Data Escrow Test Area Specification, section 5.8, step 2",
		Remedy:  "Check the clock of the machine that made the deposit, and any date in case.yaml or --date.",
	})
	codeNameType = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_TYPE",
		Meaning: "The type in the name of a deposit's file is neither full nor diff.",
		Source:  "Data Escrow Test Area Specification, sections 5.8 and 6.8, step 3",
		Remedy:  "Write full or diff. ICANN's test takes no thin or incremental deposit, so move such files out of the folder.",
	})
	codeNamePart = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_PART",
		Meaning: "The part in the name of a deposit's file is not a number from 1 without leading zeros.",
		Source:  "Data Escrow Test Area Specification, section 5.8, step 4",
		Remedy:  "Number the parts S1, S2 and so on. A deposit that is not split is S1.",
	})
	codeNameRevision = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_REVISION",
		Meaning: "The revision in the name of a deposit's file is not a number from 0 without leading zeros.",
		Source:  "Data Escrow Test Area Specification, section 5.8, step 5",
		Remedy:  "Write R0 for the first attempt, and R1 when the deposit is first sent again.",
	})
	codeNameExtension = finding.Declare(finding.Entry{
		Name:    "ESCROW_NAME_EXTENSION",
		Meaning: "A deposit's file ends in neither .ryde nor .sig.",
		Source:  "Data Escrow Test Area Specification, section 5.8, step 6",
		Remedy:  "End a data file in .ryde, and name its signature x.sig, not x.ryde.sig. Move other files out of the folder.",
	})
)

// The date of a deposit may be this many days before the day of the test, and
// for the sake of time zones this many after.
const (
	maxAge   = 40
	maxAhead = 1
)

var plainNumber = regexp.MustCompile(`^(0|[1-9][0-9]*)$`)

// NameFormat checks that the deposit has files, and that each is named
// {gTLD}_{YYYY-MM-DD}_{type}_S{#}_R{rev}.{ext}. The other Name methods check
// the fields of the names that have this shape, in any letter case.
func (d *Deposit) NameFormat(context.Context) []finding.Finding {
	if !d.Exists() {
		example := ryde.Name{TLD: d.kase.TLD, Date: d.kase.Date.Format(time.DateOnly), Type: d.kind, Revision: "0"}
		return []finding.Finding{codeNoDeposit.Failf(
			"The folder holds no %s. Its files would have names such as %s and %s.",
			d.noun(), example.With(1, ryde.ExtData), example.With(1, ryde.ExtSignature)).At(d.kase.Escrow.Dir, 0)}
	}
	var found capped.Findings
	for _, file := range d.files {
		if !file.Shaped {
			found.Add(codeNameFormat.Failf(
				"The name %s is not of the form %s (RS5). Rename the file, or move it out of this folder.",
				file.Base, ryde.Pattern).At(d.place(file), 0))
		}
	}
	return found.List()
}

// eachName gathers what a check of one name reports.
func (d *Deposit) eachName(check func(ryde.Name) (f finding.Finding, faulty bool)) []finding.Finding {
	var found capped.Findings
	for _, file := range d.files {
		if f, faulty := check(file.Name); faulty && file.Shaped {
			found.Add(f.At(d.place(file), 0))
		}
	}
	return found.List()
}

// NameTLD checks that {gTLD} is the case's TLD, as an A-label.
func (d *Deposit) NameTLD(context.Context) []finding.Finding {
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		f := codeNameTLD.Failf("The name gives the TLD as %q, but it must be %q (RS5).", n.TLD, d.kase.TLD)
		if strings.HasPrefix(d.kase.TLD, "xn--") {
			f.Message += " An internationalised TLD is written as its A-label."
		}
		return f, n.TLD != d.kase.TLD
	})
}

// NameDate checks that {YYYY-MM-DD} is a date, at most 40 days before the day
// of the test and at most one day after it.
func (d *Deposit) NameDate(context.Context) []finding.Finding {
	day, ok := d.Date()
	if !ok {
		return d.nameCalendar()
	}
	const secondsPerDay = 24 * 60 * 60
	age, today := (d.kase.Date.Unix()-day.Unix())/secondsPerDay, d.kase.Date.Format(time.DateOnly)
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		if age < 0 {
			return codeNameFuture.Failf("The date %s is %d days after the day of the test, %s.",
				n.Date, -age, today), -age > maxAhead
		}
		return codeNameTooOld.Failf("The date %s is %d days before the day of the test, %s. A deposit may be at most %d days old.",
			n.Date, age, today, maxAge), age > maxAge
	})
}

func (d *Deposit) nameCalendar() []finding.Finding {
	_, ok := d.Date()
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		return codeNameDate.Failf("The name gives the date as %q, which is no day of the calendar in the form YYYY-MM-DD (RS5).", n.Date), !ok
	})
}

// NameType checks that {type} is "full", or for a differential deposit "diff".
func (d *Deposit) NameType(context.Context) []finding.Finding {
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		return codeNameType.Failf("The name gives the type as %q, but it must be %q or %q (RS5).",
			n.Type, ryde.TypeFull, ryde.TypeDiff), n.Type != d.kind
	})
}

// NamePart checks that {#} is a number from 1, with no leading zero.
func (d *Deposit) NamePart(context.Context) []finding.Finding {
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		return codeNamePart.Failf("The name gives the part as %q, but S must be followed by a number from 1, with no leading zero (RS5).",
			"S"+n.Part), !plainNumber.MatchString(n.Part) || n.Part == "0"
	})
}

// NameRevision checks that {rev} is a number from 0, with no leading zero.
func (d *Deposit) NameRevision(context.Context) []finding.Finding {
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		return codeNameRevision.Failf("The name gives the revision as %q, but R must be followed by a number from 0, with no leading zero (RS5).",
			"R"+n.Revision), !plainNumber.MatchString(n.Revision)
	})
}

// NameExtension checks that {ext} is "ryde" or "sig".
func (d *Deposit) NameExtension(context.Context) []finding.Finding {
	return d.eachName(func(n ryde.Name) (finding.Finding, bool) {
		return codeNameExtension.Failf("The name has the extension %q, but it must be %q for a data file and %q for its signature (RS5).",
			n.Ext, ryde.ExtData, ryde.ExtSignature), n.Ext != ryde.ExtData && n.Ext != ryde.ExtSignature
	})
}
