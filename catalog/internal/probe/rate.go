package probe

import "strconv"

// RoundRate keeps three significant digits, since a rate is only an estimate.
func RoundRate(rate float64) float64 {
	var digits [16]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], rate, 'e', 2, 64)), 64)
	return rounded
}
