// Package atomicfile replaces files in one step: whatever happens, a file has
// either all of its old content or all of its new.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives the file at path the content that write produces, through a buffer.
// An existing file keeps its permissions, and a link to one stays a link. A device
// or a pipe cannot be replaced, and is written to directly.
func Write(path string, write func(io.Writer) error) error {
	target, old, err := resolve(path)
	if err != nil {
		return explain(path, err)
	}
	if isStream(old) {
		return explain(path, writeStream(path, write))
	}
	return explain(path, replace(target, old, write))
}

// Check reports what would stop [Write], as far as that can be known without
// changing the file.
func Check(path string) error {
	target, old, err := resolve(path)
	if err != nil || isStream(old) {
		return explain(path, err)
	}
	draft, err := createDraft(target)
	if err != nil {
		return explain(path, err)
	}
	_, err = draft.Write([]byte{0}) // a full disk still has room for an empty file
	return explain(path, cmp.Or(err, draft.Close(), os.Remove(draft.Name())))
}

// Replaces reports whether a second [Write] would replace the first, as it does
// for a file, and not follow it, as for a device or a pipe.
func Replaces(path string) bool {
	_, old, err := resolve(path)
	return err == nil && !isStream(old)
}

// resolve follows links to the file to replace. old is nil if there is none yet.
func resolve(path string) (target string, old fs.FileInfo, err error) {
	old, err = os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return path, nil, nil
	case err != nil:
		return "", nil, err
	case old.IsDir():
		return "", nil, errors.New("it is a folder")
	case isStream(old):
		return path, old, nil
	case old.Mode().Perm()&0o222 == 0:
		return "", nil, errors.New("it is read-only") // which a rename would not notice
	}
	target, err = filepath.EvalSymlinks(path)
	return target, old, err
}

func isStream(info fs.FileInfo) bool { return info != nil && !info.Mode().IsRegular() }

// createDraft makes a file beside target, since a rename cannot cross file
// systems. Unlike os.CreateTemp, it leaves the permissions to the umask.
func createDraft(target string) (*os.File, error) {
	folder, _ := filepath.Split(target)
	return os.OpenFile(folder+".lop-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func replace(target string, old fs.FileInfo, write func(io.Writer) error) error {
	draft, err := createDraft(target)
	if err != nil {
		return err
	}
	if old != nil {
		err = draft.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = buffered(draft, write)
	}
	if err == nil {
		err = draft.Sync()
	}
	if err = cmp.Or(err, draft.Close()); err == nil {
		err = os.Rename(draft.Name(), target)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // err is the one that matters
	}
	return err
}

func writeStream(path string, write func(io.Writer) error) error {
	stream, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(buffered(stream, write), stream.Close())
}

func buffered(file *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(file, 64<<10)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}

// explain names the user's file in err, in place of the draft.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	var failed *fs.PathError
	if errors.As(err, &failed) {
		err = failed.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
