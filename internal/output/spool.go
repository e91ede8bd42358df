package output

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"os"

	"github.com/molsieve/molsieve/internal/input"
)

// spool holds rows in memory, and past a size in a temporary file, so that their number has no limit.
// A row is its length, then for each cell its column, type, format and text.
type spool struct {
	dir  string
	file *os.File
	rows []byte
	row  []byte
}

const spoolMemory = 4 << 20

func (s *spool) put(column int, cell input.Cell) {
	if cell.Type == input.Null {
		return
	}
	s.row = append(binary.LittleEndian.AppendUint32(s.row, uint32(column)), byte(cell.Type))
	for _, text := range [...]string{cell.Format, cell.Text} {
		s.row = append(binary.LittleEndian.AppendUint32(s.row, uint32(len(text))), text...)
	}
}

func (s *spool) endRow() (err error) {
	s.rows, s.row = append(binary.LittleEndian.AppendUint32(s.rows, uint32(len(s.row))), s.row...), s.row[:0]
	if len(s.rows) < spoolMemory {
		return nil
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.dir, ".molsieve-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where the system allows it, so that a kill leaves nothing
	}
	_, err = s.file.Write(s.rows)
	s.rows = s.rows[:0]
	return err
}

// replay passes each row's cells to put, and then calls endRow.
func (s *spool) replay(put func(column int, cell input.Cell), endRow func() error) error {
	var all io.Reader = bytes.NewReader(s.rows)
	if s.file != nil {
		all = io.MultiReader(io.NewSectionReader(s.file, 0, math.MaxInt64), all)
	}
	in := bufio.NewReaderSize(all, 64<<10)
	for {
		s.row = append(s.row[:0], 0, 0, 0, 0)
		if _, err := io.ReadFull(in, s.row); err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		s.row = append(s.row[:0], make([]byte, binary.LittleEndian.Uint32(s.row))...)
		if _, err := io.ReadFull(in, s.row); err != nil {
			return err
		}
		row, at := string(s.row), 0
		number := func() int { at += 4; return int(int32(binary.LittleEndian.Uint32(s.row[at-4:]))) }
		text := func() string { n := number(); at += n; return row[at-n : at] }
		for at < len(row) {
			column := number()
			cell := input.Cell{Type: input.Type(row[at])}
			at++
			cell.Format = text()
			cell.Text = text()
			put(column, cell)
		}
		if err := endRow(); err != nil {
			return err
		}
	}
}

func (s *spool) discard() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
