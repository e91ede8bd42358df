package output

import (
	"encoding/hex"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/internal/input"
)

// storage is a set of Parquet types, each of which holds some cells without loss.
type storage uint

// In the order of preference.
const (
	asBool storage = 1 << iota
	asInt64
	asUint64
	asFloat32
	asFloat64
	asDecimal
	asDate
	asTime
	asMicros
	asNanos
	asMicrosUTC
	asNanosUTC
	asBytes
	asList
	asJSON
)

// typeSummary finds the type that holds all the cells of a column. Text holds any.
type typeSummary struct {
	fits           storage
	cells          int
	digits, places int          // before and after a decimal's point
	items          *typeSummary // of lists

	hasText, hasOther bool // among the items of lists, where text cannot stand in for a number
}

const decimalDigits, decimalBytes = 38, 16

// isAbsent takes an empty cell of a file without types for a missing value, as pandas and R do.
func isAbsent(cell input.Cell) bool {
	return cell.Type == input.Null || cell.Type == input.Untyped && cell.Text == ""
}

func (s *typeSummary) add(cell input.Cell) {
	if isAbsent(cell) || s.cells > 0 && s.fits == 0 {
		return
	}
	if fits := s.storageOf(cell); s.cells == 0 {
		s.fits = fits
	} else {
		s.fits &= fits
	}
	s.cells++
}

func (s *typeSummary) storageOf(cell input.Cell) (fits storage) {
	switch cell.Type {
	case input.Bool:
		return asBool
	case input.Bytes:
		return asBytes
	case input.Float32:
		return asFloat32 | asFloat64
	case input.Float64:
		return asFloat64
	case input.Decimal:
		whole, places, _ := strings.Cut(strings.TrimPrefix(cell.Text, "-"), ".")
		s.digits, s.places = max(s.digits, len(whole)), max(s.places, len(places))
		if s.digits+s.places <= decimalDigits {
			return asDecimal
		}
	case input.Untyped, input.Number:
		if cell.Type == input.Untyped && !spellsNumber(cell.Text) {
			return 0
		}
		return numberStorage(cell.Text)
	case input.Date, input.Time, input.Timestamp:
		return timeStorage(cell)
	case input.Nested:
		items, isList := input.ListItems(cell)
		if s.items == nil {
			s.items = new(typeSummary)
		}
		for _, item := range items {
			s.items.add(item)
			if item.Type == input.Nested {
				return asJSON
			}
			s.items.hasText = s.items.hasText || item.Type == input.String
			s.items.hasOther = s.items.hasOther || item.Type != input.String && item.Type != input.Null
		}
		if !isList || s.items.hasOther && (s.items.hasText || s.items.fits == 0) {
			return asJSON
		}
		return asList | asJSON
	}
	return 0
}

func numberStorage(numeral string) (fits storage) {
	if _, ok := asFloat(numeral); ok {
		fits = asFloat64
	}
	if !isInteger(numeral) || numeral == "-0" {
		return fits
	}
	if _, err := strconv.ParseInt(numeral, 10, 64); err == nil {
		fits |= asInt64
	}
	if _, err := strconv.ParseUint(numeral, 10, 64); err == nil {
		fits |= asUint64
	}
	return fits
}

func timeStorage(cell input.Cell) (fits storage) {
	t, inUTC, ok := parseTime(cell)
	if t.Nanosecond()%1000 == 0 {
		fits = asMicros
	}
	if time.Unix(0, t.UnixNano()).Equal(t) {
		fits |= asNanos
	}
	switch {
	case !ok || cell.Type == input.Time && fits&asMicros == 0:
		return 0
	case cell.Type == input.Time:
		return asTime
	case cell.Type == input.Date:
		return fits | asDate
	case inUTC:
		return fits * (asMicrosUTC / asMicros)
	}
	return fits
}

// encoder turns a cell into the value of a column.
type encoder func(input.Cell) parquet.Value

// leaf returns the best type for single values, and how to store them. The summary has seen each
// cell, so none fails to parse.
func (s *typeSummary) leaf() (parquet.Node, encoder) {
	moment := func(cell input.Cell) time.Time { t, _, _ := parseTime(cell); return t }
	float := func(cell input.Cell, bits int) float64 { f, _ := strconv.ParseFloat(cell.Text, bits); return f }
	micros := func(cell input.Cell) parquet.Value { return parquet.Int64Value(moment(cell).UnixMicro()) }
	text := func(cell input.Cell) parquet.Value { return parquet.ByteArrayValue([]byte(textOf(cell))) }
	switch best := s.fits & -s.fits; best {
	case asBool:
		return parquet.Leaf(parquet.BooleanType), func(c input.Cell) parquet.Value {
			return parquet.BooleanValue(c.Text == "true")
		}
	case asInt64:
		return parquet.Int(64), func(c input.Cell) parquet.Value {
			n, _ := strconv.ParseInt(c.Text, 10, 64)
			return parquet.Int64Value(n)
		}
	case asUint64:
		return parquet.Uint(64), func(c input.Cell) parquet.Value {
			n, _ := strconv.ParseUint(c.Text, 10, 64)
			return parquet.Int64Value(int64(n))
		}
	case asFloat32:
		return parquet.Leaf(parquet.FloatType), func(c input.Cell) parquet.Value {
			return parquet.FloatValue(float32(float(c, 32)))
		}
	case asFloat64:
		return parquet.Leaf(parquet.DoubleType), func(c input.Cell) parquet.Value {
			return parquet.DoubleValue(float(c, 64))
		}
	case asDecimal:
		return parquet.Decimal(s.places, decimalDigits, parquet.FixedLenByteArrayType(decimalBytes)), s.decimal
	case asDate:
		return parquet.Date(), func(c input.Cell) parquet.Value {
			return parquet.Int32Value(int32(moment(c).Unix() / (24 * 60 * 60)))
		}
	case asTime:
		return parquet.TimeAdjusted(parquet.Microsecond, false), micros
	case asMicros, asMicrosUTC:
		return parquet.TimestampAdjusted(parquet.Microsecond, best == asMicrosUTC), micros
	case asNanos, asNanosUTC:
		return parquet.TimestampAdjusted(parquet.Nanosecond, best == asNanosUTC), func(c input.Cell) parquet.Value {
			return parquet.Int64Value(moment(c).UnixNano())
		}
	case asBytes:
		return parquet.Leaf(parquet.ByteArrayType), func(c input.Cell) parquet.Value {
			b, _ := hex.DecodeString(c.Text)
			return parquet.ByteArrayValue(b)
		}
	case asJSON:
		return parquet.JSON(), text
	}
	return parquet.String(), text
}

func (s *typeSummary) decimal(cell input.Cell) parquet.Value {
	whole, places, _ := strings.Cut(cell.Text, ".")
	unscaled, _ := new(big.Int).SetString(whole+places+strings.Repeat("0", s.places-len(places)), 10)
	if unscaled.Sign() < 0 { // two's complement
		unscaled.Add(unscaled, new(big.Int).Lsh(big.NewInt(1), 8*decimalBytes))
	}
	return parquet.FixedLenByteArrayValue(unscaled.FillBytes(make([]byte, decimalBytes)))
}
