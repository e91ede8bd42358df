package install

import "sync"

// Progress is how far an install is.
type Progress struct {
	Fraction float64 // downloading and reading count half each
	Bytes    int64   // downloaded, or read from this machine
}

// meter adds up the progress of a release's parts.
type meter struct {
	mu            sync.Mutex
	report        func(Progress)
	fetched, read []float64
	bytes         []int64
	total         Progress
}

func newMeter(parts int, report func(Progress)) *meter {
	return &meter{
		report: report, fetched: make([]float64, parts), read: make([]float64, parts), bytes: make([]int64, parts),
	}
}

// set enters how much of a part is done, in m.fetched or m.read. It never goes back.
func (m *meter) set(shares []float64, part int, done, size int64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if share := min(1, float64(done)/float64(size)); size > 0 && share > shares[part] {
		m.total.Fraction = min(1, m.total.Fraction+(share-shares[part])/float64(2*len(shares)))
		shares[part] = share
	}
	if done > m.bytes[part] {
		m.total.Bytes, m.bytes[part] = m.total.Bytes+done-m.bytes[part], done
	}
	m.report(m.total)
}

// finish counts a part as done, whether or not it exists.
func (m *meter) finish(part int) {
	m.set(m.fetched, part, 1, 1)
	m.set(m.read, part, 1, 1)
}
