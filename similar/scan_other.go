//go:build !amd64 || purego

package similar

func nearFolds(near *[scanChunk]uint16, folds []byte, query *[2]uint64, reach int) int {
	return nearFoldsPortable(near, 0, 0, folds, query, reach)
}
