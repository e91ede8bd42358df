package input

import (
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

// recovered turns a library's panic on a malformed file into an error.
func recovered(err *error, format string) {
	if r := recover(); r != nil {
		*err = fmt.Errorf("the %s file is malformed: %v", format, r)
	}
}

// readWorkbook reads every sheet that holds structures.
func (r *reader) readWorkbook(name string, file RandomAccess) (err error) {
	defer recovered(&err, "xlsx")
	book, err := excelize.OpenReader(io.NewSectionReader(file, 0, file.Size()), excelize.Options{TmpDir: r.TempDir})
	if err != nil {
		return err
	}
	defer book.Close()
	sheets := book.GetSheetList()
	if len(sheets) == 1 {
		return r.readSheet(name, book, sheets[0])
	}
	var skipped []string
	for _, sheet := range sheets {
		switch holds, err := r.holdsStructures(book, sheet); {
		case err != nil:
			return err
		case !holds:
			skipped = append(skipped, sheet)
		default:
			if err := r.readSheet(name+"["+sheet+"]", book, sheet); errors.As(err, new(located)) {
				return err
			} else if err != nil {
				return fmt.Errorf("sheet %q: %w", sheet, err)
			}
		}
	}
	if len(skipped) == len(sheets) {
		return r.readSheet(name, book, sheets[0]) // names, or the reason why not
	}
	if len(skipped) > 0 {
		r.noticef("%s: skipped the sheets without structures: %s", name, quoteAll(skipped))
	}
	return nil
}

func (r *reader) holdsStructures(book *excelize.File, sheet string) (holds bool, err error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return false, err
	}
	defer rows.Close()
	for seen := 0; seen < sampleSize && !holds && rows.Next(); seen++ {
		cells, err := rows.Columns()
		if err != nil {
			return false, err
		}
		for _, cell := range cells {
			holds = holds || isLongStructure(cell) || structureHeading(cell) >= canonicalHeading || r.Column != "" && cell == r.Column
		}
	}
	return holds, nil
}

func (r *reader) readSheet(name string, book *excelize.File, sheet string) error {
	rows, err := book.Rows(sheet)
	if err != nil {
		return err
	}
	defer rows.Close()
	var failure error
	number := 0
	err = r.readRows(&Table{Name: name, Format: Workbook}, func() (next row, ok bool) {
		if number++; failure != nil || !rows.Next() {
			return row{}, false
		}
		next.cells, failure = rows.Columns()
		next.line = number
		return next, failure == nil
	})
	return errors.Join(err, failure, rows.Error())
}
