package input

import (
	"context"
	"errors"
	"io"
)

// The limits lie well above what real files need, and keep memory and time in proportion to a file.
const (
	maxColumns = 100_000  // Excel has 16,384; a table of gene expression, 60,000
	maxRow     = 16 << 20 // bytes in a line, row, cell or SD record
	maxNesting = 6        // stops an archive that holds itself

	// A vendor's library has no largest size, so past an allowance only the ratio is limited.
	// SD files and enumerated libraries pack 10 to 100 times.
	unpackedAllowance = 256 << 20
	maxUnpackedRatio  = 500

	maxSharedText = 512 << 20 // a workbook's strings, which must all be in memory
	maxWindow     = 512 << 20 // the history that xz or zstd may ask for; xz -9 takes 64 MiB
)

var (
	errTooWide     = errors.New("a row has more than the limit of 100,000 columns")
	errTooLong     = errors.New("a line, row or cell is longer than the limit of 16 MiB")
	errTooPacked   = errors.New("it unpacks to more than the limit: 256 MiB, plus 500 times its own size")
	errTooMuchText = errors.New("the workbook holds more than the limit of 512 MiB of text; save it as CSV")
	errWindow      = errors.New("it needs more than the limit of 512 MiB of memory to unpack; unpack it first")
)

// meter compares what a file unpacks to with its size, and notices when the reading is cancelled.
type meter struct {
	ctx              context.Context
	packed, unpacked int64
}

func (m *meter) add(unpacked int64) error {
	m.unpacked += unpacked
	if unpacked < 0 || m.unpacked > unpackedAllowance+maxUnpackedRatio*m.packed {
		return errTooPacked
	}
	return m.ctx.Err()
}

// metered counts a stream's bytes as packed or as unpacked.
type metered struct {
	io.Reader
	meter    *meter
	isPacked bool
}

func (m metered) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	unpacked := int64(n)
	if m.isPacked {
		m.meter.packed, unpacked = m.meter.packed+int64(n), 0
	}
	if refusal := m.meter.add(unpacked); refusal != nil {
		return 0, refusal
	}
	return n, err
}
