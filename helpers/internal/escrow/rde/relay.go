package rde

// A batch is sent on when it has batchObjects objects or batchBytes bytes. The
// buffers of an object larger than reuseBytes are not kept for a later one.
const (
	batches      = 4
	batchObjects = 256
	batchBytes   = 1 << 20
	reuseBytes   = 16 << 10
)

// A Relay shows objects to a function in a goroutine of its own, in order, so
// that checking them overlaps with reading the next ones. That function must
// not look at the [Deposit], nor at more of a [Path] than its name, depth and
// parent, since the reader goes on changing them.
type Relay struct {
	batch      []Object
	size       int
	full, free chan []Object
	done       chan any // Gives what the goroutine panicked with, or nil.
}

// NewRelay starts a relay. The caller must call [Relay.Close].
func NewRelay(visit func(*Object)) *Relay {
	r := &Relay{full: make(chan []Object, batches), free: make(chan []Object, batches), done: make(chan any, 1)}
	for range batches {
		r.free <- make([]Object, 0, batchObjects)
	}
	r.batch = <-r.free
	go r.run(visit)
	return r
}

func (r *Relay) run(visit func(*Object)) {
	defer func() {
		panicked := recover()
		for batch := range r.full { // Only after a panic is any left.
			r.free <- batch[:0]
		}
		r.done <- panicked
	}()
	for batch := range r.full {
		for i := range batch {
			o := &batch[i]
			if visit(o); o.size() > reuseBytes {
				*o = Object{}
			}
		}
		r.free <- batch[:0]
	}
}

// Send takes the object that a [Visitor] was given, and leaves other content in it.
func (r *Relay) Send(o *Object) {
	if o.CSV { // A row's text is still the CSV reader's.
		for i := range o.Values {
			o.Values[i].Text = o.keep(o.Values[i].Text)
		}
	}
	r.size += o.size()
	r.batch = r.batch[:len(r.batch)+1]
	slot := &r.batch[len(r.batch)-1]
	*slot, *o = *o, *slot
	if len(r.batch) == batchObjects || r.size >= batchBytes {
		r.full <- r.batch
		r.batch, r.size = <-r.free, 0
	}
}

// Close returns once all objects have been seen. If the function has
// panicked, so does Close, where the caller can recover.
func (r *Relay) Close() {
	r.full <- r.batch
	close(r.full)
	if panicked := <-r.done; panicked != nil {
		panic(panicked)
	}
}
