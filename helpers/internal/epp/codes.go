package epp

// A Code is the result code of a response.
type Code int

// The result codes of RFC 5730 section 3 that the suite sends or tells apart.
const (
	CodeOK                     Code = 1000
	CodePending                Code = 1001
	CodeEndingSession          Code = 1500
	CodeSyntaxError            Code = 2001
	CodeUseError               Code = 2002
	CodeParameterMissing       Code = 2003
	CodeValueRange             Code = 2004
	CodeValueSyntax            Code = 2005
	CodeUnimplementedVersion   Code = 2100
	CodeUnimplementedCommand   Code = 2101
	CodeUnimplementedOption    Code = 2102
	CodeUnimplementedExtension Code = 2103
	CodeAuthentication         Code = 2200
	CodeAuthorization          Code = 2201
	CodeInvalidAuthInfo        Code = 2202
	CodeExists                 Code = 2302
	CodeDoesNotExist           Code = 2303
	CodeStatusProhibits        Code = 2304
	CodeAssociation            Code = 2305
	CodeValuePolicy            Code = 2306
	CodeUnimplementedObject    Code = 2307
	CodeDataPolicy             Code = 2308
	CodeFailed                 Code = 2400
	CodeAuthenticationClosing  Code = 2501
	CodeSessionLimit           Code = 2502
)

var codeTexts = map[Code]string{
	CodeOK:                     "Command completed successfully",
	CodePending:                "Command completed successfully; action pending",
	CodeEndingSession:          "Command completed successfully; ending session",
	CodeSyntaxError:            "Command syntax error",
	CodeUseError:               "Command use error",
	CodeParameterMissing:       "Required parameter missing",
	CodeValueRange:             "Parameter value range error",
	CodeValueSyntax:            "Parameter value syntax error",
	CodeUnimplementedVersion:   "Unimplemented protocol version",
	CodeUnimplementedCommand:   "Unimplemented command",
	CodeUnimplementedOption:    "Unimplemented option",
	CodeUnimplementedExtension: "Unimplemented extension",
	CodeAuthentication:         "Authentication error",
	CodeAuthorization:          "Authorization error",
	CodeInvalidAuthInfo:        "Invalid authorization information",
	CodeStatusProhibits:        "Object status prohibits operation",
	CodeExists:                 "Object exists",
	CodeDoesNotExist:           "Object does not exist",
	CodeAssociation:            "Object association prohibits operation",
	CodeValuePolicy:            "Parameter value policy error",
	CodeUnimplementedObject:    "Unimplemented object service",
	CodeDataPolicy:             "Data management policy violation",
	CodeFailed:                 "Command failed",
	CodeAuthenticationClosing:  "Authentication error; server closing connection",
	CodeSessionLimit:           "Session limit exceeded; server closing connection",
}

// Text returns the message that RFC 5730 fixes for one of the codes above.
func (c Code) Text() string { return codeTexts[c] }

// Succeeded reports whether the code is a positive one, of any kind.
func (c Code) Succeeded() bool { return c/1000 == 1 }

// Done reports whether the server carried out the command, or will.
func (c Code) Done() bool { return c == CodeOK || c == CodePending }

// Closes reports whether the server ends the session after sending the code.
func (c Code) Closes() bool { return c/100%10 == 5 }
