package catalog_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/molsieve/molsieve/catalog"
)

func ExampleStarter() {
	for _, molecule := range []string{"morphine", "FC(F)(F)C1CC1Br", "C1CC"} {
		result, _ := catalog.Starter().Check(molecule, catalog.Natural)
		fmt.Println(result.Verdict)
	}
	// Output:
	// yes
	// unknown
	// invalid
}

func ExampleNewBuilder() {
	dir, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(dir)

	builder, _ := catalog.NewBuilder(filepath.Join(dir, "stock.sieve"), catalog.BuildOptions{Label: catalog.Label{Kind: catalog.Purchasable}})
	defer builder.Close()
	_ = builder.Add("CC(=O)[O-].[Na+]", "")
	info, _ := builder.Finish(context.Background())

	stock, _ := catalog.Open(info.Path, catalog.OpenOptions{})
	defer stock.Close()
	result, _ := catalog.NewSet(stock).Check("OC(C)=O", catalog.Purchasable)
	fmt.Println(result.Verdict, result.Match, result.Catalog)
	// Output: yes parent stock
}
