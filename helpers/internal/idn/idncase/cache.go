package idncase

import (
	"crypto/sha256"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

const (
	// maxCachedWeight bounds the parsed files that outlive their case. A unit is
	// about 100 bytes, and all of ICANN's reference LGRs weigh two thirds of this.
	maxCachedWeight = 400_000
	// warmSearches is the number of searches that keep their automata.
	warmSearches = 3
)

// A parsedFile is what comes of a file's content, whichever case it is in.
type parsedFile struct {
	sum    [sha256.Size]byte
	format casedir.Format
	name   string // by which the model and the findings call it
	weight int

	model    *lgr.Table // nil if nothing can be made of it
	findings []finding.Finding
	search   *witness.Search
}

// A cache keeps the latest parsed files and searches, each list with the most recent last.
type cache struct {
	mu       sync.Mutex
	files    []*parsedFile
	searches []*witness.Search
}

// recent is shared by all cases of the process.
var recent cache

// parse reads a table, unless the same content was read before under the same
// name or, with anyName, under any.
func (c *cache) parse(name string, format casedir.Format, data []byte, anyName bool) *parsedFile {
	file := &parsedFile{sum: sha256.Sum256(data), format: format, name: name, weight: 1 + len(data)/100}
	c.mu.Lock()
	defer c.mu.Unlock()
	if at := slices.IndexFunc(c.files, func(f *parsedFile) bool {
		return f.sum == file.sum && f.format == format && (anyName || f.name == name)
	}); at >= 0 {
		file = c.files[at]
		c.files = append(slices.Delete(c.files, at, at+1), file)
		return file
	}
	if file.model, file.findings = tablefile.Read(name, data, lgr.Format(format)); file.model != nil {
		file.search = witness.New(file.model)
		for i := range file.model.Entries {
			file.weight += 1 + len(file.model.Entries[i].Variants)
		}
	}
	c.files = append(c.files, file)
	weight := 0
	for at, f := range slices.Backward(c.files) {
		if weight += f.weight; weight > maxCachedWeight {
			c.files = slices.Delete(c.files, 0, at+1)
			break
		}
	}
	return file
}

// use notes that a search is about to be used, and releases the one that has rested longest.
func (c *cache) use(search *witness.Search) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.searches = append(slices.DeleteFunc(c.searches, func(s *witness.Search) bool { return s == search }), search)
	if len(c.searches) > warmSearches {
		c.searches[0].Release()
		c.searches = slices.Delete(c.searches, 0, 1)
	}
}
