package profile

import "github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"

// eppcom is the shared types of RFC 5730.
func eppcom(d document) {
	d.sized("clIDType", "token", 3, 16)
	d.sized("labelType", "token", 1, 255)
	d.simple("minTokenType", "token", "minLength 1")
	d.simple("roidType", "token", `pattern (\w|_){1,80}-\w{1,8}`)
	d.enumeration("trStatusType", "token", "clientApproved clientCancelled clientRejected pending serverApproved serverCancelled")
	d.sized("reasonBaseType", "token", 1, 32)
	d.text("reasonType", "reasonBaseType", "lang language")
	d.text("pwAuthInfoType", "normalizedString", "roid eppcom:roidType")
	d.sequence("extAuthInfoType", "##other")
}

// epp is the protocol of RFC 5730.
func epp(d document) {
	d.elements("", "epp eppType")
	d.choice("eppType", "greeting greetingType, hello, command commandType, response responseType, extension extAnyType")
	d.sequence("extAnyType", "##other+")
	d.sequence("extURIType", "extURI+ anyURI")
	d.sized("trIDStringType", "token", 3, 64)
	d.sequence("trIDType", "clTRID? trIDStringType, svTRID trIDStringType")
	eppGreeting(d)
	eppCommands(d)
	eppResponses(d)
}

func version(d document) {
	d.simple("versionType", "token", `pattern [1-9]+\.[0-9]+`, "enumeration 1.0")
}

func eppGreeting(d document) {
	version(d)
	d.sequence("greetingType", "svID sIDType, svDate dateTime, svcMenu svcMenuType, dcp dcpType")
	d.sized("sIDType", "normalizedString", 3, 64)
	d.sequence("svcMenuType", "version+ versionType, lang+ language, objURI+ anyURI, svcExtension? extURIType")
	d.sequence("dcpType", "access dcpAccessType, statement+ dcpStatementType, expiry? dcpExpiryType")
	d.choice("dcpAccessType", "all, none, null, other, personal, personalAndOther")
	d.sequence("dcpStatementType", "purpose dcpPurposeType, recipient dcpRecipientType, retention dcpRetentionType")
	d.sequence("dcpPurposeType", "admin?, contact?, other?, prov?")
	d.sequence("dcpRecipientType", "other?, ours* dcpOursType, public?, same?, unrelated?")
	d.sequence("dcpOursType", "recDesc? dcpRecDescType")
	d.sized("dcpRecDescType", "token", 1, 255)
	d.choice("dcpRetentionType", "business, indefinite, legal, none, stated")
	d.choice("dcpExpiryType", "absolute dateTime, relative duration")
}

func eppCommands(d document) {
	d.sequence("commandType", `(check readWriteType | create readWriteType | delete readWriteType | info readWriteType |
		login loginType | logout | poll pollType | renew readWriteType | transfer transferType | update readWriteType),
		extension? extAnyType, clTRID? trIDStringType`)
	d.sequence("readWriteType", "##other")
	d.sequence("loginType", "clID eppcom:clIDType, pw pwType, newPW? pwType, options credsOptionsType, svcs loginSvcType")
	d.sized("pwType", "token", 6, 16)
	d.sequence("credsOptionsType", "version versionType, lang language")
	d.sequence("loginSvcType", "objURI+ anyURI, svcExtension? extURIType")
	d.empty("pollType").with("op! pollOpType, msgID token")
	d.enumeration("pollOpType", "token", "ack req")
	d.sequence("transferType", "##other").with("op! transferOpType")
	d.enumeration("transferOpType", "token", "approve cancel query reject request")
}

func eppResponses(d document) {
	d.sequence("responseType", "result+ resultType, msgQ? msgQType, resData? extAnyType, extension? extAnyType, trID trIDType")
	d.sequence("resultType", "msg msgType, (value errValueType | extValue extErrValueType)*").with("code! resultCodeType")
	d.enumeration("resultCodeType", "unsignedShort", `1000 1001 1300 1301 1500 2000 2001 2002 2003 2004 2005
		2100 2101 2102 2103 2104 2105 2106 2200 2201 2202 2300 2301 2302 2303 2304 2305 2306 2307 2308 2400 2500 2501 2502`)
	d.text("msgType", "normalizedString", "lang language=en")
	d.sequence("errValueType", "##any skip").mixed().AnyAttribute = &syntax.Wildcard{Except: true, Process: syntax.Skip}
	d.sequence("extErrValueType", "value errValueType, reason msgType")
	d.sequence("msgQType", "qDate? dateTime, msg? mixedMsgType").with("count! unsignedLong, id! eppcom:minTokenType")
	d.sequence("mixedMsgType", "##any* skip").mixed().with("lang language=en")
}

// status defines an object's status, which is one of the words and a remark.
func status(d document, words string) {
	d.text("statusType", "normalizedString", "s! statusValueType, lang language=en")
	d.enumeration("statusValueType", "token", words)
}

