package reference

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxHead is how many bytes of a reference LGR are searched for its metadata.
const MaxHead = 4 << 20

// A File is a reference LGR, known only by its metadata.
type File struct {
	Name          string
	Languages     []string
	Date, Version string
}

// ReadHead reads an LGR only as far as the end of its metadata. A file that
// breaks off after a language element is returned, so that it fails as the
// reference of that language alone.
func ReadHead(name string, in io.Reader) (File, error) {
	decoder := xml.NewDecoder(transform.NewReader(io.LimitReader(in, MaxHead), unicode.BOMOverride(unicode.UTF8.NewDecoder())))
	// What is wanted is ASCII, whatever encoding the file declares.
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	file := File{Name: name}
	switch err := file.readMeta(decoder); {
	case len(file.Languages) > 0:
		return file, nil
	case errors.Is(err, io.EOF):
		return file, errors.New("it is not an LGR")
	default:
		return file, err
	}
}

func (f *File) readMeta(decoder *xml.Decoder) error {
	for {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		start, _ := token.(xml.StartElement)
		name := start.Name.Local
		if name == "data" {
			return nil
		}
		if name != "language" && name != "date" && name != "version" {
			continue
		}
		var text string
		if err := decoder.DecodeElement(&text, &start); err != nil {
			return err
		}
		switch text = strings.TrimSpace(text); name {
		case "language":
			f.Languages = append(f.Languages, text)
		case "date":
			f.Date = text
		default:
			f.Version = text
		}
	}
}
