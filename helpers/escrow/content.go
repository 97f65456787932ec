package escrow

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/audit"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

var (
	codeProfile = finding.Declare(finding.Entry{
		Name:    "ESCROW_PROFILE_UNUSABLE",
		Meaning: "A schema in the folder of profile or extensions cannot be loaded, so the deposit was not validated.",
		Source:  "Data Escrow Test Area Specification, section 9.8, step 2",
		Remedy:  "Mend the schema at the file and line that the finding names, or add the schema that it imports to the folder.",
	})
	codeContentUnreadable = finding.Declare(finding.Entry{
		Name:    "ESCROW_CONTENT_UNREADABLE",
		Meaning: "The deposit's XML or CSV files could not be read to their end.",
		Source:  "rstsuite's own check",
		Remedy:  "For a packed deposit, see the findings of Verify. For a plain one, export or compress it again, and leave its files alone during the run.",
	})
	codeModel = finding.Declare(finding.Entry{
		Name:    "ESCROW_MODEL",
		Meaning: "The finding says whether the deposit uses the XML model, the CSV model or both.",
		Source:  "Data Escrow Test Area Specification, section 9.8, step 1; RFC 9022 section 2",
		Remedy:  "Nothing is needed: both models are allowed.",
	})
	codePreviousID = finding.Declare(finding.Entry{
		Name:    "ESCROW_PREVID_MISSING",
		Meaning: "A differential deposit has no prevId attribute.",
		Source:  "Data Escrow Test Area Specification, section 10.8, step 3b; RFC 8909 section 5.1",
		Remedy:  "Set prevId to the id of the deposit before this one.",
	})
	codeNoHeader = finding.Declare(finding.Entry{
		Name:    "ESCROW_HEADER_MISSING",
		Meaning: "The deposit has no header object.",
		Source:  "RFC 9022 section 5.9",
		Remedy:  "Begin the contents with an rdeHeader:header that gives the TLD and the number of objects of each kind in the registry.",
	})
	codeFollowsItself = finding.Declare(finding.Entry{
		Name:    "ESCROW_PREVID_IS_OWN_ID",
		Meaning: "A differential deposit names itself as the deposit that it follows.",
		Source:  "RFC 8909 section 5.1",
		Remedy:  "Give each deposit a new id, and keep the last one for the next deposit's prevId.",
	})
	codeWatermarkDate = finding.Declare(finding.Entry{
		Name:    "ESCROW_WATERMARK_DATE",
		Meaning: "The date of the watermark is not the date in the file name.",
		Source:  "Data Escrow Test Area Specification, section 9.8, step 3b",
		Remedy:  "Name the files after the watermark's day, not after the day on which they were made.",
	})
	codeWatermarkZone = finding.Declare(finding.Entry{
		Name:    "ESCROW_WATERMARK_ZONE",
		Meaning: "The watermark has an offset that puts it on another day in UTC than it is written with.",
		Source:  "RFC 8909 section 4.1",
		Remedy:  "Write the watermark in UTC, ending in Z, and name the files after that day.",
	})
	codeDeletesInFull = finding.Declare(finding.Entry{
		Name:    "ESCROW_DELETES_IN_FULL",
		Meaning: "A full deposit has a deletes element.",
		Source:  "Data Escrow Test Area Specification, section 9.8, step 3c; RFC 8909 section 5.1.3",
		Remedy:  "Have the exporter write deletes only in differential deposits: even an empty element fails a full one.",
	})
	codeDepositType = finding.Declare(finding.Entry{
		Name:    "ESCROW_DEPOSIT_TYPE",
		Meaning: "The deposit's type attribute is not FULL in a full deposit, or not DIFF in a differential one.",
		Source:  "Data Escrow Test Area Specification, sections 9.8 and 10.8, step 3a",
		Remedy:  "Make the attribute agree with the type in the file name. ICANN's test takes no deposit of the type INCR.",
	})
)

// content is what the shared pass keeps of a deposit's members.
type content struct {
	outline *rde.Deposit
	audit   *audit.Report // nil unless plan v2 judges the deposit
	session tap.Session
	// wantsHeader is false with a profile that has no header object.
	wantsHeader bool
	// err and failure say why there is no outline.
	err     error
	failure []finding.Finding
}

