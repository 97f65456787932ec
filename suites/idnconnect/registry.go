package idnconnect

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/idnconnect"
	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

var registries = rst.NewSubjects(rst.AreaIDNConnect, online.Registries)

func init() {
	rst.Register(registries, rst.TestCase[*online.Registry]{
		ID:     "IDNConnect-registry",
		Title:  "The registry refuses the hostile labels",
		Plan:   casedir.PlanIDNConnect,
		Online: func(*online.Registry) bool { return true },
		Run: func(t *rst.T, _ *online.Registry) {
			session := idnconnect.NewSession(t.Case())
			t.Cleanup(session.Close)
			t.Check("1", "each label that IDNA2008 forbids is refused", session.HostileLabelFindings)
			t.Check("2", "a good label that is sent in the same way is accepted", session.GoodLabelFindings)
		},
	})
}
