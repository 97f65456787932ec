// Package tap lets a check listen to the one pass in which a deposit is read
// for all test cases, with no public API for it.
//
// A check declares a [Tap] as a package-level variable. As the pass over a
// deposit starts, each tap is asked for a listener, so it does not matter
// which test case comes first.
package tap

import (
	"context"
	"errors"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// A Deposit is a packed or plain deposit. Each error says why it cannot be
// read, in words that can follow "The deposit cannot be read: ".
type Deposit interface {
	Case() *casedir.Case
	Name() string
	IsFull() bool
	IsPlain() bool
	IsSealed() bool
	Files() []string
	// Date is the day in the names of its files, if they hold one.
	Date() (day time.Time, ok bool)
	// Revision is that in the names of its files, or a plain deposit's resend attribute.
	Revision(context.Context) int
	// Peers returns all deposits of the case, this one included: first the
	// full ones, then the others.
	Peers() []Deposit
	// Head reads no further than the watermark, so it vouches for nothing. A
	// tap may call it while it attaches.
	Head(context.Context) (rde.Head, error)
	// Outline makes the shared pass, unless that has been done.
	Outline(context.Context) (*rde.Deposit, error)
	// Session returns the taps that listened to the shared pass, likewise.
	Session(context.Context) (Session, error)
	// Reread makes a further pass.
	Reread(context.Context, ...rde.Listener) (*rde.Deposit, error)
}

// Of returns the inner side of an *escrow.Deposit. That package sets it, since
// this one cannot import it.
var Of func(deposit interface{ Name() string }) Deposit

// A Tap gathers a T from each deposit that it cares for.
type Tap[T any] struct{ index int }

var taps []func(context.Context, Deposit) (any, *rde.Listener)

// New declares a tap, and must be called while packages are initialised. For a
// deposit of no interest, attach returns a nil listener. It is called again if
// an interrupt has cut a pass short, so it must start from a fresh T.
func New[T any](attach func(context.Context, Deposit) (T, *rde.Listener)) *Tap[T] {
	taps = append(taps, func(ctx context.Context, d Deposit) (any, *rde.Listener) { return attach(ctx, d) })
	return &Tap[T]{len(taps) - 1}
}

// Heard returns what the tap has gathered from a deposit, and its outline,
// whose [rde.Deposit.Gap] says whether any object was missed.
func (t *Tap[T]) Heard(ctx context.Context, d Deposit) (gathered T, outline *rde.Deposit, err error) {
	session, err := d.Session(ctx)
	if err != nil {
		return gathered, nil, err
	}
	gathered, listened := session.gathered[t.index].(T)
	if !listened {
		return gathered, nil, errors.New("this check did not listen while it was read")
	}
	outline, err = d.Outline(ctx)
	return gathered, outline, err
}

// A Session is the taps that listen to one pass.
type Session struct {
	Listeners []rde.Listener
	gathered  map[int]any // by the index of a tap
}

// Attach asks each tap whether it listens to the pass that is about to start.
func Attach(ctx context.Context, d Deposit) Session {
	s := Session{gathered: map[int]any{}}
	for i, attach := range taps {
		if gathered, listener := attach(ctx, d); listener != nil {
			s.gathered[i], s.Listeners = gathered, append(s.Listeners, *listener)
		}
	}
	return s
}
