package epp_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

func TestTLSWithOldServers(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		t.Fatal(err)
	}
	const address = "127.0.0.1"
	for name, tt := range map[string]struct {
		version, suite uint16
		commonName     string
		otherNames     []string
		expired        bool
		legacy         bool
		says           string // empty if the login succeeds
	}{
		"a common name alone":       {commonName: address},
		"another common name":       {commonName: "other.example", says: "epp.server_name"},
		"a common name beside SANs": {commonName: address, otherNames: []string{"other.example"}, says: "epp.server_name"},
		"expired":                   {commonName: address, expired: true, says: "expired"},
		"RSA key exchange":          {commonName: address, version: tls.VersionTLS12, suite: tls.TLS_RSA_WITH_AES_128_CBC_SHA, says: "epp.legacy_tls"},
		"RSA key exchange, legacy":  {commonName: address, version: tls.VersionTLS12, suite: tls.TLS_RSA_WITH_AES_128_CBC_SHA, legacy: true},
		"TLS 1.0":                   {commonName: address, version: tls.VersionTLS10, suite: tls.TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA, says: "epp.legacy_tls"},
		"TLS 1.0, legacy":           {commonName: address, version: tls.VersionTLS10, suite: tls.TLS_RSA_WITH_3DES_EDE_CBC_SHA, legacy: true},
	} {
		t.Run(name, func(t *testing.T) {
			template := &x509.Certificate{Subject: pkix.Name{CommonName: tt.commonName}, DNSNames: tt.otherNames, NotAfter: time.Now().Add(time.Hour)}
			if tt.expired {
				template.NotAfter = time.Now().Add(-time.Hour)
			}
			der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
			if err != nil {
				t.Fatal(err)
			}
			server := &tls.Config{Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: key}}, MinVersion: tls.VersionTLS10, MaxVersion: tt.version}
			if tt.suite != 0 {
				server.CipherSuites = []uint16{tt.suite}
			}
			config, _ := scriptedOver(t, server, greeting, func(string) string { return result("1000", "") })
			config.LegacyTLS = tt.legacy
			client, err := epp.Dial(t.Context(), config)
			if err == nil {
				client.Close(t.Context())
			}
			if (err == nil) != (tt.says == "") || err != nil && !strings.Contains(err.Error(), tt.says) {
				t.Errorf("got %v, want %q", err, tt.says)
			}
			config.TLS.RootCAs = x509.NewCertPool()
			_, err = epp.Dial(t.Context(), config)
			wantKind(t, err, epp.BadTLS)
		})
	}
}

func TestAServerThatSpeaksNoTLS(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			_ = epp.WriteFrame(conn, []byte(greeting))
			<-t.Context().Done()
		}
	}()
	_, err = epp.Dial(t.Context(), epp.Config{Host: "127.0.0.1", Port: listener.Addr().(*net.TCPAddr).Port, TLS: new(tls.Config), Timeout: time.Minute})
	if wantKind(t, err, epp.BadTLS); !strings.Contains(err.Error(), "does not speak TLS") {
		t.Errorf("got %v", err)
	}
}
