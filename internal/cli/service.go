package cli

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"os"
	"runtime"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/cliquechain/cliquechain/internal/queue"
	"github.com/cliquechain/cliquechain/internal/store"
	"github.com/cliquechain/cliquechain/internal/worker"
)

// service is what serve and worker both run on.
type service struct {
	flags   *serviceFlags
	log     *slog.Logger
	metrics *prometheus.Registry
	store   *store.Store
	queue   *queue.Queue
}

// newService checks the flags and starts the log. It connects to nothing.
func (f *serviceFlags) newService(cmd *cobra.Command) (*service, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	var level slog.Level
	if level.UnmarshalText([]byte(f.logLevel)) != nil {
		return nil, badInputf("--log-level must be debug, info, warn or error, not %q", f.logLevel)
	}
	out, options := cmd.ErrOrStderr(), &slog.HandlerOptions{Level: level}
	file, isFile := out.(*os.File)
	s := &service{flags: f, metrics: prometheus.NewRegistry()}
	switch {
	case f.logFormat == "text", f.logFormat == "auto" && isFile && term.IsTerminal(int(file.Fd())):
		s.log = slog.New(slog.NewTextHandler(out, options))
	case f.logFormat == "json", f.logFormat == "auto":
		s.log = slog.New(slog.NewJSONHandler(out, options))
	default:
		return nil, badInputf("--log-format must be json, text or auto, not %q", f.logFormat)
	}
	s.metrics.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return s, nil
}

// connect succeeds whether or not the servers are up yet.
func (s *service) connect(nats queue.Config, redis store.Config) (err error) {
	nats.Namespace, redis.Namespace = s.flags.namespace, s.flags.namespace
	if s.store, err = store.Open(redis); err != nil {
		return badInput(err)
	}
	if s.queue, err = queue.Open(nats, s.log); err != nil {
		return badInput(errors.Join(err, s.store.Close()))
	}
	return nil
}

func (s *service) disconnect() {
	s.queue.Close()
	_ = s.store.Close() // nothing is buffered
}

func (s *service) newWorker() *worker.Worker {
	slots := s.flags.slots
	if slots == 0 {
		slots = runtime.GOMAXPROCS(0)
	}
	return worker.New(worker.Config{
		Store: s.store, Queue: s.queue, Open: worker.OpenJob, Version: store.ThisVersion(),
		Slots: slots, Lease: s.flags.lease, Drain: s.flags.drain, Log: s.log, Metrics: s.metrics,
	})
}

// serveHTTP answers requests until the context ends, and gives those under way
// a moment to finish.
func (s *service) serveHTTP(ctx context.Context, listener net.Listener, handler http.Handler) error {
	const headerTimeout, idleTimeout, shutdownTimeout = 10 * time.Second, 2 * time.Minute, 3 * time.Second
	server := &http.Server{
		Handler: handler, ReadHeaderTimeout: headerTimeout, IdleTimeout: idleTimeout,
		ErrorLog: slog.NewLogLogger(s.log.Handler(), slog.LevelDebug),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	closing, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	if server.Shutdown(closing) != nil {
		return server.Close()
	}
	return nil
}
