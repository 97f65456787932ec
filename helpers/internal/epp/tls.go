package epp

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"net"
	"slices"
)

// tlsSettings returns the settings for one connection.
func (c *Config) tlsSettings() *tls.Config {
	settings := c.TLS.Clone()
	settings.ServerName = cmp.Or(c.ServerName, c.Host)
	// Go's own check would refuse a certificate that has only a common name.
	settings.InsecureSkipVerify = true
	settings.VerifyConnection = func(state tls.ConnectionState) error {
		if err := verify(state.PeerCertificates, settings.RootCAs, settings.ServerName); err != nil {
			return &tls.CertificateVerificationError{UnverifiedCertificates: state.PeerCertificates, Err: err}
		}
		return nil
	}
	if c.LegacyTLS {
		settings.MinVersion = tls.VersionTLS10
		for _, suite := range slices.Concat(tls.CipherSuites(), tls.InsecureCipherSuites()) {
			if !slices.Contains(rc4Suites, suite.ID) {
				settings.CipherSuites = append(settings.CipherSuites, suite.ID)
			}
		}
	}
	return settings
}

var rc4Suites = []uint16{tls.TLS_RSA_WITH_RC4_128_SHA, tls.TLS_ECDHE_RSA_WITH_RC4_128_SHA, tls.TLS_ECDHE_ECDSA_WITH_RC4_128_SHA}

// verify checks a server's chain and its name. The common name counts only in a
// certificate that has no other name (RFC 5734 section 9).
func verify(chain []*x509.Certificate, roots *x509.CertPool, name string) error {
	leaf := *chain[0] // TLS has refused an empty chain.
	if common := leaf.Subject.CommonName; len(leaf.DNSNames)+len(leaf.IPAddresses) == 0 && common != "" {
		if address := net.ParseIP(common); address != nil {
			leaf.IPAddresses = []net.IP{address}
		} else {
			leaf.DNSNames = []string{common}
		}
	}
	options := x509.VerifyOptions{Roots: roots, Intermediates: x509.NewCertPool()}
	for _, certificate := range chain[1:] {
		options.Intermediates.AddCert(certificate)
	}
	if _, err := leaf.Verify(options); err != nil {
		return err
	}
	return leaf.VerifyHostname(name)
}