func (d *Deposit) readContent(ctx context.Context, walk ryde.Walk) *content {
	schema, err := d.schema()
	if err != nil {
		return &content{err: err, failure: []finding.Finding{codeProfile.Failf("The deposit could not be validated: %v.", err)}}
	}
	c := &content{session: tap.Attach(ctx, tapped{d})}
	c.wantsHeader = schema.Element(xsd.Name{Space: rde.NSHeader, Local: "header"}) != nil
	if d.IsFull() && d.kase.HasPlan(casedir.PlanV2) {
		if c.audit, c.err = audit.Run(ctx, walk, schema, d.kase, tap.Gathered[*audit.Rebuild](c.session), c.session.Listeners...); c.err == nil {
			c.outline = c.audit.Deposit
		}
	} else {
		c.outline, c.err = rde.Listen(ctx, walk, schema, c.session.Listeners...)
	}
	if c.err != nil {
		f := codeContentUnreadable.Failf("The deposit could not be validated: %v.", c.err)
		if pathErr, ok := errors.AsType[*fs.PathError](c.err); ok && d.IsPlain() {
			f = f.At(pathErr.Path, 0)
		}
		c.failure = []finding.Finding{f}
	}
	return c
}

// outline returns nil if the deposit or the profile is unreadable.
func (d *Deposit) outline(ctx context.Context) *rde.Deposit {
	if c := d.content(ctx); c != nil {
		return c.outline
	}
	return nil
}

// ContentModel says whether the deposit uses the XML model, the CSV model or both.
func (d *Deposit) ContentModel(ctx context.Context) []finding.Finding {
	o := d.outline(ctx)
	if o == nil || !o.XML.Complete() {
		return unread("The deposit's model")
	}
	model := "the XML model"
	// The EPP parameters have no CSV form, so they make no mix.
	inXML := func(t rde.Tally) bool { return !t.CSV && t.Kind != rde.EPPParams }
	if len(o.Tables) > 0 && slices.ContainsFunc(o.Tallies(), inXML) {
		model = "both the XML and the CSV model"
	} else if len(o.Tables) > 0 {
		model = "the CSV model"
	}
	return []finding.Finding{codeModel.Infof("The deposit uses %s.", model).At(o.File, 0)}
}

// ContentSchema checks that the XML file is well-formed UTF-8, and valid
// against the profile and the approved extensions. It remarks on a missing header.
func (d *Deposit) ContentSchema(ctx context.Context) []finding.Finding {
	c := d.content(ctx)
	if c == nil {
		return unread("The XML")
	} else if c.outline == nil {
		return slices.Clone(c.failure)
	}
	found := slices.Clone(c.outline.XML.Findings())
	if limit := c.outline.Limit; limit != nil {
		found = append(found, *limit)
	} else if o := c.outline; o.XML.Complete() && o.Root != nil && o.HeaderLine == 0 && c.wantsHeader {
		found = append(found, codeNoHeader.Warnf("The deposit has no header object. RFC 9022 section 5.9 wants one in every deposit.").At(o.File, o.Type.Line))
	}
	return found
}

// ContentCSV checks that each CSV file that the XML names is in the archive,
// and agrees with its checksum, RFC 4180 and the definition of its fields.
func (d *Deposit) ContentCSV(ctx context.Context) []finding.Finding {
	o := d.outline(ctx)
	if o == nil || !o.XML.Complete() && len(o.Tables) > 0 {
		return unread("Any CSV file")
	}
	return slices.Clone(o.CSV)
}

// ContentType checks that the type is FULL in a full deposit, and DIFF in a
// differential one.
func (d *Deposit) ContentType(ctx context.Context) []finding.Finding {
	o, want := d.outline(ctx), strings.ToUpper(d.kind)
	switch {
	case o == nil || o.Root == nil && !o.XML.Complete():
		return unread("The type")
	case d.isPlainIncremental():
		return []finding.Finding{codeDepositType.Warnf(
			"The deposit's type is %s. RFC 8909 allows that, but ICANN's test takes only %s and %s.", typeIncremental, typeFull, typeDiff).At(o.File, o.Type.Line)}
	case o.Type.Value != want:
		return failAt(o, o.Type.Line, codeDepositType, "The deposit's type is %.80q, but in a %s it must be %s.", o.Type.Value, d.noun(), want)
	}
	return nil
}

