package similar

// scanChunk is how many folds are scanned before the survivors are looked at.
const scanChunk = 512

// nearFoldsPortable writes to near, from found on, the places of the folds that differ from
// query in at most reach bits. It starts at fold first, and returns the new number found.
func nearFoldsPortable(near *[scanChunk]uint16, found, first int, folds []byte, query *[2]uint64, reach int) int {
	for i := first; i < len(folds)/foldSize; i++ {
		f := foldAt(folds, i)
		near[found%scanChunk] = uint16(i)
		if countBits([2]uint64{f[0] ^ query[0], f[1] ^ query[1]}) <= reach {
			found++
		}
	}
	return found
}
