package cli

import (
	"errors"
	"regexp"
	"time"

	"github.com/spf13/pflag"

	"github.com/cliquechain/cliquechain/internal/config"
	"github.com/cliquechain/cliquechain/internal/queue"
	"github.com/cliquechain/cliquechain/internal/store"
)

const minLease = 200 * time.Millisecond

var namespacePattern = regexp.MustCompile(`^[A-Za-z0-9_-]{1,64}$`)

// serviceFlags are the settings that serve and worker share.
type serviceFlags struct {
	natsURL, natsUser, natsCredentials     string
	redisURL                               string
	natsPassword, natsToken, redisPassword config.Secret
	natsTLS, redisTLS                      config.ClientTLS
	namespace                              string
	slots                                  int
	lease, drain                           time.Duration
	logFormat, logLevel                    string
}

func (f *serviceFlags) register(flags *pflag.FlagSet, slotsUsage string) {
	flags.StringVar(&f.natsURL, "nats-url", "nats://127.0.0.1:4222", "`URL` of NATS, or several with commas between; tls:// for TLS")
	flags.StringVar(&f.natsUser, "nats-user", "", "user `name` for NATS")
	f.natsPassword.Register(flags, "nats-password", "`password` for NATS")
	f.natsToken.Register(flags, "nats-token", "`token` for NATS")
	flags.StringVar(&f.natsCredentials, "nats-creds", "", "NATS credentials `file`")
	f.natsTLS.Register(flags, "nats", "NATS")
	flags.StringVar(&f.redisURL, "redis-url", "redis://127.0.0.1:6379", "`URL` of Redis; rediss:// for TLS")
	f.redisPassword.Register(flags, "redis-password", "`password` for Redis")
	f.redisTLS.Register(flags, "redis", "Redis")
	flags.StringVar(&f.namespace, "namespace", "cliquechain", "`name` of the fleet's stream and keys, so that fleets can share servers")
	flags.IntVar(&f.slots, "slots", 0, slotsUsage+" (default: one for each core)")
	flags.DurationVar(&f.lease, "lease", 10*time.Second, "how long a silent worker keeps its tasks")
	flags.DurationVar(&f.drain, "drain", 5*time.Second, "how long running tasks may take to finish after SIGTERM, before they are handed back")
	flags.StringVar(&f.logFormat, "log-format", "auto", "`format` of the log: json, text, or auto for text on a terminal")
	flags.StringVar(&f.logLevel, "log-level", "info", "least `level` to log: debug, info, warn or error")
}

func (f *serviceFlags) validate() error {
	switch {
	case !namespacePattern.MatchString(f.namespace):
		return badInputf("--namespace takes up to 64 letters, digits, - and _, not %q", f.namespace)
	case f.slots < 0:
		return badInputf("--slots must be at least 1, not %d", f.slots)
	case f.lease < minLease:
		return badInputf("--lease must be at least %v, not %v", minLease, f.lease)
	case f.drain < 0:
		return badInputf("--drain cannot be negative")
	}
	return nil
}

// addresses reads the secrets and certificates for servers that run elsewhere.
func (f *serviceFlags) addresses() (nats queue.Config, redis store.Config, err error) {
	nats = queue.Config{URL: f.natsURL, User: f.natsUser, Credentials: f.natsCredentials}
	redis = store.Config{URL: f.redisURL}
	var failures [5]error
	nats.Password, failures[0] = f.natsPassword.Value()
	nats.Token, failures[1] = f.natsToken.Value()
	nats.TLS, failures[2] = f.natsTLS.Load()
	redis.Password, failures[3] = f.redisPassword.Value()
	redis.TLS, failures[4] = f.redisTLS.Load()
	return nats, redis, badInput(errors.Join(failures[:]...))
}