// ContentPreviousID checks that the deposit names the one that it follows.
func (d *Deposit) ContentPreviousID(ctx context.Context) []finding.Finding {
	switch o := d.outline(ctx); {
	case o == nil || o.Root == nil && !o.XML.Complete():
		return unread("The prevId attribute")
	case o.PreviousID.Value == "" && !d.isPlainIncremental():
		return failAt(o, o.PreviousID.Line, codePreviousID,
			"The deposit element has no prevId attribute. A differential deposit must give the id of the deposit that it follows.")
	case o.PreviousID.Value != "" && o.PreviousID.Value == o.ID.Value:
		return []finding.Finding{codeFollowsItself.Warnf(
			"The deposit's prevId is its own id, %.80q. It must be that of the deposit before it (RFC 8909 section 5.1).", o.ID.Value).At(o.File, o.ID.Line)}
	}
	return nil
}

// ContentWatermark checks that the date part of the watermark, as it is
// written, is the date in the file name.
func (d *Deposit) ContentWatermark(ctx context.Context) []finding.Finding {
	o := d.outline(ctx)
	if o == nil || o.Watermark.Line == 0 && !o.XML.Complete() {
		return unread("The watermark")
	}
	if d.IsPlain() {
		return append(watermarkZone(o), codeNotChecked.Infof("A plain deposit has no file name for its watermark to match.").At(o.File, 0))
	}
	mark, want := o.Watermark, d.files[0].Name.Date
	switch date, _, _ := strings.Cut(mark.Value, "T"); {
	case mark.Line == 0:
		return failAt(o, 0, codeWatermarkDate, "The deposit has no watermark to match the date in the file name.")
	case want == "":
		return failAt(o, mark.Line, codeWatermarkDate, "The file name has no date to match the watermark %.80q.", mark.Value)
	case date != want:
		return failAt(o, mark.Line, codeWatermarkDate, "The watermark is %.80q, but its date part must match the date in the file name, %s.", mark.Value, want)
	}
	return watermarkZone(o)
}

func watermarkZone(o *rde.Deposit) []finding.Finding {
	mark := o.Watermark
	if at, err := time.Parse(time.RFC3339, mark.Value); err == nil && at.UTC().Day() != at.Day() {
		return []finding.Finding{codeWatermarkZone.Warnf(
			"The watermark %.80s falls on another day in UTC, which RFC 8909 section 4.1 asks for: %s.",
			mark.Value, at.UTC().Format(time.DateOnly)).At(o.File, mark.Line)}
	}
	return nil
}

// ContentDeletes checks that the deposit has no deletes element.
func (d *Deposit) ContentDeletes(ctx context.Context) []finding.Finding {
	switch o := d.outline(ctx); {
	case o != nil && o.DeletesLine > 0:
		return failAt(o, o.DeletesLine, codeDeletesInFull, "A full deposit must have no deletes element, not even an empty one.")
	case o == nil || !o.XML.Complete():
		return unread("The absence of a deletes element")
	}
	return nil
}

// ObjectCounts returns the number of objects in the deposit's contents, by
// names such as "domain" and "domain (CSV)". It is nil if the deposit could not
// be read to its end.
func (d *Deposit) ObjectCounts(ctx context.Context) map[string]int {
	o := d.outline(ctx)
	if o == nil || !o.XML.Complete() {
		return nil
	}
	counts := map[string]int{}
	for _, tally := range o.Tallies() {
		name := tally.Kind.String()
		if tally.Kind == rde.Extension {
			name = fmt.Sprintf("%s of %s", name, tally.URI)
		}
		if tally.CSV {
			name += " (CSV)"
		}
		counts[name] += int(tally.Number)
	}
	return counts
}

func failAt(o *rde.Deposit, line int, code finding.Code, format string, args ...any) []finding.Finding {
	return []finding.Finding{code.Failf(format, args...).At(o.File, line)}
}

func unread(what string) []finding.Finding {
	return []finding.Finding{codeNotChecked.Infof("%s was not checked, as the XML could not be read that far.", what)}
}
