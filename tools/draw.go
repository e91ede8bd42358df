package tools

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/depict"
)

const (
	pictureSide = 1568 // Claude shrinks a larger image
	mostDrawn   = 36   // the labels of more would be too small to read
)

func drawMolecules() Tool {
	return Tool{
		Name: "draw_molecules", Title: "Draw molecules",
		Description: "Draws up to 36 molecules as one PNG, numbered in order, with their stereochemistry. " +
			"A drawing shows whether a name or a SMILES is the molecule that was meant.",
		handle: draw,
	}.withSchemas(properties{"smiles": smilesSchema()}, nil)
}

type drawReply struct {
	Notes   []string  `json:"notes,omitempty"`
	Results []reading `json:"results"` // one for each place in the picture

	png []byte // nil if no molecule was readable
}

func draw(ctx context.Context, _ *catalog.Set, args arguments) (any, error) {
	molecules, err := args.molecules()
	if err != nil {
		return nil, err
	}
	var reply drawReply
	if len(molecules) > mostDrawn {
		reply.Notes = []string{fmt.Sprintf("Only the first %d of the %d molecules are drawn, the limit of one "+
			"picture. Further calls can draw the rest.", mostDrawn, len(molecules))}
		molecules = molecules[:mostDrawn]
	}
	var resolver resolve.Resolver
	var grid depict.Grid
	anyDrawn := false
	err = inTurn(ctx, molecules, func(input string) error {
		result, cell := reading{Input: input}, depict.Cell{Caption: "not readable"}
		// Unlike a lookup, a drawing is of use for a fragment too.
		read, err := resolver.Read(input)
		if err == nil || errors.Is(err, resolve.ErrWildcard) && read.Molecule != nil {
			result.Resolved, result.Warning, anyDrawn = read.Name, read.Warning, true
			firstLine, _, _ := strings.Cut(input, "\n") // a molblock's title
			cell = depict.Cell{Drawing: depict.New(read.Molecule), Caption: cmp.Or(read.Name, firstLine)}
		} else {
			result.Error = err.Error()
		}
		if len(molecules) > 1 {
			cell.Caption = fmt.Sprintf("%d. %s", len(grid.Cells)+1, cell.Caption)
		}
		reply.Results, grid.Cells = append(reply.Results, result), append(grid.Cells, cell)
		return nil
	})
	if err == nil && anyDrawn {
		reply.png = grid.PNG(depict.Light, pictureSide)
	}
	return reply, err
}
