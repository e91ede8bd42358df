module github.com/molsieve/molsieve

go 1.26
