package escrow

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/audit"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// content is what the shared pass keeps of a deposit's members.
type content struct {
	outline *rde.Deposit
	audit   *audit.Report // nil unless plan v2 judges the deposit
	// failure says why there is no outline.
	failure []finding.Finding
}

func (d *Deposit) readContent(ctx context.Context, walk ryde.Walk) *content {
	c := new(content)
	schema, err := d.schema()
	switch {
	case err != nil:
		c.failure = []finding.Finding{finding.Failf("ESCROW_PROFILE_UNUSABLE", "The deposit could not be validated: %v.", err)}
		return c
	case d.IsFull() && d.kase.HasPlan(casedir.PlanV2):
		if c.audit, err = audit.Run(ctx, walk, schema, d.kase); err == nil {
			c.outline = c.audit.Deposit
		}
	default:
		c.outline, err = rde.Read(ctx, walk, schema, nil)
	}
	if err != nil {
		c.failure = []finding.Finding{finding.Failf("ESCROW_CONTENT_UNREADABLE", "The deposit could not be validated: %v.", err)}
	}
	return c
}

// schema loads the case's profile, and lists its files among the inputs.
func (d *Deposit) schema() (*xsd.Schema, error) {
	folder := func(name string) string {
		if name == "" {
			return ""
		}
		return d.kase.Path(name)
	}
	schema, err := profile.Load(folder(d.kase.Escrow.Profile), folder(d.kase.Escrow.Extensions))
	if err != nil {
		return nil, err
	}
	for _, file := range schema.Files() {
		name := file.Path
		if within, err := filepath.Rel(d.kase.Dir, name); err == nil && filepath.IsLocal(within) {
			name = within
		}
		d.kase.RecordInput(filepath.ToSlash(name), file.SHA256)
	}
	return schema, nil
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
	return []finding.Finding{finding.Infof("ESCROW_MODEL", "The deposit uses %s.", model).At(o.File, 0)}
}

// ContentSchema checks that the XML file is well-formed UTF-8, and valid
// against the profile and the approved extensions.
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
	case o.Type.Value != want:
		return failAt(o, o.Type.Line, "ESCROW_DEPOSIT_TYPE", "The deposit's type is %.80q, but in a %s it must be %s.", o.Type.Value, d.noun(), want)
	}
	return nil
}

// ContentPreviousID checks that the deposit names the one that it follows.
func (d *Deposit) ContentPreviousID(ctx context.Context) []finding.Finding {
	switch o := d.outline(ctx); {
	case o == nil || o.Root == nil && !o.XML.Complete():
		return unread("The prevId attribute")
	case o.PreviousID.Value == "":
		return failAt(o, o.PreviousID.Line, "ESCROW_PREVID_MISSING",
			"The deposit element has no prevId attribute. A differential deposit must give the id of the deposit that it follows.")
	}
	return nil
}

// ContentWatermark checks that the date part of the watermark, as it is
// written, is the date in the file name.
func (d *Deposit) ContentWatermark(ctx context.Context) []finding.Finding {
	const code = "ESCROW_WATERMARK_DATE"
	o := d.outline(ctx)
	if o == nil || o.Watermark.Line == 0 && !o.XML.Complete() {
		return unread("The watermark")
	}
	mark, want := o.Watermark, d.files[0].Name.Date
	switch date, _, _ := strings.Cut(mark.Value, "T"); {
	case mark.Line == 0:
		return failAt(o, 0, code, "The deposit has no watermark to match the date in the file name.")
	case want == "":
		return failAt(o, mark.Line, code, "The file name has no date to match the watermark %.80q.", mark.Value)
	case date != want:
		return failAt(o, mark.Line, code, "The watermark is %.80q, but its date part must match the date in the file name, %s.", mark.Value, want)
	}
	if at, err := time.Parse(time.RFC3339, mark.Value); err == nil && at.UTC().Format(time.DateOnly) != want {
		return []finding.Finding{finding.Warnf("ESCROW_WATERMARK_ZONE",
			"The watermark %.80s matches the file name as it is written, but falls on %s in UTC, which RFC 8909 section 4.1 asks for.",
			mark.Value, at.UTC().Format(time.DateOnly)).At(o.File, mark.Line)}
	}
	return nil
}

// ContentDeletes checks that the deposit has no deletes element.
func (d *Deposit) ContentDeletes(ctx context.Context) []finding.Finding {
	switch o := d.outline(ctx); {
	case o != nil && o.DeletesLine > 0:
		return failAt(o, o.DeletesLine, "ESCROW_DELETES_IN_FULL", "A full deposit must have no deletes element, not even an empty one.")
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

func failAt(o *rde.Deposit, line int, code, format string, args ...any) []finding.Finding {
	return []finding.Finding{finding.Failf(code, format, args...).At(o.File, line)}
}

func unread(what string) []finding.Finding {
	return []finding.Finding{finding.Infof(codeNotChecked, "%s was not checked, as the XML could not be read that far.", what)}
}
