package houserules

import (
	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/online"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

var registries = rst.NewSubjects(rst.AreaIDN, online.Registries)

func init() {
	rst.Register(registries, rst.TestCase[*online.Registry]{
		ID:           "House03",
		Title:        "A new domain is its registrar's alone",
		Requirements: []string{"HOUSE-3"},
		Online:       func(*online.Registry) bool { return true },
		Run: func(t *rst.T, _ *online.Registry) {
			session := online.NewSession(t.Case())
			t.Cleanup(session.Close)
			t.Step("1", "another registrar does not see its authInfo", func() {
				created, err := session.Create(t.Context(), online.Domain{Label: online.UniqueLabel()})
				Expect(err).NotTo(HaveOccurred())
				Expect(created.Accepted()).To(BeTrue(), "the create got %v", created)

				info, err := session.Send(t.Context(), online.Command{
					XML:             `<info><info xmlns="urn:ietf:params:xml:ns:domain-1.0"><name>` + created.Name + `</name></info></info>`,
					SecondRegistrar: true,
				})
				Expect(err).NotTo(HaveOccurred())
				Expect(info.Code).To(BeElementOf(1000, 2201))
				Expect(info.Values("infData/authInfo")).To(BeEmpty())
			})
		},
	})
}
