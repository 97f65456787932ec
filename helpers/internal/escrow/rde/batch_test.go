package rde

import (
	"bytes"
	"testing"
)

func TestObjectsOfABatchKeepTheirValuesWhateverTheirSize(t *testing.T) {
	text := func(object, value int) []byte { return bytes.Repeat([]byte{byte(object + value)}, 1+value%40) }
	b := newBatch()
	for _, values := range []int{1, 30, far + 50, 3 * batchValues} {
		for full := false; !full; {
			o := b.open()
			o.reset(new(Origin), 0)
			for i := range values {
				o.add(new(Property), o.keep(text(len(b.objects), i)))
			}
			o.add(&Property{Field: FieldEmail}, o.keep([]byte("last")))
			full = b.keep(o)
		}
		for n := range b.objects {
			o := &b.objects[n]
			for i, v := range o.Values[:values] {
				if !bytes.Equal(v.Text, text(n, i)) {
					t.Fatalf("of %d values, number %d of object %d is %q", values, i, n, v.Text)
				}
			}
			if string(o.Get(FieldEmail)) != "last" || o.Get(FieldCC) != nil {
				t.Fatalf("of %d values, the last of object %d is %q", values, n, o.Get(FieldEmail))
			}
		}
		b.empty()
	}
}
