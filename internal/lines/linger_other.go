//go:build !linux

package lines

import "io"

func lingering(in io.Reader) io.Reader { return in }
