package testlabel

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// Valid returns TL4 alone: an IDN that the registry must accept.
func (b *Builder) Valid(ctx context.Context) Label {
	return b.accepted(ctx, "TL4", "only listed code points", witness.And())
}
