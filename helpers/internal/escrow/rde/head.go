package rde

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// A Head is what the start of its XML says of a deposit. What it does not say is empty.
type Head struct{ Type, ID, PreviousID, Watermark string }

// Head returns the same as [Peek] does for the deposit.
func (d *Deposit) Head() Head {
	return Head{d.Type.Value, d.ID.Value, d.PreviousID.Value, d.Watermark.Value}
}

// ErrNoDeposit says that an XML file has another root than that of a deposit.
var ErrNoDeposit = errors.New("the root element is not deposit")

// Peek reads a deposit's XML up to its watermark, and validates nothing.
func Peek(xml io.Reader) (head Head, err error) {
	scanner := xmlscan.New(xml, xmlscan.Options{})
	if !nextStart(scanner) || scanner.Name().Local != "deposit" {
		return head, cmp.Or(scanner.Err(), ErrNoDeposit)
	}
	attributes := map[string]*string{"type": &head.Type, "id": &head.ID, "prevId": &head.PreviousID}
	for _, attr := range scanner.Attrs() {
		if field := attributes[attr.Raw]; field != nil {
			*field = strings.TrimSpace(string(attr.Value))
		}
	}
	if nextStart(scanner) && scanner.Name().Local == "watermark" {
		head.Watermark = ryde.TextOf(scanner)
	}
	return head, scanner.Err()
}

// PeekFile is like [Peek], for a file that may be gzipped.
func PeekFile(ctx context.Context, path string) (Head, error) {
	file := ryde.OpenPlain(ctx, path)
	defer file.Close()
	return Peek(file)
}

// PeekResend returns the resend attribute of a file that may be gzipped, or 0
// if it has none that can be read.
func PeekResend(ctx context.Context, path string) int {
	file := ryde.OpenPlain(ctx, path)
	defer file.Close()
	if scanner := xmlscan.New(file, xmlscan.Options{}); nextStart(scanner) {
		for _, attr := range scanner.Attrs() {
			if attr.Raw == "resend" {
				number, _ := strconv.Atoi(strings.TrimSpace(string(attr.Value)))
				return number
			}
		}
	}
	return 0
}

// PeekTLD returns the TLD in the header of a file that may be gzipped, or "" if
// there is none. It reads no further than needed.
func PeekTLD(ctx context.Context, path string) (string, error) {
	file := ryde.OpenPlain(ctx, path)
	defer file.Close()
	scanner := xmlscan.New(file, xmlscan.Options{})
	for nextStart(scanner) {
		if scanner.Name() == (xmlscan.Name{Space: NSHeader, Local: "tld"}) {
			return ryde.TextOf(scanner), scanner.Err()
		}
	}
	return "", scanner.Err()
}

func nextStart(scanner *xmlscan.Scanner) bool {
	for {
		if token := scanner.Next(); token == xmlscan.Start || token == xmlscan.Done {
			return token == xmlscan.Start
		}
	}
}
