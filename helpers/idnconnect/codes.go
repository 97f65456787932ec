package idnconnect

// The codes of findings. docs/idnconnect.md explains each.
const (
	codeWrongResult = "IDNCONNECT_WRONG_RESULT"
	codeNotRefused  = "IDNCONNECT_NOT_REFUSED"
	codeRefused     = "IDNCONNECT_WRONGLY_REFUSED"
	codeBuiltIn     = "IDNCONNECT_BUILT_IN_CONVERTER"

	codeMissing     = "IDNCONNECT_CONVERTER_MISSING"
	codeBroken      = "IDNCONNECT_CONVERTER_BROKEN"
	codeCrashed     = "IDNCONNECT_CONVERTER_CRASHED"
	codeTimeout     = "IDNCONNECT_CONVERTER_TIMEOUT"
	codeFlood       = "IDNCONNECT_CONVERTER_FLOOD"
	codeInterrupted = "IDNCONNECT_INTERRUPTED"

	codeAccepted    = "IDNCONNECT_LABEL_ACCEPTED"
	codeNoTable     = "IDNCONNECT_NO_TABLE"
	codeGoodRefused = "IDNCONNECT_GOOD_LABEL_REFUSED"
	codeNoGoodLabel = "IDNCONNECT_GOOD_LABEL_NOT_BUILT"
)
