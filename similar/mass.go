package similar

import "github.com/molsieve/molsieve/canon/graph"

// massShift returns an isotope's mass less the element's atomic weight, rounded toward zero.
func massShift(atom graph.Atom) int {
	if atom.Isotope == 0 {
		return 0
	}
	mass, ok := nuclideMasses[[2]uint16{uint16(atom.Element), atom.Isotope}]
	if !ok {
		mass = float64(atom.Isotope)
	}
	if int(atom.Element) >= len(atomicWeights) {
		return 0
	}
	return int(mass - atomicWeights[atom.Element])
}

// nuclideMasses holds the usual labels, for which the mass number would round the other way.
var nuclideMasses = map[[2]uint16]float64{
	{1, 2}: 2.0141, {1, 3}: 3.0160, {6, 11}: 11.0114, {7, 13}: 13.0057, {8, 15}: 15.0031, {9, 17}: 17.0021,
	{11, 24}: 23.9910, {15, 32}: 31.9739, {15, 33}: 32.9717, {27, 57}: 56.9363, {27, 58}: 57.9358, {27, 60}: 59.9338,
	{35, 75}: 74.9258, {35, 76}: 75.9245, {35, 77}: 76.9214, {35, 82}: 81.9168, {39, 90}: 89.9072, {43, 99}: 98.9063,
	{53, 123}: 122.9056, {53, 124}: 123.9062, {53, 125}: 124.9046, {53, 131}: 130.9061,
}

// atomicWeights runs up to uranium.
var atomicWeights = [...]float64{
	0, 1.008, 4.003, 6.941, 9.012, 10.812, 12.011, 14.007, 15.999, 18.998, 20.18,
	22.99, 24.305, 26.982, 28.086, 30.974, 32.067, 35.453, 39.948, 39.098, 40.078,
	44.956, 47.867, 50.944, 51.996, 54.938, 55.845, 58.933, 58.693, 63.546, 65.39,
	69.723, 72.61, 74.922, 78.96, 79.904, 83.8, 85.468, 87.62, 88.906, 91.224,
	92.906, 95.94, 98, 101.07, 102.906, 106.42, 107.868, 112.412, 114.818, 118.711,
	121.76, 127.6, 126.904, 131.29, 132.905, 137.328, 138.906, 140.116, 140.908, 144.24,
	145, 150.36, 151.964, 157.25, 158.925, 162.5, 164.93, 167.26, 168.934, 173.04,
	174.967, 178.49, 180.948, 183.84, 186.207, 190.23, 192.217, 195.078, 196.967, 200.59,
	204.383, 207.2, 208.98, 209, 210, 222, 223, 226, 227, 232.038, 231.036, 238.029,
}
