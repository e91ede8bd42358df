package layout

// spring holds two atoms at a distance.
type spring struct {
	a, b              int32
	length, stiffness float64
}

// relax evens out a strained sketch. Springs pull each ring toward its ideal shape, and atoms that
// are close push each other apart. A template's atoms stay.
func (b *builder) relax(k *sketch) {
	const rounds, roundsPerSearch, room, nearby = 48, 8, 1.0, 1.8
	var springs []spring
	for _, e := range k.bonds {
		springs = append(springs, spring{e.from, e.to, 1, 3})
	}
	for _, r := range k.rings {
		n := len(r.atoms)
		for i, a := range r.atoms {
			for step := 2; step <= min(3, n/2); step++ {
				stiffness := [...]float64{2: 1, 3: 0.4}[step]
				if step == 3 && b.ringGeometry(k.system, r, (i+1)%n) != 0 {
					stiffness = 3
				}
				j := (i + step) % n
				springs = append(springs, spring{a, r.atoms[j], Length(r.ideal[j] - r.ideal[i]), stiffness})
			}
		}
	}
	pulling := len(springs)
	pull, weight := make([]Point, len(k.at)), make([]float64, len(k.at))
	speed := make([]Point, len(k.at))
	for round := range rounds {
		if round%roundsPerSearch == 0 {
			springs = springs[:pulling]
			b.work -= len(k.at) * len(k.at) / 2
			for a, p := range k.at {
				for c, q := range k.at[:a] {
					if Dot(p-q, p-q) < nearby*nearby {
						springs = append(springs, spring{int32(a), int32(c), room, 3})
					}
				}
			}
		}
		if b.work -= 3 * len(springs); b.work < 0 {
			return
		}
		clear(pull)
		clear(weight)
		for i, s := range springs {
			offset := k.at[s.a] - k.at[s.b]
			if i >= pulling && Dot(offset, offset) >= room*room {
				continue
			}
			force := Scale(Scale(Unit(offset), s.length)-offset, s.stiffness)
			pull[s.a], weight[s.a] = pull[s.a]+force, weight[s.a]+s.stiffness
			pull[s.b], weight[s.b] = pull[s.b]-force, weight[s.b]+s.stiffness
		}
		for a := range k.at {
			if !k.pinned[a] {
				speed[a] = Scale(speed[a], 0.6) + Scale(pull[a], 1/weight[a])
				k.at[a] += speed[a]
			}
		}
	}
}
