package escrow

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

var (
	codeTarDamaged = finding.Declare(finding.Entry{
		Name:    "ESCROW_TAR_DAMAGED",
		Meaning: "The decrypted file is not a tar archive, is cut short or has a damaged header.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-2",
		Remedy:  "Use tar even for a single file, and do not gzip the archive: OpenPGP compresses it.",
	})
	codeTarRepeated = finding.Declare(finding.Entry{
		Name:    "ESCROW_TAR_MEMBER_REPEATED",
		Meaning: "The tar archive has two members of one name.",
		Source:  "rstsuite's own check",
		Remedy:  "Create the archive anew each time, without appending to an old one, and name each file once.",
	})
	codeTarEnd = finding.Declare(finding.Entry{
		Name:    "ESCROW_TAR_END",
		Meaning: "The tar archive lacks its end marker, or more data follows the marker.",
		Source:  "POSIX, the ustar format of pax",
		Remedy:  "Close the tar writer before the encryption ends, and do not join archives.",
	})
	codeXMLInFolder = finding.Declare(finding.Entry{
		Name:    "ESCROW_XML_IN_SUBDIRECTORY",
		Meaning: "The deposit's XML file is in a folder of the tar archive.",
		Source:  "Data Escrow Test Area Specification, section 7.8",
		Remedy:  "Add the file from within its folder, as with tar -C FOLDER.",
	})
	codeXMLMissing = finding.Declare(finding.Entry{
		Name:    "ESCROW_XML_MISSING",
		Meaning: "The tar archive has no XML file that is named as the deposit.",
		Source:  "Data Escrow Test Area Specification, section 2.1.2, RS4-1",
		Remedy:  "Name the XML file as part S1, with the extension xml, and pack the deposit again.",
	})
)

// Archive checks that the decrypted file is an intact tar archive whose top
// level has an XML file that is named as the first part.
func (d *Deposit) Archive(ctx context.Context) []finding.Finding {
	return append(d.tarFindings(ctx), d.missingXML(ctx)...)
}

func (d *Deposit) tarFindings(ctx context.Context) []finding.Finding {
	p := d.read(ctx)
	if found := d.failure(p.err, stageUntar); found != nil {
		return found
	} else if p.err != nil {
		return d.notChecked("The tar archive")
	}
	var found []finding.Finding
	for _, name := range p.Repeated {
		found = append(found, codeTarRepeated.Failf(
			"The tar archive holds %s more than once, so it is unclear which is meant.", name))
	}
	if p.Unterminated {
		found = append(found, codeTarEnd.Warnf("The tar archive lacks the zero blocks that mark its end, so later members may have been lost."))
	}
	if p.Trailing {
		found = append(found, codeTarEnd.Warnf("More data follows the end of the tar archive. It is ignored, as tar ignores it."))
	}
	return d.aboutMessage(found...)
}

func (d *Deposit) missingXML(ctx context.Context) []finding.Finding {
	p, want := d.read(ctx), d.innerName("xml")
	if p.err != nil || p.HasXML {
		return nil
	}
	for _, name := range p.OtherXML {
		if ryde.Fold(path.Base(name)) == ryde.Fold(want) {
			return d.aboutMessage(codeXMLInFolder.Failf(
				"The tar archive has the XML file as %s, but it must not be in any subdirectory.", name))
		}
	}
	holds := "It holds no file at all."
	if names := append(slices.Clone(p.OtherXML), p.Others...); len(names) > 0 {
		slices.Sort(names)
		holds = "Among its members are " + strings.Join(slices.Compact(names), ", ") + "."
	}
	return d.aboutMessage(codeXMLMissing.Failf("The tar archive has no file %s (RS4-1). %s", want, holds))
}
