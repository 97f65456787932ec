package casedir

import "strings"

// Escrow is the escrow section. Its optional paths are empty when not given.
type Escrow struct {
	// Dir holds the .ryde and .sig files. If it is empty, which case.yaml cannot
	// say, the case has only its plain deposits and none is missed.
	Dir string
	// Plain names the XML files of deposits that are not packed.
	Plain FileList
	// RegistryKey is public and DecryptionKey private.
	RegistryKey, DecryptionKey string
	// AgentKey is the escrow agent's public key.
	AgentKey string
	// Profile is a folder of schemas that replaces the built-in profile, and
	// Extensions one that adds to it.
	Profile, Extensions string

	DataModel DataModel
	HostModel HostModel
	// RepositoryIDs, RegistrarIDs and EPPExtensionURIs name IANA's lists.
	RepositoryIDs, RegistrarIDs, EPPExtensionURIs string
}

// A FileList is a list of file names that, unlike a slice, can be compared.
// The zero value is empty.
type FileList struct{ joined string }

// NewFileList returns the list of the names.
func NewFileList(names ...string) FileList { return FileList{strings.Join(names, "\x00")} }

// Names returns the names, in order.
func (l FileList) Names() []string {
	return strings.FieldsFunc(l.joined, func(r rune) bool { return r == 0 })
}

// DataModel says how much registration data the registry holds.
type DataModel string

// The data models.
const (
	DataMinimum      DataModel = "minimum"
	DataMaximum      DataModel = "maximum"
	DataPerRegistrar DataModel = "per-registrar"
)

// HostModel says how the registry holds name servers.
type HostModel string

// The host models.
const (
	HostObjects    HostModel = "objects"
	HostAttributes HostModel = "attributes"
)

func (d *decoder) escrow(v value) *Escrow {
	e := &Escrow{Dir: "escrow", DataModel: DataPerRegistrar, HostModel: HostObjects}
	ok := d.mapping(v,
		optional("dir", &e.Dir, d.path),
		optional("plain", &e.Plain, d.fileList),
		optional("registry_key", &e.RegistryKey, d.file),
		optional("decryption_key", &e.DecryptionKey, d.file),
		optional("agent_key", &e.AgentKey, d.file),
		optional("profile", &e.Profile, d.folder),
		optional("extensions", &e.Extensions, d.folder),
		optional("data_model", &e.DataModel, oneOf(d, DataMinimum, DataMaximum, DataPerRegistrar)),
		optional("host_model", &e.HostModel, oneOf(d, HostObjects, HostAttributes)),
		optional("repository_ids", &e.RepositoryIDs, d.file),
		optional("registrar_ids", &e.RegistrarIDs, d.file),
		optional("epp_extension_uris", &e.EPPExtensionURIs, d.file),
	)
	// With plain deposits, the keys are needed only if there are packed ones too.
	if ok && e.Plain == (FileList{}) {
		if e.RegistryKey == "" {
			d.failAt(v.node.Line, `%s needs the key "registry_key", or "plain" for deposits that are not packed`, v)
		}
		if e.DecryptionKey == "" && e.AgentKey == "" {
			d.failAt(v.node.Line, `%s needs the key "decryption_key", or "agent_key" if you have only the agent's public key`, v)
		}
	}
	return e
}

func (d *decoder) fileList(v value) FileList {
	seen := map[string]bool{}
	return NewFileList(listOf(func(item value) string {
		name := d.file(item)
		if seen[d.c.Path(name)] {
			d.fail(item, "names %s a second time", name)
		}
		seen[d.c.Path(name)] = true
		return name
	})(v)...)
}
