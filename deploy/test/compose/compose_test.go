package compose

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/cliquechain/cliquechain/deploy/test/internal/rig"
)

const version = "v0.0.0-compose"

func TestASweepOutlastsFaultsAndARestore(t *testing.T) {
	s := newStack(t)
	programs, work := t.TempDir(), t.TempDir()
	rig.Check(t, rig.Programs(programs))

	s.step("make the stand-ins")
	s.settings = []string{
		"IMAGE=" + s.image(), "VERSION=" + version, "PUBLISH=127.0.0.1:", "WORKERS=3", "WORKER_SLOTS=1",
		"GO_IMAGE=" + s.goStandIn(), "REDIS_IMAGE=" + s.redisStandIn(), "NATS_IMAGE=" + s.natsStandIn(filepath.Join(programs, "nats-server")),
	}
	s.step("build the image and start the stack")
	rig.Output(t, s.compose("build")) // first, so that `up` has no reason to ask a registry
	rig.Output(t, s.compose("up", "-d"))
	s.step("run the sweep locally")
	batchSize := runLocally(t, filepath.Join(programs, "dispatcher"), work)
	s.step("look over the stack")
	s.awaitHealthy("redis", "nats", "dispatcher", "worker")
	s.checkImage()
	s.checkConfinement()
	s.checkUsers()

	job := rig.Output(t, s.client(work, "sweep", "sweep.yaml", "--detach", "--batch-size", batchSize))
	fetched := make(chan error, 1)
	fetch := s.client(work, "jobs", "result", job, "--wait", "--out", "fleet")
	go func() {
		_, err := rig.Try(fetch)
		fetched <- err
	}()
	s.injectFaults(job)

	s.step("back up")
	backup, err := rig.Try(s.compose("exec", "-T", "redis", "sh", "/etc/redis/redis.sh", "backup"))
	rig.Check(t, err)
	s.awaitProgress(job)

	s.step("finish the sweep")
	s.limitWorkers("1")
	select {
	case err := <-fetched:
		rig.Check(t, err)
	case <-time.After(2 * rig.Patience):
		t.Fatal("the sweep did not finish")
	}
	rig.SameTables(t, filepath.Join(work, "fleet"), filepath.Join(work, "local"))

	s.step("lose Redis, and restore it")
	s.limitWorkers("0.1")
	s.restore(job, backup)
	s.limitWorkers("1")
	rig.Output(t, s.client(work, "jobs", "result", job, "--wait", "--out", "restored"))
	rig.SameTables(t, filepath.Join(work, "restored"), filepath.Join(work, "local"))
	s.step("clean up")
}

// runLocally writes a sweep that takes this machine about a given processor
// time, and runs it. It returns the instances that make a thousandth of it.
func runLocally(t *testing.T, dispatcher, work string) (batchSize string) {
	const wanted, sample, points = 20 * time.Second, 40, 4
	run := func(instances int, out string) time.Duration {
		rig.Write(t, filepath.Join(work, "sweep.yaml"), fmt.Sprintf(`
instances: %d
networks: [{model: er, nodes: 100, p: 0.1}, {model: ba, nodes: 100, attach: 3}]
random_leaders: [2, 5]
algorithms: [intersection, randomized]
`, instances))
		cmd := rig.Command(dispatcher, "sweep", filepath.Join(work, "sweep.yaml"), "--out", filepath.Join(work, out))
		rig.Output(t, cmd)
		return cmd.ProcessState.UserTime()
	}
	instances := int(sample * wanted / run(sample, "sample"))
	run(instances, "local")
	return strconv.Itoa(max(1, points*instances/1000))
}

func (s *stack) checkImage() {
	for _, program := range []string{"dispatcher", "worker"} {
		if got := s.docker("run", "--rm", "--network", "none", s.image(), program, "--version"); !strings.HasPrefix(got, program+" version "+version) {
			s.t.Errorf("%s is stamped %q", program, got)
		}
	}
	size, err := strconv.Atoi(s.docker("image", "inspect", "--format", "{{.Size}}", s.image()))
	if err != nil || size > 64<<20 {
		s.t.Errorf("the image has %d bytes (%v)", size, err)
	}
}

func (s *stack) checkConfinement() {
	const format = `{{.HostConfig.ReadonlyRootfs}} {{.HostConfig.Privileged}} {{.HostConfig.CapDrop}} {{len .HostConfig.CapAdd}} {{.HostConfig.SecurityOpt}} {{.Config.User}}`
	for service, user := range map[string]string{"dispatcher": "65532:65532", "worker": "65532:65532", "nats": "65532:65532", "redis": "redis"} {
		want := "true false [ALL] 0 [no-new-privileges:true] " + user
		for _, id := range s.containers(service) {
			if got := s.docker("inspect", "--format", format, id); got != want {
				s.t.Errorf("%s is confined by %q, want %q", service, got, want)
			}
		}
	}
	if got := s.docker("exec", s.container("redis"), "redis-cli", "ping"); !strings.Contains(got, "NOAUTH") {
		s.t.Errorf("without the password, Redis answers %q", got)
	}
	if log := rig.Output(s.t, s.compose("logs", "dispatcher")); strings.Contains(log, "Redis may") {
		s.t.Errorf("the dispatcher finds Redis's settings unsafe:\n%s", log)
	}
}

