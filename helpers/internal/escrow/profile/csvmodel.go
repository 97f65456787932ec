package profile

import "strings"

// The bases of field types, which differ in the default of isRequired.
const (
	optional = "rdeCsv:fieldOptionalType"
	required = "rdeCsv:fieldRequiredType"
)

// field defines the type of a CSV column whose values are of valueType by
// default. RFC 9022 writes the colon in that default with a backslash.
func field(d document, name, base, valueType string) complexType {
	return d.empty(name).extends(base).with("type token=" + strings.ReplaceAll(valueType, ":", `\:`))
}

// columns declares field elements that are all of one type.
func columns(d document, typeName, names string) {
	for name := range strings.FieldsSeq(names) {
		d.elements("rdeCsv:field", name+" "+typeName)
	}
}

// column declares a field element together with a type of its own.
func column(d document, name, base, valueType string) complexType {
	columns(d, name+"Type", name)
	return field(d, name+"Type", base, valueType)
}

// rdeCsv is what all of RFC 9022's CSV model shares.
func rdeCsv(d document) {
	d.elements("", "csv csvType")
	d.sequence("csvType", "fields fieldsType, files filesType").with("name! token, sep sepType=,")
	d.sized("sepType", "string", 1, 1)
	d.sequence("fieldsType", "rdeCsv:field").times("+")
	d.sequence("filesType", "file+ fileType")
	d.text("fileType", "token", "compression token, encoding token=UTF-8, cksum token, cksumAlg token=CRC32")

	d.abstract("", "field fieldType")
	d.empty("fieldType")
	d.empty("fieldOptionalType").extends("fieldType").with("isRequired boolean=false, parent boolean=false")
	d.empty("fieldRequiredType").extends("fieldType").with("isRequired boolean=true, parent boolean=false")
	commonFieldTypes(d)

	columns(d, "fNameType", "fUName")
	column(d, "fRoid", required, "eppcom:roidType")
	column(d, "fRegistrant", optional, "eppcom:clIDType")
	columns(d, "fNormalizedStringType", "fStatusDescription")
	columns(d, "fClIDRequiredType", "fClID fReRr fAcRr")
	columns(d, "fClIDType", "fCrRr fCrID fUpRr fUpID fReID fAcID")
	columns(d, "fDateTimeType", "fCrDate fUpDate fExDate fTrDate")
	columns(d, "fRequiredDateTimeType", "fReDate fAcDate")
	column(d, "fLang", optional, "language")
	columns(d, "fTokenType", "fIdnTableId")
	column(d, "fTrStatus", required, "eppcom:trStatusType")
	columns(d, "anyURIType", "fUrl")
	columns(d, "fCustomType", "fCustom")
	d.empty("fCustomType").extends(optional).with("name token, type token=token")
}

func commonFieldTypes(d document) {
	title := func(name string) string { return strings.ToUpper(name[:1]) + name[1:] }
	for _, builtin := range []string{"dateTime", "boolean", "unsignedByte", "unsignedShort", "hexBinary"} {
		field(d, "f"+title(builtin)+"Type", optional, builtin)
		field(d, "fRequired"+title(builtin)+"Type", required, builtin)
	}
	for _, builtin := range []string{"token", "normalizedString", "positiveInteger"} {
		field(d, "f"+title(builtin)+"Type", optional, builtin)
	}
	field(d, "anyURIType", optional, "anyURI")
	field(d, "fNameType", optional, "eppcom:labelType")
	field(d, "fNameRequiredType", required, "eppcom:labelType")
	field(d, "fClIDType", optional, "eppcom:clIDType")
	field(d, "fClIDRequiredType", required, "eppcom:clIDType")
}

// csvObjects defines the two elements that list the files of one kind of object.
func csvObjects(d document) {
	d.elements("rde:content", "contents contentType")
	d.sequence("contentType", "rdeCsv:csv+").extends("rde:contentType")
	d.elements("rde:delete", "deletes deleteType")
	d.sequence("deleteType", "rdeCsv:csv+").extends("rde:deleteType")
}

