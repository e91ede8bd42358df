package build

import (
	"bufio"
	"cmp"
	"container/heap"
	"io"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/safefile"
)

// runPairs is how many pairs are held before they go to disk: 32 MiB.
var runPairs = 2 << 20

type pair struct{ key, value uint64 }

const pairSize = 16

func comparePairs(a, b pair) int {
	if a.key != b.key {
		return cmp.Compare(a.key, b.key)
	}
	return cmp.Compare(a.value, b.value)
}

// sorter sorts more pairs than memory holds, by merging sorted runs from a scratch file.
type sorter struct {
	beside  string // the path that the scratch file lies beside
	pending []pair
	spill   *safefile.File
	runs    int // in the file, of runPairs each
}

func (s *sorter) add(key, value uint64) (err error) {
	if s.pending = append(s.pending, pair{key, value}); len(s.pending) < runPairs {
		return nil
	}
	if s.spill == nil {
		if s.spill, err = safefile.Scratch(s.beside); err != nil {
			return err
		}
	}
	slices.SortFunc(s.pending, comparePairs)
	out := bufio.NewWriterSize(s.spill, 1<<18)
	for _, p := range s.pending {
		data := le.AppendUint64(le.AppendUint64(out.AvailableBuffer(), p.key), p.value)
		_, _ = out.Write(data) // Flush reports any error
	}
	s.pending, s.runs = s.pending[:0], s.runs+1
	return out.Flush()
}

func (s *sorter) discard() {
	s.spill.Discard()
	*s = sorter{beside: s.beside}
}

// sorted starts to read the pairs in order. It may be called again, to start over.
func (s *sorter) sorted() *merger {
	slices.SortFunc(s.pending, comparePairs)
	m := new(merger)
	m.join(&sortedRun{held: s.pending})
	size := int64(runPairs) * pairSize
	for i := range int64(s.runs) {
		m.join(&sortedRun{file: bufio.NewReaderSize(io.NewSectionReader(s.spill, i*size, size), 1<<16)})
	}
	return m
}

// sortedRun is in memory or in the file.
type sortedRun struct {
	head pair
	held []pair
	file *bufio.Reader
}

// advance returns io.EOF at the end.
func (r *sortedRun) advance() error {
	if r.file != nil {
		data, err := r.file.Peek(pairSize)
		if err == nil {
			r.head = pair{le.Uint64(data), le.Uint64(data[8:])}
			_, err = r.file.Discard(pairSize)
		}
		return err
	}
	if len(r.held) == 0 {
		return io.EOF
	}
	r.head, r.held = r.held[0], r.held[1:]
	return nil
}

// merger is a heap of runs. After an error it has no more pairs.
type merger struct {
	runs []*sortedRun
	err  error
}

func (m *merger) Len() int           { return len(m.runs) }
func (m *merger) Less(i, j int) bool { return comparePairs(m.runs[i].head, m.runs[j].head) < 0 }
func (m *merger) Swap(i, j int)      { m.runs[i], m.runs[j] = m.runs[j], m.runs[i] }
func (m *merger) Push(run any)       { m.runs = append(m.runs, run.(*sortedRun)) }

func (m *merger) Pop() any {
	m.runs = m.runs[:len(m.runs)-1]
	return nil
}

func (m *merger) join(run *sortedRun) {
	if m.advanced(run) {
		heap.Push(m, run)
	}
}

func (m *merger) advanced(run *sortedRun) bool {
	err := run.advance()
	if err != io.EOF { //nolint:errorlint // a wrapped one is a failure
		m.err = cmp.Or(m.err, err)
	}
	return err == nil
}

func (m *merger) more() bool { return len(m.runs) > 0 && m.err == nil }

func (m *merger) peek() pair { return m.runs[0].head }

func (m *merger) take() pair {
	least := m.peek()
	if m.advanced(m.runs[0]) {
		heap.Fix(m, 0)
	} else {
		heap.Pop(m)
	}
	return least
}
