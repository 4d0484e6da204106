package rig

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// Patience bounds every wait. It is long for the sake of busy machines; no test
// that passes waits for it.
const Patience = 3 * time.Minute

// Path returns a path inside the checkout, for a test in a folder of deploy/test.
func Path(parts ...string) string {
	dir, _ := os.Getwd() // on failure, using the path reports it
	return filepath.Join(append([]string{dir, "../../.."}, parts...)...)
}

// Check stops a test at an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Command runs in the checkout, with none of the user's cliquechain settings.
func Command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = Path()
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "CLIQUECHAIN_") || strings.HasPrefix(entry, "PWD=")
	})
	return cmd
}

// Try returns a command's standard output, or an error that shows both streams.
func Try(cmd *exec.Cmd) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%s: %w\n%s%s", cmd, err, Tail(stdout.String()), Tail(stderr.String()))
	}
	return stdout.String(), nil
}

// Output returns the trimmed standard output of a command that must succeed.
func Output(t testing.TB, cmd *exec.Cmd) string {
	t.Helper()
	output, err := Try(cmd)
	Check(t, err)
	return strings.TrimSpace(output)
}

// Tail returns the end of a log.
func Tail(log string) string { return log[max(0, len(log)-3000):] }

// Go runs the go command with the settings of a release, so that all the tests
// share one set of compiled packages.
func Go(args ...string) *exec.Cmd {
	cmd := Command("go", args...)
	cmd.Env = append(cmd.Env, "CGO_ENABLED=0", "GOFLAGS=-trimpath -buildvcs=false")
	return cmd
}

// Programs builds dispatcher, worker and nats-server into a folder. NATS is the
// server of go.mod, unless TEST_NATS_SERVER names another.
func Programs(dir string) error {
	if _, err := Try(Go("build", "-ldflags=-s -w", "-o", dir+"/", "./cmd/...", natsServer)); err != nil {
		return err
	}
	other := os.Getenv("TEST_NATS_SERVER")
	if other == "" {
		return nil
	}
	path, err := exec.LookPath(other)
	link := filepath.Join(dir, "nats-server")
	return cmp.Or(err, os.Remove(link), os.Symlink(path, link))
}

const natsServer = "github.com/nats-io/nats-server/v2"

// Eventually returns once an attempt succeeds.
func Eventually(t testing.TB, what string, attempt func() error) {
	t.Helper()
	deadline := time.Now().Add(Patience)
	for err := attempt(); err != nil; err = attempt() {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s: %v", what, err)
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// Read returns the text of a file.
func Read(t testing.TB, parts ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(parts...))
	Check(t, err)
	return string(text)
}

// Write makes a file that a container's user can read, and its folder.
func Write(t testing.TB, path, text string) {
	t.Helper()
	Check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	Check(t, os.WriteFile(path, []byte(text), 0o644))
}

// SameTables checks that two folders of a sweep hold the same CSV files.
func SameTables(t testing.TB, got, want string) {
	t.Helper()
	for _, name := range []string{"instances.csv", "summary.csv"} {
		table := Read(t, want, name)
		if strings.Count(table, "\n") < 2 {
			t.Errorf("the local run's %s has no rows", name)
		}
		if Read(t, got, name) != table {
			t.Errorf("%s differs from a local run's", name)
		}
	}
}
