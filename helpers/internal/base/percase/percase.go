// Package percase keeps what all test cases of one case share, such as its
// parsed tables, so that each is made once.
package percase

import (
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

// A Value is one T for each case. It is safe for concurrent use.
type Value[T any] struct{ build func(*casedir.Case) T }

// New returns a Value whose Ts come from build, each on first use.
func New[T any](build func(*casedir.Case) T) *Value[T] { return &Value[T]{build} }

// cases maps a *casedir.Case to a *sync.Map, and that each *Value[T] to a func() T.
var cases sync.Map

// Of returns the case's T: the same one in every call.
func (v *Value[T]) Of(c *casedir.Case) T {
	values, _ := cases.LoadOrStore(c, new(sync.Map))
	once, _ := values.(*sync.Map).LoadOrStore(v, sync.OnceValue(func() T { return v.build(c) }))
	return once.(func() T)()
}

// Forget frees all values of a case, in a process that goes on to other cases.
func Forget(c *casedir.Case) { cases.Delete(c) }
