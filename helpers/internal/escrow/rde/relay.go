package rde

import (
	"context"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A Listener follows a pass. Any of its functions may be nil. No two calls
// overlap, also among the listeners of one pass, and an object and its bytes
// are overwritten after the call and must not be changed.
type Listener struct {
	// Begin is called once, before the first object of the contents, or at the
	// end if there is none. The deposit holds what has been read so far.
	Begin func(*Deposit)
	// Objects sees the contents in batches, in the order that a [Visitor] does,
	// in a goroutine beside the reader. It must not look at the [Deposit], nor
	// at more of a [Path] than its name, depth and parent, since the reader goes
	// on changing them.
	Objects func([]Object)
	// Deleted sees each key of the deletes. Those of the XML come before Begin.
	// CSV files come in the archive's order, so theirs may follow the contents.
	Deleted func(*Object)
	// Attrs says that it reads [Object.Attrs], which may otherwise be left empty.
	Attrs bool
}

// Listen is like [Read], but overlaps the work on objects with reading the next
// ones. If a listener panics, so does Listen, where the caller can recover.
func Listen(ctx context.Context, walk ryde.Walk, schema *xsd.Schema, listeners ...Listener) (*Deposit, error) {
	r := newReader(schema, nil)
	if len(listeners) == 0 {
		return r.read(ctx, walk)
	}
	relay := newRelay(r, listeners)
	defer relay.close()
	r.visit, r.skipAttrs = relay.send, !slices.ContainsFunc(listeners, func(l Listener) bool { return l.Attrs })
	if slices.ContainsFunc(listeners, func(l Listener) bool { return l.Deleted != nil }) {
		r.deleted = relay.sendDeleted
	}
	deposit, err := r.read(ctx, walk)
	if err == nil && !relay.begun {
		relay.begin(deposit)
	}
	return deposit, err
}

// batches is the number that take turns between the two goroutines.
const batches = 6

// A relay takes objects from the reader's goroutine to that of the listeners.
type relay struct {
	reader     *reader
	listeners  []Listener
	begun      bool
	batch      *batch
	full, free chan *batch
	unseen     sync.WaitGroup // Counts the batches that are under way.
	panicked   any
}

func newRelay(reader *reader, listeners []Listener) *relay {
	r := &relay{reader: reader, listeners: listeners, full: make(chan *batch, batches), free: make(chan *batch, batches)}
	for range batches {
		r.free <- newBatch()
	}
	r.batch = <-r.free
	r.advance()
	go func() {
		for batch := range r.full {
			if r.panicked == nil {
				r.show(batch.objects)
			}
			batch.empty()
			r.free <- batch
			r.unseen.Done()
		}
	}()
	return r
}

func (r *relay) show(batch []Object) {
	defer func() { r.panicked = recover() }()
	for _, l := range r.listeners {
		if l.Objects != nil {
			l.Objects(batch)
		}
	}
}

func (r *relay) begin(d *Deposit) {
	r.begun = true
	for _, l := range r.listeners {
		if l.Begin != nil {
			l.Begin(d)
		}
	}
}

// advance has the reader put its next object together in the batch itself.
func (r *relay) advance() { r.reader.object = r.batch.open() }

// send adds the reader's object to the batch.
func (r *relay) send(d *Deposit, o *Object) {
	if !r.begun {
		r.begin(d)
	}
	if full := r.batch.keep(o); full {
		r.flush()
	} else {
		r.advance()
	}
}

func (r *relay) flush() {
	if len(r.batch.objects) > 0 {
		r.unseen.Add(1)
		r.full <- r.batch
		r.batch = <-r.free
		r.advance()
	}
}

// drain returns once the listeners have seen all objects.
func (r *relay) drain() {
	r.flush()
	r.unseen.Wait()
}

func (r *relay) sendDeleted(o *Object) {
	r.drain()
	for _, l := range r.listeners {
		if l.Deleted != nil {
			l.Deleted(o)
		}
	}
}

func (r *relay) close() {
	r.drain()
	close(r.full)
	if r.panicked != nil {
		panic(r.panicked)
	}
}
