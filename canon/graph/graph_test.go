package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
)

func randomGraph(random *rand.Rand) *graph.Molecule {
	m := &graph.Molecule{Atoms: make([]graph.Atom, 2+random.IntN(9))}
	for a := range int32(len(m.Atoms)) {
		for b := range a {
			if random.IntN(4) == 0 {
				m.Bonds = append(m.Bonds, graph.Bond{From: a, To: b, Order: 1})
			}
		}
	}
	random.Shuffle(len(m.Bonds), func(i, j int) { m.Bonds[i], m.Bonds[j] = m.Bonds[j], m.Bonds[i] })
	m.Index()
	return m
}

func mostPairs(bonds []graph.Bond, taken uint) int {
	if len(bonds) == 0 {
		return 0
	}
	best := mostPairs(bonds[1:], taken)
	if both := uint(1<<bonds[0].From | 1<<bonds[0].To); taken&both == 0 {
		best = max(best, 1+mostPairs(bonds[1:], taken|both))
	}
	return best
}

func TestMatchingIsMaximum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		m, pairs := randomGraph(random), 0
		var k graph.Matcher
		k.Reset(m)
		for a := range int32(len(m.Atoms)) {
			if k.Mate[a] < 0 && k.Augment(m, slices.Repeat([]bool{true}, len(m.Bonds)), a, nil) >= 0 {
				pairs++
			}
		}
		if want := mostPairs(m.Bonds, 0); pairs != want {
			t.Fatalf("%v: %d pairs, want %d", m.Bonds, pairs, want)
		}
	}
}

func TestARingBondIsOneWhoseLossSplitsNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		m := randomGraph(random)
		for i, bond := range m.Bonds {
			without := graph.Molecule{Atoms: m.Atoms, Bonds: slices.Delete(slices.Clone(m.Bonds), i, i+1)}
			if without.Index(); bond.InRing != (without.Components() == m.Components()) {
				t.Fatalf("%v: bond %d", m.Bonds, i)
			}
		}
	}
}

func ExampleMolecule() {
	m := graph.Molecule{
		Atoms: []graph.Atom{{Element: graph.Carbon, Hydrogens: 2}, {Element: graph.Oxygen}},
		Bonds: []graph.Bond{{From: 0, To: 1, Order: 2}},
	}
	m.Index()
	fmt.Println(m.Degree(0), m.Valence(0))
	// Output: 1 4
}
