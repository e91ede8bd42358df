package smiles

import "github.com/molsieve/molsieve/canon/graph"

const maxCharge = 15 // OpenSMILES's range

// bracketAtom reads [isotope symbol stereo hydrogens charge :map] from the [ at the offset.
func (r *Reader) bracketAtom(at int32) (atom graph.Atom, written atomText, next int32, err error) {
	written = atomText{offset: at, hydrogenAt: at + 1, bracket: true}
	isotope, i := r.digits(at+1, 3)
	atom.Isotope = uint16(isotope)
	if atom.Element, written.aromatic, i, err = r.bracketSymbol(at, i); err != nil {
		return atom, written, 0, err
	}
	if r.peek(i) == '@' {
		atom.Parity, i = r.stereoMark(i)
		r.seen |= hasParity
	}
	if r.peek(i) == 'H' {
		count, end := r.digits(i+1, 1)
		if end == i+1 {
			count = 1
		}
		atom.Hydrogens, i = uint8(count), end
	}
	if sign := r.peek(i); sign == '+' || sign == '-' {
		charge, end := r.digits(i+1, 2)
		if end == i+1 {
			for charge = 1; r.peek(end) == sign; end++ {
				charge++
			}
		}
		if charge > maxCharge {
			return atom, written, 0, r.errorAt(i, "a charge must be between -%d and +%[1]d", maxCharge)
		}
		if sign == '-' {
			charge = -charge
		}
		atom.Charge, i = int8(charge), end
	}
	if r.peek(i) == ':' && r.peek(i+1)-'0' < 10 {
		_, i = r.digits(i+1, 9)
	}
	if r.peek(i) != ']' {
		return atom, written, 0, r.badBracket(at, i)
	}
	return atom, written, i + 1, nil
}

func (r *Reader) badBracket(open, i int32) error {
	if int(i) >= len(r.text) {
		return r.errorAt(open, "this [ is never closed; is the SMILES cut off?")
	}
	return r.errorAt(i, "a bracket holds one atom, written in the order "+
		"isotope, element, @ or @@, H count, charge, as in [13C@H] or [NH3+]")
}

func (r *Reader) bracketSymbol(open, i int32) (e graph.Element, aromatic bool, next int32, err error) {
	symbol := [2]byte{r.peek(i), r.peek(i + 1)}
	if symbol[0] == '*' {
		return graph.Wildcard, false, i + 1, nil
	}
	if aromatic = symbol[0]-'a' < 26; aromatic {
		symbol[0] -= 'a' - 'A'
	}
	length := int32(1)
	if symbol[1]-'a' < 26 {
		length = 2
	}
	e, known := graph.ElementOf(symbol[:length])
	switch {
	case symbol[0]-'A' >= 26:
		err = r.badBracket(open, i)
	case !known:
		err = r.errorAt(i, "%q is not an element", r.text[i:i+length])
	case aromatic && !canBeAromatic(e):
		err = r.errorAt(i, "%s cannot be aromatic; write it with a capital", e)
	}
	return e, aromatic, i + length, err
}

func canBeAromatic(e graph.Element) bool {
	switch e {
	case graph.Boron, graph.Carbon, graph.Nitrogen, graph.Oxygen, graph.Silicon, graph.Phosphorus,
		graph.Sulfur, graph.Arsenic, graph.Selenium, graph.Tellurium:
		return true
	}
	return false
}

// stereoMark reads @, @@ or a class such as @TH1 or @OH12. Only tetrahedral ones give a parity.
func (r *Reader) stereoMark(i int32) (graph.Parity, int32) {
	if r.peek(i+1) == '@' {
		return graph.Clockwise, i + 2
	}
	most := int32(0)
	class := [2]byte{r.peek(i + 1), r.peek(i + 2)}
	switch string(class[:]) {
	case "TH", "AL":
		most = 2
	case "SP":
		most = 3
	case "TB":
		most = 20
	case "OH":
		most = 30
	default:
		return graph.Anticlockwise, i + 1
	}
	number, end := r.digits(i+3, 2)
	switch {
	case number > most:
		return graph.NoParity, i + 3 // the caller stops at the number
	case string(class[:]) == "TH":
		return graph.Parity(number), end
	case string(class[:]) == "AL":
		r.m.OtherStereo = graph.Cumulene
	default:
		r.m.OtherStereo = graph.Coordination
	}
	return graph.NoParity, end
}

// unbracketedElement returns the element that a stray letter was probably meant to be part of.
func (r *Reader) unbracketedElement(at int32) string {
	for _, span := range [3][2]int32{{at, at + 2}, {at - 1, at + 1}, {at, at + 1}} {
		if span[0] >= 0 && int(span[1]) <= len(r.text) {
			if e, ok := graph.ElementOf(r.text[span[0]:span[1]]); ok {
				return e.String()
			}
		}
	}
	return ""
}
