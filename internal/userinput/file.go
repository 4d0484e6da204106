package userinput

import (
	"io"

	"github.com/cliquechain/cliquechain/pkg/graphio"
)

// File is one of a user's files. Name only labels it in messages.
type File struct {
	Name string
	Open func() (io.ReadCloser, error)
}

// Read opens a file for the length of a call.
func Read[Content any](file *File, read func(r io.Reader, name string) (Content, error)) (content Content, err error) {
	r, err := file.Open()
	if err != nil {
		return content, err
	}
	defer r.Close()
	return read(r, file.Name)
}

// ReadAbout is Read for a file that speaks of a network's nodes.
func ReadAbout[Content any](network *graphio.Network, file *File, read func(io.Reader, string, *graphio.Network) (Content, error)) (Content, error) {
	return Read(file, func(r io.Reader, name string) (Content, error) { return read(r, name, network) })
}
