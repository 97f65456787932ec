package casedir

// Escrow is the escrow section. Its optional paths are empty when not given.
type Escrow struct {
	// Dir holds the .ryde and .sig files.
	Dir string
	// RegistryKey is public and DecryptionKey private.
	RegistryKey, DecryptionKey string
	// Profile is a folder of schemas that replaces the built-in profile, and
	// Extensions one that adds to it.
	Profile, Extensions string

	DataModel DataModel
	HostModel HostModel
	// RepositoryIDs, RegistrarIDs and EPPExtensionURIs name IANA's lists.
	RepositoryIDs, RegistrarIDs, EPPExtensionURIs string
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
	d.mapping(v,
		optional("dir", &e.Dir, d.path),
		required("registry_key", &e.RegistryKey, d.file),
		required("decryption_key", &e.DecryptionKey, d.file),
		optional("profile", &e.Profile, d.folder),
		optional("extensions", &e.Extensions, d.folder),
		optional("data_model", &e.DataModel, oneOf(d, DataMinimum, DataMaximum, DataPerRegistrar)),
		optional("host_model", &e.HostModel, oneOf(d, HostObjects, HostAttributes)),
		optional("repository_ids", &e.RepositoryIDs, d.file),
		optional("registrar_ids", &e.RegistrarIDs, d.file),
		optional("epp_extension_uris", &e.EPPExtensionURIs, d.file),
	)
	return e
}
