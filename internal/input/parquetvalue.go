package input

import (
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// leaf says what the stored values of a Parquet column stand for.
type leaf struct {
	name     string
	logical  format.LogicalTypeValue // may be nil
	lists    []int                   // for each list around a value, the definition level at which it has an item
	isBinary bool
}

func (l *leaf) cell(v parquet.Value) Cell {
	if v.IsNull() {
		return Cell{Type: Null}
	}
	integer := v.Int64()
	if v.Kind() == parquet.Int32 {
		integer = int64(v.Int32())
	}
	switch t := l.logical.(type) {
	case *format.DateType:
		return Cell{Text: time.Unix(integer*24*60*60, 0).UTC().Format(DateLayout), Type: Date}
	case *format.TimeType:
		return Cell{Text: sinceEpoch(integer, t.Unit).Format(TimeLayout), Type: Time}
	case *format.TimestampType:
		return timestampCell(sinceEpoch(integer, t.Unit), t.IsAdjustedToUTC)
	case *format.DecimalType:
		if text, ok := decimal(v, integer, int(t.Scale)); ok {
			return Cell{Text: text, Type: Decimal}
		}
	case *format.IntType:
		if !t.IsSigned && v.Kind() == parquet.Int64 {
			return Cell{Text: strconv.FormatUint(v.Uint64(), 10), Type: Number}
		} else if !t.IsSigned {
			integer = int64(v.Uint32())
		}
	case *format.UUIDType:
		b := v.ByteArray()
		return Cell{Text: fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:]), Type: String}
	case *format.Float16Type:
		return Cell{Text: formatFloat(halfFloat(binary.LittleEndian.Uint16(v.ByteArray())), 32), Type: Float32}
	case *format.JsonType:
		if cell, ok := jsonCell(strings.TrimSpace(string(v.ByteArray()))); ok {
			return cell
		}
	}
	return l.physicalCell(v, integer)
}

func (l *leaf) physicalCell(v parquet.Value, integer int64) Cell {
	switch v.Kind() {
	case parquet.Boolean:
		return Cell{Text: strconv.FormatBool(v.Boolean()), Type: Bool}
	case parquet.Int32, parquet.Int64:
		return Cell{Text: strconv.FormatInt(integer, 10), Type: Number}
	case parquet.Int96: // Spark's timestamp: nanoseconds, then a Julian day
		const epoch = 2440588
		words := v.Int96()
		return timestampCell(time.Unix((int64(words[2])-epoch)*24*60*60, int64(words[1])<<32|int64(words[0])).UTC(),
			false)
	case parquet.Float:
		return Cell{Text: formatFloat(float64(v.Float()), 32), Type: Float32}
	case parquet.Double:
		return Cell{Text: formatFloat(v.Double(), 64), Type: Float64}
	}
	text := string(v.ByteArray())
	isControl := func(c rune) bool { return c < ' ' && c != '\t' && c != '\n' && c != '\r' }
	if l.isBinary || !utf8.ValidString(text) || l.logical == nil && strings.ContainsFunc(text, isControl) {
		return Cell{Text: hex.EncodeToString(v.ByteArray()), Type: Bytes}
	}
	return Cell{Text: text, Type: String}
}

func sinceEpoch(count int64, unit format.TimeUnit) time.Time {
	perSecond := int64(time.Second / unit.Value.Duration())
	return time.Unix(count/perSecond, count%perSecond*int64(unit.Value.Duration())).UTC()
}

func decimal(v parquet.Value, integer int64, scale int) (text string, ok bool) {
	const mostDigits = 200
	unscaled := big.NewInt(integer)
	if v.Kind() == parquet.ByteArray || v.Kind() == parquet.FixedLenByteArray {
		b := v.ByteArray()
		if len(b) > mostDigits {
			return "", false
		}
		unscaled.SetBytes(b)
		if len(b) > 0 && b[0] >= 0x80 { // two's complement
			unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
	}
	if scale < 0 || scale > mostDigits {
		return "", false
	}
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return new(big.Rat).SetFrac(unscaled, divisor).FloatString(scale), true
}

func halfFloat(bits uint16) float64 {
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

// listBuilder puts a row's values of one column back into their lists.
type listBuilder struct {
	text  []byte
	depth int
}

func (b *listBuilder) closeTo(depth int) {
	for ; b.depth > depth; b.depth-- {
		b.text = append(b.text, ']')
	}
}

func (b *listBuilder) add(l *leaf, v parquet.Value) {
	b.closeTo(v.RepetitionLevel())
	if b.text != nil {
		b.text = append(b.text, ',')
	}
	for ; b.depth < len(l.lists); b.depth++ {
		switch missing := l.lists[b.depth] - v.DefinitionLevel(); {
		case missing == 1:
			b.text = append(b.text, "[]"...)
			return
		case missing > 1:
			b.text = append(b.text, "null"...)
			return
		}
		b.text = append(b.text, '[')
	}
	switch cell := l.cell(v); cell.Type {
	case Null:
		b.text = append(b.text, "null"...)
	case Float32, Float64:
		b.text = append(b.text, cell.Text...)
		if strings.Trim(cell.Text, "-0123456789") == "" {
			b.text = append(b.text, ".0"...) // so that a list of floats stays one
		}
	case Number, Decimal, Bool, Nested:
		b.text = append(b.text, cell.Text...)
	default:
		var quoted strings.Builder
		encoder := json.NewEncoder(&quoted)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(cell.Text) // strings always encode
		b.text = append(b.text, strings.TrimSuffix(quoted.String(), "\n")...)
	}
}

func (b *listBuilder) cell() Cell {
	b.closeTo(0)
	if string(b.text) == "null" {
		return Cell{Type: Null}
	}
	return Cell{Text: string(b.text), Type: Nested}
}