// namedObject defines what the mappings of domains and hosts have alike.
func namedObject(d document) {
	d.sequence("sNameType", "name eppcom:labelType")
	d.sequence("mNameType", "name+ eppcom:labelType")
	d.sequence("updateType", "name eppcom:labelType, add? addRemType, rem? addRemType, chg? chgType")
	d.sequence("chkDataType", "cd+ checkType")
	d.sequence("checkType", "name checkNameType, reason? eppcom:reasonType")
	d.text("checkNameType", "eppcom:labelType", "avail! boolean")
	d.sequence("panDataType", "name paNameType, paTRID epp:trIDType, paDate dateTime")
	d.text("paNameType", "eppcom:labelType", "paResult! boolean")
}

// Runs of items that several types share.
const (
	objectResponses = "chkData chkDataType, creData creDataType, infData infDataType, panData panDataType"
	authInfo        = "pw eppcom:pwAuthInfoType, ext eppcom:extAuthInfoType"
	transferState   = "trStatus eppcom:trStatusType, reID eppcom:clIDType, reDate dateTime, acID eppcom:clIDType, acDate dateTime"
	history         = "clID eppcom:clIDType, crID eppcom:clIDType, crDate dateTime, upID? eppcom:clIDType, upDate? dateTime, trDate? dateTime"
)

// domain is RFC 5731.
func domain(d document) {
	d.elements("", `check mNameType, create createType, delete sNameType, info infoType, renew renewType, transfer transferType,
		update updateType, renData renDataType, trnData trnDataType, `+objectResponses)
	namedObject(d)
	status(d, `clientDeleteProhibited clientHold clientRenewProhibited clientTransferProhibited clientUpdateProhibited
		inactive ok pendingCreate pendingDelete pendingRenew pendingTransfer pendingUpdate
		serverDeleteProhibited serverHold serverRenewProhibited serverTransferProhibited serverUpdateProhibited`)
	d.text("periodType", "pLimitType", "unit! pUnitType")
	d.simple("pLimitType", "unsignedShort", "minInclusive 1", "maxInclusive 99")
	d.enumeration("pUnitType", "token", "y m")
	d.choice("nsType", "hostObj+ eppcom:labelType, hostAttr+ hostAttrType")
	d.sequence("hostAttrType", "hostName eppcom:labelType, hostAddr* host:addrType")
	d.text("contactType", "eppcom:clIDType", "type contactAttrType")
	d.enumeration("contactAttrType", "token", "admin billing tech")
	d.choice("authInfoType", authInfo)

	d.sequence("createType", `name eppcom:labelType, period? periodType, ns? nsType, registrant? eppcom:clIDType,
		contact* contactType, authInfo authInfoType`)
	d.sequence("infoType", "name infoNameType, authInfo? authInfoType")
	d.text("infoNameType", "eppcom:labelType", "hosts hostsType=all")
	d.enumeration("hostsType", "token", "all del none sub")
	d.sequence("renewType", "name eppcom:labelType, curExpDate date, period? periodType")
	d.sequence("transferType", "name eppcom:labelType, period? periodType, authInfo? authInfoType")
	d.sequence("addRemType", "ns? nsType, contact* contactType, status{0,11} statusType")
	d.sequence("chgType", "registrant? clIDChgType, authInfo? authInfoChgType")
	d.sized("clIDChgType", "token", 0, 16)
	d.choice("authInfoChgType", authInfo+", null")

	d.sequence("creDataType", "name eppcom:labelType, crDate dateTime, exDate? dateTime")
	d.sequence("infDataType", `name eppcom:labelType, roid eppcom:roidType, status{0,11} statusType, registrant? eppcom:clIDType,
		contact* contactType, ns? nsType, host* eppcom:labelType, clID eppcom:clIDType, crID? eppcom:clIDType, crDate? dateTime,
		upID? eppcom:clIDType, upDate? dateTime, exDate? dateTime, trDate? dateTime, authInfo? authInfoType`)
	d.sequence("renDataType", "name eppcom:labelType, exDate? dateTime")
	d.sequence("trnDataType", "name eppcom:labelType, "+transferState+", exDate? dateTime")
}

// host is RFC 5732.
func host(d document) {
	d.elements("", "check mNameType, create createType, delete sNameType, info sNameType, update updateType, "+objectResponses)
	namedObject(d)
	status(d, `clientDeleteProhibited clientUpdateProhibited linked ok pendingCreate pendingDelete pendingTransfer pendingUpdate
		serverDeleteProhibited serverUpdateProhibited`)
	d.text("addrType", "addrStringType", "ip ipType=v4")
	d.sized("addrStringType", "token", 3, 45)
	d.enumeration("ipType", "token", "v4 v6")
	d.sequence("createType", "name eppcom:labelType, addr* addrType")
	d.sequence("addRemType", "addr* addrType, status{0,7} statusType")
	d.sequence("chgType", "name eppcom:labelType")
	d.sequence("creDataType", "name eppcom:labelType, crDate dateTime")
	d.sequence("infDataType", "name eppcom:labelType, roid eppcom:roidType, status{1,7} statusType, addr* addrType, "+history)
}

