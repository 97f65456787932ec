package probe

import (
	"regexp"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

// A clue ties the words of a server's message, or the element that it blames, to settings.
type clue struct {
	words  *regexp.Regexp
	advice string
}

const (
	authInfoAdvice = " Check epp.auth_info."
	contactAdvice  = " Check epp.contacts, epp.contact_roles and epp.data_model, and their counterparts for the second registrar."
)

var clues = []clue{
	{regexp.MustCompile(`(?i)auth[ _-]?(info|code)|authori[sz]ation information|password|\bpw\b`), authInfoAdvice},
	{regexp.MustCompile(`(?i)period|\byears?\b`), " Check epp.period_years."},
	{regexp.MustCompile(`(?i)registrant|contact|\b(admin|tech|billing)\b`), contactAdvice},
	{regexp.MustCompile(`(?i)name ?servers?|\bhost(s|Obj|Attr)?\b|\bns\b`), " Check epp.nameservers and epp.host_model."},
	{regexp.MustCompile(`(?i)\b(tag|lang|language)\b|(unknown|no|missing|unsupported) (idn )?(table|script)|idn (table|extension)`), " Check idn.epp_tags and epp.idn_extension."},
	{regexp.MustCompile(`(?i)\b(fee|secDNS|dsData|keyData|launch|token)\b`), " If each create needs an extension, set epp.create_extension."},
	{regexp.MustCompile(`(?i)extension`), " Check epp.idn_extension, epp.command_extension and epp.create_extension."},
}

var adviceByCode = map[epp.Code]string{
	epp.CodeParameterMissing:       " If the registry needs contacts, name servers, a period or a table's tag, set epp.contacts, epp.nameservers, epp.period_years or idn.epp_tags.",
	epp.CodeDoesNotExist:           " Check that the objects named in epp.contacts and epp.nameservers exist.",
	epp.CodeUnimplementedOption:    " Check epp.idn_extension, epp.host_model and epp.period_years.",
	epp.CodeUnimplementedExtension: " Check epp.idn_extension.",
	epp.CodeUnimplementedObject:    contactAdvice,
	epp.CodeInvalidAuthInfo:        authInfoAdvice,
}

// hint returns, after a space, a sentence about the settings that may have
// caused a refusal, or nothing. A holder is proven once a create of its has been accepted.
func hint(response epp.Response, proven bool) string {
	if response.Code.Succeeded() {
		return ""
	}
	for _, c := range clues {
		if c.words.MatchString(response.Message + " " + response.Blamed) {
			return c.advice
		}
	}
	if advice := adviceByCode[response.Code]; advice != "" || proven || !Refuses(response.Code) {
		return advice
	}
	return " No create of this kind had been accepted before it, so a setting may be the cause: " +
		"check idn.epp_tags, epp.contacts, epp.contact_roles, epp.auth_info and epp.command_extension."
}
