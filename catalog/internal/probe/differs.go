package probe

import (
	"cmp"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// Difference is a set of ways in which a listing differs from a query.
type Difference uint8

// The differences.
const (
	Salt Difference = 1 << iota
	Tautomer
	Stereo
)

// GuessDifference returns what is sure of an unseen listing that shares only the query's skeleton.
func (q *Query) GuessDifference(s *scheme.Scheme, otherStereo bool) Difference {
	tautomers, stereoisomers := q.Keyer(scheme.Newest).Variants()
	switch {
	case !stereoisomers:
		return Tautomer
	case !tautomers || otherStereo && s != scheme.One: // scheme 1 takes a tautomer for other stereo
		return Stereo
	}
	return 0
}

// traits are the hashes that tell how two molecules with one skeleton differ.
type traits struct {
	scheme.Hashes
	flatExact, flatParent uint64 // without stereo
	stereo                bool
}

func (l *Listing) traitsOf(m *scheme.Molecule) (t traits, err error) {
	if t.Hashes, err = m.Hashes(scheme.Newest, false); err != nil {
		return t, err
	}
	t.stereo, _ = m.Keyer(scheme.Newest).HasStereo() // Hashes has reported any error
	l.flatGraph.CopyFrom(m.Graph)
	for a := range l.flatGraph.Atoms {
		l.flatGraph.Atoms[a].Parity = graph.NoParity
	}
	for b := range l.flatGraph.Bonds {
		l.flatGraph.Bonds[b].Geometry = graph.NoGeometry
	}
	l.flat.Load(&l.flatGraph, "")
	flat := l.flat.Keyer(scheme.Newest)
	if t.flatExact, err = flat.Hash(canon.Exact); err == nil {
		t.flatParent, err = flat.Hash(canon.Parent)
	}
	return t, err
}

// DifferenceFrom returns how the listing differs from a query that has its skeleton, and another parent.
func (l *Listing) DifferenceFrom(q *Query) (d Difference, err error) {
	own, badQuery := l.traitsOf(&q.Molecule)
	listed, badListing := l.traitsOf(&l.Molecule)
	sameForm := own.flatParent == listed.flatParent
	if (own.Parent == 0) != (listed.Parent == 0) || sameForm && own.flatExact != listed.flatExact {
		d |= Salt
	}
	if !sameForm {
		d |= Tautomer
	}
	if sameForm || own.stereo != listed.stereo || own.Isomer != listed.Isomer {
		d |= Stereo
	}
	return d, cmp.Or(badQuery, badListing)
}
