package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strconv"

	"github.com/molsieve/molsieve/similar"
)

// writeSearchable stores molecules for a similarity search, in the form that package starter describes.
func writeSearchable(name string, rows []row) error {
	const linesPerPiece = 1024
	bitsOf := map[row]similar.Fingerprint{}
	for _, r := range rows {
		bits, err := similar.Morgan(r.smiles)
		if err != nil {
			return fmt.Errorf("%s: %w", r.smiles, err)
		}
		bitsOf[r] = bits
	}
	// An index groups fingerprints by their size, and is made sooner if they lie so already.
	rows = slices.SortedStableFunc(slices.Values(rows), func(a, b row) int { return len(bitsOf[a]) - len(bitsOf[b]) })
	var fingerprints []byte
	pieces := make([][]byte, (len(rows)+linesPerPiece-1)/linesPerPiece)
	for i, r := range rows {
		bits := bitsOf[r]
		fingerprints = binary.AppendUvarint(fingerprints, uint64(len(bits)))
		previous := uint16(0)
		for _, bit := range bits {
			fingerprints, previous = binary.AppendUvarint(fingerprints, uint64(bit-previous)), bit
		}
		pieces[i/linesPerPiece] = fmt.Appendf(pieces[i/linesPerPiece], "%s\t%s\n", r.smiles, r.name)
	}
	var data bytes.Buffer
	archive := newZip(&data)
	add := func(header *zip.FileHeader, content []byte) error {
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = w.Write(content)
		}
		return err
	}
	err := add(&zip.FileHeader{Name: "fingerprints", Comment: strconv.Itoa(len(rows))}, fingerprints)
	for i, piece := range pieces {
		err = errors.Join(err, add(&zip.FileHeader{Name: fmt.Sprint("molecules/", i), Method: zip.Deflate}, piece))
	}
	if err = errors.Join(err, archive.Close()); err != nil {
		return err
	}
	log.Printf("%s.zip: %d molecules, %d bytes", name, len(rows), data.Len())
	return os.WriteFile(starterDir+name+".zip", data.Bytes(), 0o666)
}
