package reach

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

// sample has tasks of proof.tsv that each need a fraction of sampleEffort. The solvable ones differ
// little from their unsolvable neighbours, so a prover that claims too much shows on them.
var sample = strings.Fields(`
	bag-barman/prob01 bag-transport/prob01 bottleneck/prob03 cave-diving/prob03 cave-diving/satprob01
	chessboard-pebbling/prob05 diagnosis/prob03 diagnosis/satprob01 document-transfer/prob01 document-transfer/satprob01
	over-nomystery/prob03 over-nomystery/satprob01 over-rovers/prob01 over-rovers/satprob01 over-tpp/prob03 over-tpp/satprob01
	pegsol-row5/prob01 pegsol-row5/satprob01 pegsol/prob09 pegsol/satprob01 sliding-tiles/prob01 sliding-tiles/satprob03 tetris/prob01`)

const sampleEffort = 1_000_000

func TestVerdictsOnASampleOfTheProofBenchmark(t *testing.T) {
	rows := map[string]map[string]string{}
	for _, row := range testkit.Table(t, "proof.tsv") {
		rows[row["problem"]] = row
	}
	proofs := map[string]bool{}
	for _, name := range sample {
		row := rows["unsolvability/"+name+".pddl"]
		if row == nil {
			t.Fatalf("%s is not in proof.tsv", name)
		}
		problem := modeltest.Files(t, testkit.Shared(t, "benchmarks", row["domain"]), testkit.Shared(t, "benchmarks", row["problem"]))
		whole, err := ground.Ground(t.Context(), problem, ground.Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := Decide(t.Context(), whole, Options{AnyWitness: true, Effort: sampleEffort})
		if got.Verdict.String() != row["verdict"] {
			t.Errorf("%s is %v (%v), want %s", name, got.Verdict, got.Stopped, row["verdict"])
		}
		proofs[got.Proof.Technique] = true
	}
	for _, technique := range []string{"relaxed reachability", "exhaustive search", "mutually exclusive facts", "projection", "counting", "parity", "pruned search"} {
		if !proofs[technique] {
			t.Errorf("no task of the sample was proved by %s", technique)
		}
	}
}
