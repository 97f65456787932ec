// Package idnconnect declares the test cases of plan idnconnect: one for each
// IDNConnect test vector, and one that tries the vectors on the registry.
package idnconnect

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idnconnect"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

var converters = rst.NewSubjects(rst.AreaIDNConnect, func(c *casedir.Case) ([]*idnconnect.Converter, error) {
	converter, err := idnconnect.NewConverter(c)
	if err != nil {
		return nil, err
	}
	return []*idnconnect.Converter{converter}, nil
})

func init() {
	for _, vector := range idnconnect.Vectors() {
		rst.Register(converters, rst.TestCase[*idnconnect.Converter]{
			ID:    "IDNConnect-" + vector.ID,
			Title: vector.Title,
			Plan:  casedir.PlanIDNConnect,
			Group: vector.Group,
			Run: func(t *rst.T, converter *idnconnect.Converter) {
				t.Check("1", "the converter gives the vector's result", func(ctx context.Context) []finding.Finding {
					return converter.Check(ctx, vector)
				})
			},
		})
	}
}