// checkUsers leaves the stack with the token of a user who was added as it ran.
func (s *stack) checkUsers() {
	admin := func(args ...string) (string, error) {
		output, err := rig.Try(s.compose(append([]string{"run", "--rm", "-T", "admin"}, args...)...))
		return strings.TrimSpace(output), err
	}
	add := func(name string) {
		var err error
		s.token, err = admin("add-user", name)
		rig.Check(s.t, err)
		s.awaitWorkers(3)
	}
	add("guest")
	_, err := admin("remove-user", "guest")
	rig.Check(s.t, err)
	rig.Eventually(s.t, "a removed user to be refused", func() error {
		if _, err := ask[fleet](s, "workers"); err == nil || !strings.Contains(err.Error(), "does not know that token") {
			return errors.Join(errors.New("the token was not refused"), err)
		}
		return nil
	})
	add("alpha")
	if _, err := admin("add-user", "alpha:x"); err == nil {
		s.t.Error("a name with a colon was accepted")
	}
}

type fleet struct {
	Workers []struct {
		ID      string
		Batches int
	}
}

type jobStatus struct {
	State    string
	Progress float64
}

func (s *stack) injectFaults(job string) {
	workers := s.containers("worker")
	s.awaitMerge(workers...)

	s.step("kill a worker, and cut another off")
	s.docker("kill", workers[0])
	s.docker("network", "disconnect", s.project+"_back", workers[1])
	s.awaitWorkers(1)
	s.awaitProgress(job)

	s.step("restart the third")
	s.docker("restart", "--time", "30", workers[2])
	s.awaitMerge(workers[2])
	for _, service := range []string{"nats", "redis", "dispatcher"} {
		s.step("restart " + service)
		s.docker("restart", s.container(service))
		s.awaitProgress(job)
	}

	s.step("bring both workers back")
	s.docker("network", "connect", s.project+"_back", workers[1])
	s.docker("start", workers[0])
	s.awaitMerge(workers...)
}

func (s *stack) limitWorkers(cores string) {
	s.docker(append([]string{"update", "--cpus", cores}, s.containers("worker")...)...)
}

// restore replaces Redis by an empty one, while all else runs, and loads a backup.
func (s *stack) restore(job, backup string) {
	s.docker("rm", "--force", s.container("redis"))
	s.docker("volume", "rm", s.project+"_redis")
	rig.Output(s.t, s.compose("up", "-d", "--no-deps", "redis"))
	rig.Eventually(s.t, "an empty Redis", func() error {
		if _, err := ask[jobStatus](s, "jobs", "status", job); err == nil || !strings.Contains(err.Error(), "there is no job") {
			return errors.Join(errors.New("the job is not reported missing"), err)
		}
		return nil
	})

	load := func(snapshot string) error {
		cmd := s.compose("exec", "-T", "redis", "sh", "/etc/redis/redis.sh", "restore")
		cmd.Stdin = strings.NewReader(snapshot)
		_, err := rig.Try(cmd)
		return err
	}
	if err := load(backup[:len(backup)/2]); err == nil || !strings.Contains(err.Error(), "not a whole backup") {
		s.t.Errorf("half a backup gave %v", err)
	}
	rig.Check(s.t, load(backup))
	s.awaitProgress(job)
}

// awaitProgress waits for a job to move on, and fails if it ends.
func (s *stack) awaitProgress(job string) {
	s.t.Helper()
	first := -1.0
	rig.Eventually(s.t, "progress", func() error {
		status, err := ask[jobStatus](s, "jobs", "status", job)
		if err != nil {
			return err
		}
		if status.State != "running" {
			s.t.Fatalf("the job is %s, and should still be running", status.State)
		}
		if first < 0 {
			first = status.Progress
		}
		if status.Progress <= first {
			return fmt.Errorf("it stays at %v", first)
		}
		s.step(fmt.Sprintf("  %.0f%% is done", 100*status.Progress))
		return nil
	})
}

func (s *stack) awaitWorkers(count int) {
	s.t.Helper()
	rig.Eventually(s.t, fmt.Sprint(count, " workers"), func() error {
		live, err := ask[fleet](s, "workers")
		if err == nil && len(live.Workers) != count {
			err = fmt.Errorf("there are %d", len(live.Workers))
		}
		return err
	})
}

// awaitMerge waits until each of these containers has merged another batch.
func (s *stack) awaitMerge(containers ...string) {
	s.t.Helper()
	first, merged := map[string]int{}, map[string]bool{}
	rig.Eventually(s.t, "workers to merge", func() error {
		live, err := ask[fleet](s, "workers")
		for _, worker := range live.Workers {
			if _, seen := first[worker.ID]; !seen {
				first[worker.ID] = worker.Batches
			}
			if host, _, _ := strings.Cut(worker.ID, "-"); worker.Batches > first[worker.ID] {
				merged[host] = true // a container's host name is its id
			}
		}
		for _, id := range containers {
			if !merged[id] {
				return errors.Join(fmt.Errorf("%s has not", id), err)
			}
		}
		return nil
	})
}
