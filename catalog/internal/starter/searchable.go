package starter

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strconv"
	"sync"

	"github.com/molsieve/molsieve/similar"
)

// Searchable is a zip file of molecules for a similarity search.
//
// Its first member holds their fingerprints, which are slow to compute. It is not compressed, and its
// comment is their number. Each is a run of uvarints: how many bits are set, then each bit's distance
// from the one before. The other members hold lines of a SMILES, a tab and an id, so that a search
// unpacks only those with a hit.
type Searchable []byte

const linesPerMember = 1024

var errDamaged = errors.New("the starter set's similarity data is damaged")

// Molecules is an open [Searchable].
type Molecules struct {
	Count        int
	fingerprints []byte
	members      []func() ([][]byte, error)
}

// Open reads only the list of members.
func (s Searchable) Open() (*Molecules, error) {
	archive, err := zip.NewReader(bytes.NewReader(s), int64(len(s)))
	if err != nil || len(archive.File) == 0 {
		return nil, errDamaged
	}
	first, m := archive.File[0], new(Molecules)
	start, err := first.DataOffset()
	if err == nil {
		m.Count, err = strconv.Atoi(first.Comment)
	}
	if err != nil {
		return nil, errDamaged
	}
	m.fingerprints = s[start:][:first.CompressedSize64]
	for _, file := range archive.File[1:] {
		m.members = append(m.members, sync.OnceValues(func() ([][]byte, error) {
			r, err := file.Open()
			if err != nil {
				return nil, err
			}
			text, err := io.ReadAll(r)
			return bytes.Split(text, []byte{'\n'}), err
		}))
	}
	return m, nil
}

// Index makes the similarity index. A hit's ID is for [Molecules.Record].
func (m *Molecules) Index() (*similar.Index, error) {
	data, at := m.fingerprints, 0
	next := func() uint16 {
		value := uint16(data[at])
		if at++; value >= 0x80 { // two bytes hold any bit's number
			value = value&0x7f | uint16(data[at])<<7
			at++
		}
		return value
	}
	bits, starts := make(similar.Fingerprint, 0, len(data)), make([]int32, m.Count+1)
	for i := range m.Count {
		bit := uint16(0)
		for range next() {
			bit += next()
			bits = append(bits, bit)
		}
		starts[i+1] = int32(len(bits))
	}
	// A buffer that had to grow would be copied many times.
	const entryBytes, headerBytes = 40, 4 * (similar.Bits + 2)
	index := bytes.NewBuffer(make([]byte, 0, headerBytes+entryBytes*m.Count+2*len(bits)))
	get := func(i int) similar.Fingerprint { return bits[starts[i]:starts[i+1]] }
	if err := similar.WriteIndex(index, m.Count, get); err != nil {
		return nil, err
	}
	return similar.OpenIndex(index.Bytes(), nil)
}

// Record returns molecule i.
func (m *Molecules) Record(i uint64) (smiles, id []byte, err error) {
	lines, err := m.members[i/linesPerMember]()
	if err != nil {
		return nil, nil, err
	}
	smiles, id, _ = bytes.Cut(lines[i%linesPerMember], []byte{'\t'})
	return smiles, id, nil
}
