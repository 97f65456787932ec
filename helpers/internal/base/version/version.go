// Package version names the build of rstsuite.
package version

import "runtime/debug"

const module = "github.com/rstsuite/rstsuite"

// stamped is set by the linker for a release; see the Makefile.
var stamped string

// String returns the version of this module within the running program.
func String() string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" {
				return m.Version
			}
		}
	}
	return "(devel)"
}
