package epp

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/beevik/etree"
)

const (
	// maxPassword is the length of the longest <pw> of a login (RFC 5730 section 4.1).
	maxPassword = 16
	// PasswordElsewhere in <pw> says that the password is in the extension (RFC 8807 section 3.2).
	PasswordElsewhere = "[LOGIN-SECURITY]"
)

func (c *Client) login(ctx context.Context) error {
	document, err := c.conn.exchange(ctx, nil, "greeting", interruptGrace)
	if err != nil {
		return err
	}
	greeting, err := parseGreeting(document, *c.masker)
	if err != nil {
		return err
	}
	if !slices.Contains(greeting.Versions, "1.0") || !greeting.Offers(NamespaceDomain) {
		return Errorf(LoginRefused, "The server's greeting does not offer EPP 1.0 with the service %s.", NamespaceDomain)
	}
	for _, setting := range c.config.extensionSettings() {
		if err := greeting.require(BadExtension, setting.name, setting.extension.Namespaces()); err != nil {
			return err
		}
	}
	c.greeting = greeting
	response, err := c.send(ctx, c.config.loginCommand(greeting))
	if err != nil || response.Code == CodeOK {
		return err
	}
	refusal := Errorf(LoginRefused, "The server refused the login of %s: %s.%s", c.config.ClientID, response, c.config.loginHint(response.Code, greeting))
	refusal.BadCredentials = response.Code == CodeAuthentication || response.Code == CodeAuthenticationClosing
	return refusal
}

type extensionSetting struct {
	name      string
	extension Extension
}

func (c *Config) extensionSettings() []extensionSetting {
	return []extensionSetting{
		{"epp.login_extension", c.LoginExtension}, {"epp.command_extension", c.CommandExtension}, {"epp.create_extension", c.CreateExtension},
	}
}

func (c *Config) hasLongPassword() bool { return utf8.RuneCountInString(c.Password) > maxPassword }

// loginHint returns, after a space, a sentence on the likely cause of a refused login.
func (c *Config) loginHint(code Code, offered *Greeting) string {
	switch {
	case code == CodeSessionLimit:
		return " The registrar has too many sessions open; end the others."
	case c.hasLongPassword() && !offered.Offers(NamespaceLoginSecurity):
		return " The password has more than 16 characters, which needs RFC 8807, and the greeting does not offer that."
	case code == CodeAuthentication, code == CodeAuthenticationClosing:
		return " Check " + c.Settings.Credentials + "; a server may also tie each registrar to its own certificate (" + c.Settings.Certificate + ")."
	}
	return " If the server wants an extension at login, or refuses the one that it got, check epp.login_extension."
}

// services returns the object and extension URIs of a login: those that we use and the server offers.
func (c *Config) services(offered *Greeting) (objects, extensions []string) {
	wanted := append([]string{NamespaceDomain, NamespaceContact, NamespaceHost, NamespaceLoginSecurity}, c.Services...)
	if !c.AlwaysAuthInfo {
		wanted = append(wanted, NamespaceSecureAuthInfo) // It promises to set none (RFC 9154 section 3).
	}
	for _, setting := range c.extensionSettings() {
		wanted = append(wanted, setting.extension.Namespaces()...)
	}
	for i, uri := range wanted {
		switch {
		case slices.Contains(wanted[:i], uri):
		case slices.Contains(offered.Objects, uri):
			objects = append(objects, uri)
		case slices.Contains(offered.Extensions, uri):
			extensions = append(extensions, uri)
		}
	}
	return objects, extensions
}

func (c *Config) loginCommand(offered *Greeting) command {
	login := command{verb: etree.NewElement("login"), extension: c.LoginExtension}
	addText(login.verb, "clID", c.ClientID)
	password := addText(login.verb, "pw", c.Password)
	if c.hasLongPassword() && offered.Offers(NamespaceLoginSecurity) {
		password.SetText(PasswordElsewhere)
		security := etree.NewElement("loginSec:loginSec")
		security.CreateAttr("xmlns:loginSec", NamespaceLoginSecurity)
		addText(security, "loginSec:pw", c.Password)
		login.extension = append(slices.Clip(login.extension), security)
	}
	options := login.verb.CreateElement("options")
	addText(options, "version", "1.0")
	addText(options, "lang", offered.Languages[max(0, slices.Index(offered.Languages, "en"))])
	services := login.verb.CreateElement("svcs")
	objects, extensions := c.services(offered)
	for _, uri := range objects {
		addText(services, "objURI", uri)
	}
	if len(extensions) > 0 {
		list := services.CreateElement("svcExtension")
		for _, uri := range extensions {
			addText(list, "extURI", uri)
		}
	}
	return login
}
