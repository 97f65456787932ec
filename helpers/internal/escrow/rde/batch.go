package rde

// What a batch has room for. Less would have the goroutines wake each other too often.
const (
	batchObjects = 1536
	batchValues  = 8192
	batchAttrs   = 1024
	batchText    = 192 << 10
	// A batch is full when it has less than this part left of any of them.
	batchSpare = 16
)

// A batch holds objects on their way from one processor to another. All their
// parts lie in a few blocks, in order, so that each processor fetches the other's
// cache lines ahead of need. An object that outgrows a block gets its own.
type batch struct {
	objects []Object
	values  []Value
	attrs   []Attr
	text    []byte
}

func newBatch() *batch {
	return &batch{
		make([]Object, 0, batchObjects), make([]Value, 0, batchValues), make([]Attr, 0, batchAttrs), make([]byte, 0, batchText),
	}
}

// open returns the place of the next object, whose buffers are the rest of each block.
func (b *batch) open() *Object {
	o := &b.objects[:len(b.objects)+1][len(b.objects)]
	o.Values, o.Attrs, o.text = b.values[len(b.values):], b.attrs[len(b.attrs):], b.text[len(b.text):]
	return o
}

// keep adds the object that was opened, and reports whether the batch is then full.
func (b *batch) keep(o *Object) (full bool) {
	b.objects = b.objects[:len(b.objects)+1]
	return len(b.objects) == batchObjects || take(&b.values, len(o.Values)) || take(&b.attrs, len(o.Attrs)) || take(&b.text, len(o.text))
}

// take marks n more items of a block as used, unless that leaves it full.
func take[T any](block *[]T, n int) (full bool) {
	used := len(*block) + n
	if full = used > cap(*block)-cap(*block)/batchSpare; !full {
		*block = (*block)[:used]
	}
	return full
}

// empty readies the batch for new objects.
func (b *batch) empty() {
	// Only the last object can have buffers of its own. Large ones must go.
	if b.objects[len(b.objects)-1].size() > batchText {
		clear(b.objects)
		clear(b.values[:cap(b.values)])
		clear(b.attrs[:cap(b.attrs)])
	}
	b.objects, b.values, b.attrs, b.text = b.objects[:0], b.values[:0], b.attrs[:0], b.text[:0]
}
