package escrow

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/internal/ryde"
)

// content is what the shared pass keeps of a deposit's members.
type content struct{}

func (d *Deposit) readContent(context.Context, ryde.Walk) *content { return new(content) }
