package ucd

import "testing"

func TestPropertySetIn(t *testing.T) {
	for _, tt := range []struct {
		property, value string
		point           rune
		version         Version
		has, doubtful   bool
	}{
		{"gc", "Lo", 0x10D0, V(6, 3), true, false},
		{"gc", "Lo", 0x10D0, V(10, 0), true, false},
		{"gc", "Lo", 0x10D0, V(11, 0), false, false},
		{"gc", "LC", 0x10D0, V(10, 0), false, false},
		{"gc", "Mc", 0x19B0, V(7, 0), true, false},
		{"gc", "Mc", 0x19B0, V(8, 0), false, false},
		{"gc", "Lo", 0x13A0, V(7, 0), true, false},
		{"Lower", "N", 0x10D0, V(6, 3), true, false},
		{"scx", "Zinh", 0x0301, V(15, 1), true, false},
		{"scx", "Zinh", 0x0301, Latest, false, false},
		{"scx", "Latn", 'a', V(5, 2), true, true},
		{"jt", "T", 0x064E, V(6, 3), true, false},
		{"jt", "U", 'a', V(6, 3), true, false},
		{"InSC", "Other", 'a', V(11, 0), true, false},
		{"ccc", "9", 0x094D, V(5, 2), true, false},
		{"jg", "Beh", 0x062A, Latest, true, false},
		{"jg", "Beh", 0x062A, V(11, 0), true, false},
		{"jg", "Beh", 0x062A, V(9, 0), true, true},
		{"jg", "Yeh", 0x0620, V(15, 1), true, false},
		{"jg", "Yeh", 0x0620, V(16, 0), false, false},
		{"jg", "Kashmiri_Yeh", 0x0620, V(15, 1), false, false},
		{"jg", "No_Joining_Group", 'a', V(11, 0), true, false},
	} {
		set, doubtful, err := PropertySetIn(tt.property, tt.value, tt.version)
		if err != nil || set.Contains(tt.point) != tt.has || doubtful.Contains(tt.point) != tt.doubtful {
			t.Errorf("%s:%s of %U in %s: got %t, doubtful %t, %v", tt.property, tt.value, tt.point, tt.version, set.Contains(tt.point), doubtful.Contains(tt.point), err)
		}
	}
}
