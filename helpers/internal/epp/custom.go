package epp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// minSecret is the length of the shortest password of a command that is masked
// outside its element too. To hide each "a" would wreck every reply.
const minSecret = 6

// A Custom is a command that a user has written.
type Custom struct {
	// Verb is such as "create".
	Verb string
	// Namespace and Name are those of the object that it is about, or empty.
	Namespace, Name string
	// NewName is the one that an update gives a host (RFC 5732 section 3.2.5), or empty.
	NewName string

	command command
	secrets []string
}

// ParseCustom reads the one child of a <command>, such as <info>, and an
// <extension> element or nothing.
func ParseCustom(text, extension string) (Custom, error) {
	verb, err := parseElement(text)
	switch {
	case err != nil:
		return Custom{}, fmt.Errorf("the command is not well-formed XML: %w", err)
	case !isOfEPP(verb) || verb.Tag == "epp" || verb.Tag == "command" || verb.Tag == "hello":
		return Custom{}, fmt.Errorf("the command must be the one child of EPP's <command>, such as <info>, and not <%s>", verb.FullTag())
	case verb.Tag == "login" || verb.Tag == "logout":
		return Custom{}, errors.New("the suite logs in and out by itself")
	}
	c := Custom{Verb: verb.Tag, command: command{verb: verb, repeatable: verb.Tag == "check" || verb.Tag == "info"}}
	if c.command.extension, err = ParseExtension("The command's extension", extension); err != nil {
		return Custom{}, err
	}
	if objects := verb.ChildElements(); len(objects) > 0 {
		c.Namespace = objects[0].NamespaceURI()
		for _, key := range []string{"id", "name"} {
			if element := objects[0].SelectElement(key); element != nil {
				c.Name = strings.TrimSpace(element.Text())
			}
		}
		if element := objects[0].FindElement("chg/name"); element != nil && c.Namespace == NamespaceHost {
			c.NewName = strings.TrimSpace(element.Text())
		}
	}
	for _, root := range append([]*etree.Element{verb}, c.command.extension...) {
		for _, password := range root.FindElements(".//pw") {
			if secret := strings.TrimSpace(password.Text()); len(secret) >= minSecret {
				c.secrets = append(c.secrets, secret)
			}
		}
	}
	return c, nil
}

// Uses returns the namespaces of the command's object and extension.
func (c Custom) Uses() []string { return append(c.command.extension.Namespaces(), c.Namespace) }

// Send sends a user's command. Its passwords are masked from then on.
func (c *Client) Send(ctx context.Context, custom Custom) (Response, error) {
	if len(custom.secrets) > 0 {
		c.config.Secrets = slices.Concat(c.config.Secrets, custom.secrets)
		*c.masker = c.config.masker()
	}
	return c.do(ctx, custom.command)
}

// Use logs in again if the server offers one of the services, and the session has not asked for it.
func (c *Client) Use(ctx context.Context, uris []string) error {
	objects, extensions := c.config.services(c.greeting)
	lacking := slices.DeleteFunc(slices.Clone(uris), func(uri string) bool {
		return !c.greeting.Offers(uri) || slices.Contains(objects, uri) || slices.Contains(extensions, uri)
	})
	if len(lacking) == 0 {
		return nil
	}
	c.config.Services = slices.Concat(c.config.Services, lacking)
	c.Close(ctx)
	return c.connect(ctx)
}
