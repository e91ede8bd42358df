package input

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Files of other programs are refused by name. Read line by line, their atoms would pass for
// methane and water.

func refusal(format, advice string) error {
	return fmt.Errorf("this is %s, which molsieve does not read; %s", format, advice)
}

// convertAdvice is for a format of coordinates, which leaves bond orders or charges to be guessed.
func convertAdvice(extension string) string {
	return "export its molecules as SDF or SMILES, as with `obabel in." + extension + " -O out.sdf`"
}

const (
	drawingAdvice = "save it as SDF or as a molfile"
	tableAdvice   = "save it as .xlsx or CSV"
	dataAdvice    = "export the table as Parquet or CSV"
)

// refuseBinary knows a format by its first bytes.
func refuseBinary(head []byte) error {
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts("\xd0\xcf\x11\xe0"):
		return errors.New("this is an old Excel file, or one with a password; " + tableAdvice)
	case starts("7z\xbc\xaf"), starts("Rar!"):
		return errors.New("this is a 7z or RAR archive; unpack it, or use gzip, bzip2, xz, zstd, zip or tar")
	case starts("MOLSIEVE"), starts("BLOOM\x01"), starts("BLOOM\x02"):
		return errors.New("this is a catalog, not a list of molecules; consult it with --catalog")
	case starts("VjCD0100"):
		return refusal("a ChemDraw drawing (CDX)", drawingAdvice)
	case starts("SQLite format 3\x00"):
		return refusal("an SQLite database", dataAdvice)
	case starts("ARROW1\x00"):
		return refusal("an Arrow or Feather file", dataAdvice)
	case starts("\x89HDF"):
		return refusal("an HDF5 file", dataAdvice)
	case starts("\x80\x02"), starts("\x80\x03"), starts("\x80\x04"), starts("\x80\x05"):
		return refusal("a Python pickle", dataAdvice)
	case starts(`{\rtf`):
		return refusal("an RTF document", "save it as plain text")
	}
	return nil
}

// refuseZipped knows a format by a member of its zip file.
func refuseZipped(member string) error {
	switch member {
	case "word/document.xml", "ppt/presentation.xml":
		return refusal("a Word or PowerPoint document", "copy its table into a workbook or a text file")
	case "META-INF/manifest.xml":
		return refusal("an OpenDocument file", tableAdvice)
	case "xl/workbook.bin":
		return refusal("a binary workbook (xlsb)", tableAdvice)
	case "Index/Document.iwa":
		return refusal("a Numbers or Pages document", tableAdvice)
	}
	return nil
}

var (
	pdbAtom = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(ATOM  |HETATM)[ \d]{5}.*\d\.\d{3}|` +
			`^(HEADER {4}|COMPND {3}|CRYST1 |REMARK {1,3}\d|SEQRES )`)
	})
	xyzAtom = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*[A-Z][A-Za-z]?\d*(\s+[-+]?\d*\.\d*([eE*][-+^]*\d+)?){3}(\s|$)`)
	})
)

// refuseText knows a format by its first lines.
func refuseText(head []line) error {
	head = slices.DeleteFunc(slices.Clone(head[:min(len(head), 300)]), func(l line) bool { return trim(l.text) == "" })
	if len(head) == 0 {
		return nil
	}
	has := func(prefixes ...string) bool {
		return slices.ContainsFunc(head, func(l line) bool {
			return slices.ContainsFunc(prefixes, func(prefix string) bool {
				return strings.HasPrefix(trim(l.text), prefix)
			})
		})
	}
	first := trim(head[0].text)
	switch {
	case has("<datawarrior-fileinfo>", "<column properties>"):
		return refusal("a DataWarrior file", "save it as SDF with File > Save Special > SD-File")
	case strings.HasPrefix(first, "<") && !strings.HasPrefix(strings.ToLower(first), "<smiles>"):
		return refuseMarkup(head)
	case has("@<TRIPOS>"):
		return refusal("a Tripos mol2 file", convertAdvice("mol2"))
	case strings.HasPrefix(first, "$RXN"), strings.HasPrefix(first, "$RDFILE"):
		return errors.New("this is an MDL reaction file; export its molecules as SDF, or its reactions as SMILES")
	case has("s_m_m2io_version"):
		return refusal("a Maestro file", "export its molecules as SDF or SMILES")
	case has("data_") && has("loop_", "_cell", "_chem_comp", "_entry", "_audit"):
		return refusal("a CIF file", convertAdvice("cif"))
	case has("BEGIN IONS", "Num Peaks:", "NUM PEAKS:", "##JCAMP"):
		return refusal("a file of spectra", "export its SMILES as a list or a table")
	case has("M  END"):
		return nil
	case first[0] == '>' && isAt(head, 1, isSequence):
		return refusal("a FASTA file of sequences", "it reads small molecules, as SMILES or SDF")
	}
	return refuseCoordinates(head)
}

func isSequence(text string) bool {
	return len(text) > 9 && strings.Trim(text, "ABCDEFGHIKLMNPQRSTUVWXY*") == ""
}

func refuseCoordinates(head []line) error {
	atoms, records := 0, 0
	for _, l := range head {
		if text := l.text[:min(len(l.text), 100)]; strings.Count(text, ".") >= 3 && xyzAtom().MatchString(text) {
			atoms++
		} else if strings.Contains(text, "  ") && pdbAtom().MatchString(text) {
			records++
		}
	}
	switch {
	case records > 0:
		return refusal("a PDB or PDBQT file", convertAdvice("pdb"))
	case atoms > 0 && isNumber(head[0].text), atoms > 1 && 3*atoms >= len(head):
		return refusal("an XYZ file, or another list of atoms and coordinates", convertAdvice("xyz"))
	}
	return nil
}

func refuseMarkup(head []line) error {
	var start strings.Builder
	for _, l := range head[:min(len(head), 12)] {
		start.WriteString(strings.ToLower(l.text[:min(len(l.text), 2000)]))
	}
	has := func(text string) bool { return strings.Contains(start.String(), text) }
	switch {
	case has("<html"), has("<!doctype html"), has("<body"), has("<head"):
	case has("cdxml"):
		return refusal("a ChemDraw drawing (CDXML)", drawingAdvice)
	case has("<mdocument"):
		return refusal("a Marvin drawing (MRV, a kind of CML)", drawingAdvice)
	case has("<cml"), has("xml-cml.org"), has("<molecule"):
		return refusal("a CML file", convertAdvice("cml"))
	case has("office:spreadsheet"):
		return refusal("an XML spreadsheet of Excel 2003", tableAdvice)
	case !has("<?xml") && !has("<!") && !has("</"):
		return nil // such as <NA>
	}
	return errors.New("this is an HTML or XML page, not a list of molecules; if it was downloaded, the download failed")
}
