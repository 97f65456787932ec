package profile

import (
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// rde is the deposit's envelope, from RFC 8909.
func rde(d document) {
	d.elements("", "deposit escrowDepositType")
	d.sequence("escrowDepositType", "watermark dateTime, rdeMenu rdeMenuType, deletes? deletesType, contents? contentsType").
		with("type! depositTypeType, id! depositIdType, prevId depositIdType, resend unsignedShort=0")
	d.enumeration("depositTypeType", "token", "FULL INCR DIFF")
	d.simple("depositIdType", "token", `pattern \w{1,13}`)
	d.sequence("rdeMenuType", "version versionType, objURI+ anyURI")
	version(d)
	for _, kind := range []string{"delete", "content"} {
		d.sequence(kind+"sType", "rde:"+kind).times("*")
		d.abstract("", kind+" "+kind+"Type")
		d.empty(kind + "Type")
	}
}

// object defines an object of RFC 9022's XML model. Its element stands for an
// abstract one, so that a registry can put its own in that place.
func object(d document, name, items string) {
	abstract := "abstract" + strings.ToUpper(name[:1]) + name[1:]
	d.abstract("rde:content", abstract+" abstractContentType")
	d.elements(abstract, name)
	d.sequence("abstractContentType", items).extends("rde:contentType")
}

// deletion defines how objects of one kind are deleted.
func deletion(d document, items string) complexType {
	d.elements("rde:delete", "delete deleteType")
	return d.sequence("deleteType", items).extends("rde:deleteType")
}

// Runs of items that several objects share.
const (
	idnNames = "uName? eppcom:labelType, idnTableId? rdeIDN:idType, originalName? eppcom:labelType"
	created  = "clID eppcom:clIDType, crRr? rdeDnrdCommon:rrType, crDate? dateTime"
	updated  = "upRr? rdeDnrdCommon:rrType, upDate? dateTime"
	transfer = "trStatus eppcom:trStatusType, reRr rdeDnrdCommon:rrType, reDate dateTime, acRr rdeDnrdCommon:rrType, acDate dateTime"
)

func rdeDnrdCommon(d document) { d.text("rrType", "eppcom:clIDType", "client eppcom:clIDType") }

func rdeHeader(d document) {
	d.elements("rde:content", "header contentType")
	d.sequence("contentType", "%repositoryTypeGroup, count+ countType, contentTag? token").extends("rde:contentType")
	d.Groups = append(d.Groups, &syntax.Group{
		Name:     d.own("repositoryTypeGroup"),
		Particle: d.particle("(tld eppcom:labelType | registrar positiveInteger | ppsp token | reseller token)"),
	})
	d.text("countType", "long", "uri! anyURI, rcdn eppcom:labelType, registrarId positiveInteger")
}

func rdeDomain(d document) {
	object(d, "domain", "name eppcom:labelType, roid eppcom:roidType, "+idnNames+`, status{1,11} domain:statusType,
		rgpStatus* rgp:statusType, registrant? eppcom:clIDType, contact* domain:contactType, ns? domain:nsType, `+
		created+", exDate? dateTime, "+updated+", secDNS? secDNS:dsOrKeyType, trDate? dateTime, trnData? transferDataType")
	d.sequence("transferDataType", transfer+", exDate? dateTime")
	deletion(d, "name* eppcom:labelType")
}

func rdeHost(d document) {
	object(d, "host", "name eppcom:labelType, roid eppcom:roidType, status{1,7} host:statusType, addr* host:addrType, "+
		created+", "+updated+", trDate? dateTime")
	deletion(d, "name eppcom:labelType, roid eppcom:roidType").times("*").Particle.Term = syntax.Choice
}

func rdeContact(d document) {
	object(d, "contact", "id eppcom:clIDType, roid eppcom:roidType, status{1,7} contact:statusType, "+contactDetails+", "+
		created+", "+updated+", trDate? dateTime, trnData? transferDataType, disclose? contact:discloseType")
	d.sequence("transferDataType", transfer)
	deletion(d, "id* eppcom:clIDType")
}

const registrarStatuses = "ok readonly terminated"

func rdeRegistrar(d document) {
	object(d, "registrar", `id eppcom:clIDType, name nameType, gurid? positiveInteger, status? statusType, postalInfo{0,2} postalInfoType,
		voice? contact:e164Type, fax? contact:e164Type, email? eppcom:minTokenType, url? anyURI, whoisInfo? whoisInfoType,
		crDate? dateTime, upDate? dateTime`)
	d.sized("nameType", "normalizedString", 1, 255)
	d.enumeration("statusType", "token", registrarStatuses)
	d.sequence("postalInfoType", "addr addrType").with("type! postalInfoEnumType")
	address(d)
	d.sequence("whoisInfoType", "name? eppcom:labelType, url? anyURI")
	deletion(d, "id* eppcom:clIDType")
}

func rdeIDN(d document) {
	d.elements("rde:content", "idnTableRef contentType")
	d.sequence("contentType", "url anyURI, urlPolicy anyURI").extends("rde:contentType").with("id! idType")
	d.sized("idType", "token", 1, 64)
	deletion(d, "id idType")
}

func rdeNNDN(d document) {
	object(d, "NNDN", "aName eppcom:labelType, "+idnNames+", nameState nameState, crDate? dateTime")
	d.text("nameState", "nameStateValue", "mirroringNS boolean=true")
	d.enumeration("nameStateValue", "token", "withheld blocked mirrored")
	deletion(d, "aName* eppcom:labelType")
}

func rdeEppParams(d document) {
	object(d, "eppParams", "version+ epp:versionType, lang+ language, objURI+ anyURI, svcExtension? epp:extURIType, dcp epp:dcpType")
}

func rdePolicy(d document) {
	d.elements("rde:content", "policy policyType")
	d.empty("policyType").extends("rde:contentType").with("scope! token, element! anyURI")
}
