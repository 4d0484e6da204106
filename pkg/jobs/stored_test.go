package jobs_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

// Each folder holds a spec and its result as one release stored them, with a
// graph in each of the three encodings. They are never regenerated.
func TestStoredRunsOpenWhole(t *testing.T) {
	folders, err := filepath.Glob("testdata/run-format-*")
	if err != nil || len(folders) < jobs.Format {
		t.Fatalf("found fixtures %v for %d formats: %v", folders, jobs.Format, err)
	}
	for _, folder := range folders {
		spec := decodeFile(t, filepath.Join(folder, "spec.json"), jobs.DecodeSpec).Run
		result := decodeFile(t, filepath.Join(folder, "result.json"), jobs.DecodeRunResult)
		d, names := result.Document, result.Network.Names
		if spec.Network.Digest() != d.Graph.Digest || result.Network.Digest() != d.Graph.Digest ||
			!slices.Equal(spec.Leaders, d.Leaders) || !slices.Equal(spec.Algorithms, d.Parameters.Algorithms) || spec.Seed != d.Parameters.Seed {
			t.Errorf("%s: the spec and the result no longer describe one run", folder)
		}
		problem, err := engine.NewProblem(result.Network.Graph, result.Leaders, result.Sequence, d.Preserve)
		if err != nil {
			t.Fatal(err)
		}
		for i, graph := range result.Augmentations {
			var edges [][2]string
			for e := range graph.Edges() {
				edges = append(edges, [2]string{names[e.U], names[e.V]})
			}
			if err := problem.Check(graph); err != nil || len(edges) == 0 || !slices.Equal(edges, d.Results[i].Edges) {
				t.Errorf("%s: the graph of %s has changed: %v", folder, d.Results[i].Algorithm, err)
			}
		}
	}
}

// A change that fails this must raise engine.Version, and add a fixture.
func TestAStoredSpecGivesItsResultAgain(t *testing.T) {
	folders, _ := filepath.Glob("testdata/run-format-*")
	repeated := 0
	for _, folder := range folders {
		stored := decodeFile(t, filepath.Join(folder, "result.json"), jobs.DecodeRunResult).Document
		if stored.Engine != engine.Version {
			continue
		}
		again, err := jobs.Run(t.Context(), decodeFile(t, filepath.Join(folder, "spec.json"), jobs.DecodeSpec).Run, jobs.Local{})
		if err != nil {
			t.Fatal(err)
		}
		if repeated++; !reflect.DeepEqual(again.Document, stored) {
			t.Errorf("%s: engine %d now gives another answer", folder, engine.Version)
		}
	}
	if repeated == 0 {
		t.Errorf("no fixture is of engine %d", engine.Version)
	}
}

func decodeFile[Value any](t *testing.T, path string, decode func([]byte) (Value, error)) Value {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	value, err := decode(data)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return value
}
