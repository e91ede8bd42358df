package layout

import (
	"slices"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

// template is a skeleton that chemists draw in one accepted way. It matches atoms of any element.
type template struct {
	skeleton string
	at       []Point // in the order of the SMILES
	cost     float64 // what a plain drawing may cost and still be preferred
	upright  bool
	graph    graph.Molecule
}

const (
	cos30 = 0.8660254037844386
	// A regular pentagon on a vertical bond reaches this far, at its shoulders and at its tip.
	shoulder, rise, tip = 0.9510565162951535, 0.8090169943749475, 1.5388417685876268
)

var templates = sync.OnceValue(func() []template {
	all := []template{
		{ // steroid
			skeleton: "C1CCC2CCC3C4CCCC4CCC3C2C1", cost: -0.5, upright: true,
			at: []Point{
				-cos30 + 0.5i, -cos30 - 0.5i, -1i, cos30 - 0.5i, 2*cos30 - 1i, 3*cos30 - 0.5i, 3*cos30 + 0.5i,
				4*cos30 + 1i, 4*cos30 + shoulder + (1.5-rise)*1i, 4*cos30 + tip + 1.5i,
				4*cos30 + shoulder + (1.5+rise)*1i, 4*cos30 + 2i, 3*cos30 + 2.5i, 2*cos30 + 2i, 2*cos30 + 1i,
				cos30 + 0.5i, 1i,
			},
		},
		{ // morphinan
			skeleton: "C1CCC2CC3C4CCCCC4(C2C1)CCN3", cost: -1.5, upright: true,
			at: []Point{
				-cos30 + 2i, 2.5i, cos30 + 2i, cos30 + 1i, 2*cos30 + 0.5i, 2*cos30 - 0.5i, cos30 - 1i, cos30 - 2i,
				-2.5i, -cos30 - 2i, -cos30 - 1i, -0.5i, 0.5i, -cos30 + 1i,
				0.75 + 0.1i, 3*cos30 + 0.1i, 3*cos30 - 1i,
			},
		},
		{ // the peroxide core of artemisinin
			skeleton: "C12CCCC(OO1)CO2", cost: 0.3,
			at: []Point{
				-2.4 + 0.3i, -1.95 + 1.3i, -0.85 + 1.55i, 1i, 0, -0.72 + 0.5i, -1.55 + 0.05i, -cos30 - 0.7i,
				-2 - 0.8i,
			},
		},
		{ // adamantane
			skeleton: "C1C2CC3CC1CC(C2)C3", cost: 0.1, upright: true,
			at: []Point{
				-1.21 + 0.88i, 1.22i, 0.79 + 1.13i, 0.79 - 0.09i, -0.42 - 0.42i, -1.21 - 0.34i, -0.79 - 1.13i,
				0.42 - 0.81i, 0.3 + 0.42i, 1.21 - 0.88i,
			},
		},
		{ // cubane
			skeleton: "C12C3C4C1C5C4C3C25", cost: 0.1, upright: true,
			at: []Point{0, 1.3, 1.3 + 1.3i, 1.3i, 0.55 + 1.75i, 1.85 + 1.75i, 1.85 + 0.45i, 0.55 + 0.45i},
		},
		{ // bicyclo[2.2.2]octane
			skeleton: "C1CC2CCC1CC2", cost: 0.4,
			at: []Point{-1 - 0.55i, -1 + 0.55i, 1.15i, 1 + 0.55i, 1 - 0.55i, -1.15i, 0.36 - 0.4i, 0.36 + 0.4i},
		},
		{ // half a sandwich
			skeleton: "C12C3C4C5C1[Fe]2345", cost: -1, upright: true,
			at: []Point{-1.1 + 0.2i, 0.7i, 1.1 + 0.2i, 0.55 - 0.35i, -0.55 - 0.35i, -1.2i},
		},
		{ // pinane
			skeleton: "C1CC2CC(C1)C2", cost: 0.2,
			at: []Point{1i, cos30 + 0.5i, cos30 - 0.5i, -1.15i, -cos30 - 0.5i, -cos30 + 0.5i, 0.05i},
		},
		{skeleton: "C1C2CCC(N2)CC2CCC(N2)CC2CCC(N2)CC2CCC1N2", cost: -1.5, upright: true, at: porphyrin()},
		{ // norbornane, in perspective
			skeleton: "C1CC2CCC1C2", cost: 0.9, upright: true,
			at: []Point{-1.05 - 0.4i, -0.6 + 0.45i, 0.45 + 0.8i, 1.5 + 0.45i, 1.05 - 0.4i, 0, -0.05 + 1.65i},
		},
	}
	for i := range all {
		if err := new(smiles.Reader).Read([]byte(all[i].skeleton), &all[i].graph); err != nil {
			panic(err)
		}
	}
	return all
})

// porphyrin returns four times a bridging carbon and its pyrrole, with room for a metal in the middle.
func porphyrin() (at []Point) {
	for quarter := range 4 {
		pyrrole := []Point{2.51 * direction(-45*degree), 2.04 - rise*1i, 2.99 - 0.5i, 2.99 + 0.5i, 2.04 + rise*1i, 1.45}
		at = append(at, moved(pyrrole, 0, 0, direction(float64(45+90*quarter)*degree))...)
	}
	return at
}

// fromTemplates starts a sketch for each way in which a template fits into a system.
func (b *builder) fromTemplates(s *system) []*sketch {
	// Larger systems are cages of their own, in which a template is no help.
	const mostAtoms, mostMatches, mostSteps, largestCage = 60, 24, 20_000, 10
	if len(s.rings) < 2 || len(s.atoms) > mostAtoms {
		return nil
	}
	var sketches []*sketch
	isFlat := s.isFlat()
	for i := range templates() {
		t := &templates()[i]
		if isFlat && len(t.at) <= largestCage || len(t.at) > len(s.atoms) ||
			len(t.graph.Bonds)-len(t.at) > len(s.bonds)-len(s.atoms) {
			continue
		}
		found, steps := 0, mostSteps
		t.match(s, make([]int32, 0, len(t.at)), &steps, func(atoms []int32) {
			k := s.newSketch()
			k.cost, k.upright = t.cost, t.upright
			for j, a := range atoms {
				k.at[a], k.known[a], k.pinned[a] = t.at[j], true, true
			}
			sketches = append(sketches, k)
			if found++; found == mostMatches {
				steps = 0
			}
		})
		b.work -= 10 * (mostSteps - steps)
	}
	return sketches
}

// match extends atoms, the images of the template's first atoms, and reports each whole match.
func (t *template) match(s *system, atoms []int32, steps *int, report func([]int32)) {
	next := int32(len(atoms))
	if int(next) == len(t.at) {
		report(atoms)
		return
	}
	try := func(a int32) {
		if *steps--; *steps < 0 || len(s.neighbors[a]) < t.graph.Degree(next) || slices.Contains(atoms, a) {
			return
		}
		for _, wanted := range t.graph.Neighbors(next) {
			isImage := func(n graph.Neighbor) bool { return n.Atom == atoms[wanted.Atom] }
			if wanted.Atom < next && !slices.ContainsFunc(s.neighbors[a], isImage) {
				return
			}
		}
		t.match(s, append(atoms, a), steps, report)
	}
	if next == 0 {
		for a := range int32(len(s.atoms)) {
			try(a)
		}
		return
	}
	// In a SMILES, each atom but the first is bonded to an earlier one.
	for _, n := range s.neighbors[atoms[t.graph.Reference(next, -1)]] {
		try(n.Atom)
	}
}
