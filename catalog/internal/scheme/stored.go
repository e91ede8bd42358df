package scheme

import (
	"cmp"

	"github.com/molsieve/molsieve/canon"
)

// A stored hash names its level in its low two bits, so that no level's key can pass for another's.
var tags = [...]uint64{Exact: 0, Parent: 1, Skeleton: 2, Isomer: 3}

func tagged(hash uint64, level Level) uint64 { return hash&^3 | tags[level] }

// IsExact reports whether a stored hash is that of an exact key, of which each molecule has one.
func IsExact(hash uint64) bool { return hash&3 == tags[Exact] }

// Hashes are what a catalog stores for one molecule. Parent is 0 for a molecule that is its own parent,
// since its exact key then serves for both, and Isomer is 0 where the scheme has none for it.
// A catalog of exact keys stores Exact alone.
type Hashes struct {
	Exact, Parent, Isomer, Skeleton uint64
}

// Hashes returns what a catalog in a numbered scheme stores for the molecule.
func (m *Molecule) Hashes(s *Scheme, exactOnly bool) (Hashes, error) {
	k := m.Keyer(s)
	if exactOnly {
		exact, err := k.Hash(canon.Exact)
		return Hashes{Exact: tagged(exact, Exact)}, err
	}
	skeleton, badSkeleton := k.Hash(canon.Skeleton) // first, since what it finds shortens the others
	exact, badExact := k.Hash(canon.Exact)
	parent, badParent := k.Hash(canon.Parent)
	isomer, badIsomer := k.IsomerHash()
	h := Hashes{Exact: tagged(exact, Exact), Skeleton: tagged(skeleton, Skeleton)}
	if parent != exact {
		h.Parent = tagged(parent, Parent)
	}
	if isomer != 0 {
		h.Isomer = tagged(isomer, Isomer)
	}
	return h, cmp.Or(badSkeleton, badExact, badParent, badIsomer)
}

// Append appends the hashes to store.
func (h Hashes) Append(dst []uint64) []uint64 {
	dst = append(dst, h.Exact)
	for _, hash := range [...]uint64{h.Parent, h.Isomer, h.Skeleton} {
		if hash != 0 {
			dst = append(dst, hash)
		}
	}
	return dst
}

// Gate returns the hash that every match shares: the loosest that is stored.
func (h Hashes) Gate() uint64 { return cmp.Or(h.Skeleton, h.Exact) }

// canonKeys are the probes for what [Molecule.Hashes] stores.
type canonKeys struct {
	keyer *canon.Keyer
	keys  [2]Key
}

func canonKeysOf(number canon.KeyScheme) func() Keys {
	return func() Keys {
		keyer, _ := number.NewKeyer() // every number here is one of package canon's
		return &canonKeys{keyer: keyer}
	}
}

func (c *canonKeys) load(m *Molecule) { c.keyer.Load(m.Graph) }

func (c *canonKeys) Complete() bool { return true }

func (c *canonKeys) At(level Level) ([]Key, error) {
	var hash uint64
	var err error
	switch level {
	case Exact:
		hash, err = c.keyer.Hash(canon.Exact)
	case Parent:
		return c.parents()
	case Isomer:
		if hash, err = c.keyer.IsomerHash(); hash == 0 {
			return nil, err
		}
	default:
		hash, err = c.keyer.Hash(canon.Skeleton)
	}
	return append(c.keys[:0], Key{Hash: tagged(hash, level)}), err
}

// parents returns the key of a listed parent, unless that is the molecule itself, and that of its salts.
func (c *canonKeys) parents() ([]Key, error) {
	exact, badExact := c.keyer.Hash(canon.Exact)
	parent, badParent := c.keyer.Hash(canon.Parent)
	keys := c.keys[:0]
	if parent != exact {
		keys = append(keys, Key{Hash: tagged(parent, Exact)})
	}
	return append(keys, Key{Hash: tagged(parent, Parent)}), cmp.Or(badExact, badParent)
}
