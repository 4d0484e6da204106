package config

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"os"

	"github.com/spf13/pflag"
)

// ClientTLS names the files with which a client checks a server and, if asked
// to, proves itself.
type ClientTLS struct {
	prefix, authority, certificate, key string
}

// Register adds the flags --PREFIX-ca, --PREFIX-cert and --PREFIX-key.
func (c *ClientTLS) Register(flags *pflag.FlagSet, prefix, server string) {
	c.prefix = prefix
	flags.StringVar(&c.authority, prefix+"-ca", "", "PEM `file` of the authority that signed "+server+"'s certificate")
	flags.StringVar(&c.certificate, prefix+"-cert", "", "PEM `file` of a client certificate for "+server)
	flags.StringVar(&c.key, prefix+"-key", "", "PEM `file` of that certificate's key")
}

// Load reads the files. It returns nil when none is named.
func (c *ClientTLS) Load() (*tls.Config, error) {
	if c.authority == "" && c.certificate == "" && c.key == "" {
		return nil, nil
	}
	settings := &tls.Config{MinVersion: tls.VersionTLS12}
	if c.authority != "" {
		text, err := os.ReadFile(c.authority)
		if err != nil {
			return nil, fmt.Errorf("--%s-ca: %w", c.prefix, err)
		}
		settings.RootCAs = x509.NewCertPool()
		if !settings.RootCAs.AppendCertsFromPEM(text) {
			return nil, fmt.Errorf("--%s-ca: %s holds no PEM certificate", c.prefix, c.authority)
		}
	}
	if c.certificate != "" || c.key != "" {
		pair, err := tls.LoadX509KeyPair(c.certificate, c.key)
		if err != nil {
			return nil, fmt.Errorf("--%s-cert and --%s-key: %w", c.prefix, c.prefix, err)
		}
		settings.Certificates = []tls.Certificate{pair}
	}
	return settings, nil
}
