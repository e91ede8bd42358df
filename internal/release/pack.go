package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"io"
	"time"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
)

// The archives are written to memory, which cannot fail.

func packTar(files []file) []byte {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	archive := tar.NewWriter(packer)
	for _, f := range files {
		_ = archive.WriteHeader(&tar.Header{Name: f.name, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: time.Now()})
		_, _ = archive.Write(f.data)
	}
	_, _ = archive.Close(), packer.Close()
	return out.Bytes()
}

func packZip(files []file) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	archive.RegisterCompressor(
		zip.Deflate,
		func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.DefaultCompression) },
	)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(f.mode)
		w, _ := archive.CreateHeader(header)
		_, _ = w.Write(f.data)
	}
	_ = archive.Close()
	return out.Bytes()
}