func csvDomain(d document) {
	csvObjects(d)
	columns(d, "rdeCsv:fNameRequiredType", "fName")
	columns(d, "rdeCsv:fNameType", "fOriginalName")
	column(d, "fStatus", required, "domain:statusValueType")
	column(d, "fRgpStatus", optional, "rgp:statusValueType")
	columns(d, "fContactsTypeType", "fContactType")
	field(d, "fContactsTypeType", required, "domain:contactAttrType")
	column(d, "fMaxSigLife", optional, "secDNS:maxSigLifeType")
	columns(d, "rdeCsv:fRequiredUnsignedShortType", "fKeyTag fFlags")
	columns(d, "rdeCsv:fRequiredUnsignedByteType", "fDsAlg fDigestType fProtocol fKeyAlg")
	columns(d, "rdeCsv:fRequiredHexBinaryType", "fDigest")
	column(d, "fPubKey", required, "secDNS:keyType")
}

func csvHost(d document) {
	csvObjects(d)
	columns(d, "rdeCsv:fNameRequiredType", "fName")
	column(d, "fAddr", optional, "host:addrStringType")
	column(d, "fAddrVersion", optional, "host:ipType")
	column(d, "fStatus", required, "host:statusValueType")
}

func csvContact(d document) {
	const isLoc = "isLoc boolean"
	csvObjects(d)
	column(d, "fId", required, "eppcom:clIDType")
	columns(d, "rdeCsv:fBooleanType", "fIsRegistrarContact")
	columns(d, "fE164StringType", "fVoice fFax")
	field(d, "fE164StringType", optional, "contact:e164StringType")
	columns(d, "rdeCsv:fTokenType", "fVoiceExt fFaxExt")
	column(d, "fEmail", required, "eppcom:minTokenType")
	column(d, "fStatus", required, "contact:statusValueType")

	column(d, "fPostalType", required, "contact:postalInfoEnumType")
	columns(d, "fPostalLineType", "fName fCity")
	field(d, "fPostalLineType", required, "contact:postalLineType").with(isLoc)
	columns(d, "fOptPostalLineType", "fOrg fSp")
	field(d, "fOptPostalLineType", optional, "contact:optPostalLineType").with(isLoc)
	columns(d, "fStreetType", "fStreet")
	d.empty("fStreetType").extends("fOptPostalLineType").with("index! int")
	column(d, "fPc", optional, "contact:pcType").with(isLoc)
	column(d, "fCc", required, "contact:ccType").with(isLoc)

	columns(d, "fBoolean", `fDiscloseFlag fDiscloseNameLoc fDiscloseNameInt fDiscloseOrgLoc fDiscloseOrgInt
		fDiscloseAddrLoc fDiscloseAddrInt fDiscloseVoice fDiscloseFax fDiscloseEmail`)
	field(d, "fBoolean", optional, "boolean")
}

func csvRegistrar(d document) {
	csvObjects(d)
	columns(d, "rdeCsv:fClIDRequiredType", "fId")
	column(d, "fName", required, "normalizedString").with("isLoc boolean=false")
	columns(d, "rdeCsv:fPositiveIntegerType", "fGurid")
	column(d, "fStatus", optional, "csvRegistrar:statusType")
	columns(d, "rdeCsv:fTokenType", "fStatusName")
	d.text("statusType", "statusValueType", "name token")
	d.enumeration("statusValueType", "token", registrarStatuses)
	columns(d, "rdeCsv:anyURIType", "fWhoisUrl")
}

func csvNNDN(d document) {
	csvObjects(d)
	columns(d, "rdeCsv:fNameRequiredType", "fAName")
	columns(d, "rdeCsv:fNameType", "fOriginalName")
	column(d, "fNameState", required, "rdeNNDN:nameState")
	columns(d, "rdeCsv:fBooleanType", "fMirroringNS")
}
