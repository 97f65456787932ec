// Package ucd answers questions about code points from the Unicode Character
// Database, version 17, and about the letters of languages from CLDR.
//
// Go's own tables lag behind, and lack most of these properties. The data here
// is that of package generated; each table is decoded when it is first used.
// Property values are the UCD's short aliases, such as "Mn" and "AL".
// Everything is safe for concurrent use, and the slices that are returned are
// shared: do not modify them.
package ucd