// address defines a postal address, which contacts and registrars have alike.
func address(d document) {
	d.sequence("addrType", "street{0,3} optPostalLineType, city postalLineType, sp? optPostalLineType, pc? pcType, cc ccType")
	d.sized("postalLineType", "normalizedString", 1, 255)
	d.simple("optPostalLineType", "normalizedString", "maxLength 255")
	d.simple("pcType", "token", "maxLength 16")
	d.simple("ccType", "token", "length 2")
	d.enumeration("postalInfoEnumType", "token", "loc int")
}

const contactDetails = "postalInfo{1,2} contact:postalInfoType, voice? contact:e164Type, fax? contact:e164Type, email eppcom:minTokenType"

// contact is RFC 5733.
func contact(d document) {
	d.elements("", `check mIDType, create createType, delete sIDType, info authIDType, transfer authIDType, update updateType,
		trnData trnDataType, `+objectResponses)
	address(d)
	status(d, `clientDeleteProhibited clientTransferProhibited clientUpdateProhibited linked ok
		pendingCreate pendingDelete pendingTransfer pendingUpdate serverDeleteProhibited serverTransferProhibited serverUpdateProhibited`)
	d.text("e164Type", "e164StringType", "x token")
	d.simple("e164StringType", "token", `pattern (\+[0-9]{1,3}\.[0-9]{1,14})?`, "maxLength 17")
	d.sequence("postalInfoType", "name postalLineType, org? optPostalLineType, addr addrType").with("type! postalInfoEnumType")
	d.choice("authInfoType", authInfo)
	d.sequence("discloseType", "name{0,2} intLocType, org{0,2} intLocType, addr{0,2} intLocType, voice?, fax?, email?").with("flag! boolean")
	d.empty("intLocType").with("type! postalInfoEnumType")

	d.sequence("sIDType", "id eppcom:clIDType")
	d.sequence("mIDType", "id+ eppcom:clIDType")
	d.sequence("authIDType", "id eppcom:clIDType, authInfo? authInfoType")
	d.sequence("createType", "id eppcom:clIDType, "+contactDetails+", authInfo authInfoType, disclose? discloseType")
	d.sequence("updateType", "id eppcom:clIDType, add? addRemType, rem? addRemType, chg? chgType")
	d.sequence("addRemType", "status{1,7} statusType")
	d.sequence("chgType", `postalInfo{0,2} chgPostalInfoType, voice? e164Type, fax? e164Type, email? eppcom:minTokenType,
		authInfo? authInfoType, disclose? discloseType`)
	d.sequence("chgPostalInfoType", "name? postalLineType, org? optPostalLineType, addr? addrType").with("type! postalInfoEnumType")

	d.sequence("chkDataType", "cd+ checkType")
	d.sequence("checkType", "id checkIDType, reason? eppcom:reasonType")
	d.text("checkIDType", "eppcom:clIDType", "avail! boolean")
	d.sequence("creDataType", "id eppcom:clIDType, crDate dateTime")
	d.sequence("infDataType", "id eppcom:clIDType, roid eppcom:roidType, status{1,7} statusType, "+contactDetails+", "+history+
		", authInfo? authInfoType, disclose? discloseType")
	d.sequence("panDataType", "id paCLIDType, paTRID epp:trIDType, paDate dateTime")
	d.text("paCLIDType", "eppcom:clIDType", "paResult! boolean")
	d.sequence("trnDataType", "id eppcom:clIDType, "+transferState)
}

// secDNS is RFC 5910.
func secDNS(d document) {
	d.elements("", "create dsOrKeyType, update updateType, infData dsOrKeyType")
	d.sequence("dsOrKeyType", "maxSigLife? maxSigLifeType, (dsData+ dsDataType | keyData+ keyDataType)")
	d.simple("maxSigLifeType", "int", "minInclusive 1")
	d.sequence("dsDataType", "keyTag unsignedShort, alg unsignedByte, digestType unsignedByte, digest hexBinary, keyData? keyDataType")
	d.sequence("keyDataType", "flags unsignedShort, protocol unsignedByte, alg unsignedByte, pubKey keyType")
	d.simple("keyType", "base64Binary", "minLength 1")
	d.sequence("updateType", "rem? remType, add? dsOrKeyType, chg? chgType").with("urgent boolean=false")
	d.choice("remType", "all boolean, dsData+ dsDataType, keyData+ keyDataType")
	d.sequence("chgType", "maxSigLife? maxSigLifeType")
}

// rgp is RFC 3915.
func rgp(d document) {
	d.elements("", "update updateType, infData respDataType, upData respDataType")
	status(d, "addPeriod autoRenewPeriod renewPeriod transferPeriod pendingDelete pendingRestore redemptionPeriod")
	d.sequence("respDataType", "rgpStatus+ statusType")
	d.sequence("updateType", "restore restoreType")
	d.sequence("restoreType", "report? reportType").with("op! rgpOpType")
	d.enumeration("rgpOpType", "token", "request report")
	d.sequence("reportType", `preData mixedType, postData mixedType, delTime dateTime, resTime dateTime,
		resReason reportTextType, statement{1,2} reportTextType, other? mixedType`)
	d.sequence("mixedType", "##any* lax").mixed()
	d.sequence("reportTextType", "##any* lax").mixed().with("lang language=en")
}
