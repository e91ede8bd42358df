package bloom

import "slices"

const (
	firstStage   = 1 << 16
	largestStage = 1 << 26 // keys; about 200 MiB at a rate of 1e-4
	stageGrowth  = 4
)

// Scalable is a series of ever larger Bloom filters (Almeida, Baquero, Preguiça and Hutchison),
// for a set of unknown size. Their rates add up to less than the one asked for, however many
// there are, until a stage would need one below [MinRate]. It is not safe for concurrent use.
type Scalable struct {
	rate     float64
	stages   []*Filter
	opened   int    // stages so far, with those taken
	capacity uint64 // of the last stage
	room     uint64
}

// NewScalable returns an empty filter.
func NewScalable(rate float64) (*Scalable, error) {
	if err := checkRate(rate); err != nil {
		return nil, err
	}
	return &Scalable{rate: rate}, nil
}

// AddHash adds a key by its hash, and reports whether it was new to the stages held.
func (s *Scalable) AddHash(hash uint64) (added bool, err error) {
	if s.MayContainHash(hash) {
		return false, nil
	}
	if s.room == 0 {
		// The shares 4/((i+4)(i+5)) sum to 1. They fall more slowly than the paper's geometric
		// ones, so late stages stay cheap.
		i := float64(s.opened)
		capacity := min(max(s.capacity*stageGrowth, firstStage), largestStage)
		p, err := ForRate(capacity, max(s.rate*4/((i+4)*(i+5)), MinRate))
		if err != nil {
			return false, err
		}
		stage, err := New(p)
		if err != nil {
			return false, err
		}
		s.stages, s.opened, s.capacity, s.room = append(s.stages, stage), s.opened+1, capacity, capacity
	}
	s.stages[len(s.stages)-1].AddHashes([]uint64{hash})
	s.room--
	return true, nil
}

// MayContainHash reports whether hash may be in one of the stages held. False is certain.
func (s *Scalable) MayContainHash(hash uint64) bool {
	for _, stage := range slices.Backward(s.stages) {
		if stage.reader.MayContainHash(hash) {
			return true
		}
	}
	return false
}

// Stages returns the stages held, oldest first.
func (s *Scalable) Stages() []*Filter { return s.stages }

// TakeFull hands over the full stages once they exceed size bytes, and forgets them. A caller
// that stores them builds a filter of any size in bounded memory.
func (s *Scalable) TakeFull(size int) []*Filter {
	full := len(s.stages)
	if s.room > 0 {
		full--
	}
	for _, stage := range s.stages[:full] {
		size -= len(stage.Bytes())
	}
	if size >= 0 {
		return nil
	}
	taken := s.stages[:full]
	s.stages = slices.Clone(s.stages[full:])
	return taken
}
