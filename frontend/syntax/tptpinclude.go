package syntax

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// readInclude reads include('file') or include('file', [names]), and that file.
func (f *tptpFile) readInclude() *Error {
	if f.noIncludes {
		return f.src.errorAt(f.start, "`include` is not followed here; paste the included formulas in its place")
	}
	if f.includer == nil {
		f.includeLine = f.src.lineAt(f.start)
	}
	f.next()
	if err := f.expect("("); err != nil {
		return err
	}
	if f.kind != tptpQuoted {
		return f.unexpected("a file's name in single quotes")
	}
	path, place := f.word(), f.start
	f.next()
	names, err := f.readSelection()
	if err == nil && f.text == "," { // the name of a space, which propositional problems have no use for
		f.skipTo(")")
	}
	if err == nil {
		err = f.readEnding()
	}
	if err != nil {
		return err
	}
	return f.follow(path, place, names)
}

// readSelection returns nil if all formulas are wanted.
func (f *tptpFile) readSelection() ([]string, *Error) {
	if f.text != "," {
		return nil, nil
	}
	if f.next(); f.text == "*" {
		f.next()
		return nil, nil
	}
	var names []string
	for separator := "["; f.text != "]" || names == nil; separator = "," {
		if err := f.expect(separator); err != nil {
			return nil, err
		}
		name, err := f.readName()
		if err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	f.next()
	return names, nil
}

// follow recurses once for each level of inclusion, which maxIncludes bounds.
func (f *tptpFile) follow(path string, place int, names []string) *Error {
	included, err := f.open(path)
	if err != nil {
		return f.src.errorAt(place, "cannot include %s: %s", quote(path), printable(err.Error()))
	}
	if names != nil {
		included.selection = map[string]bool{}
	}
	for _, name := range names {
		included.selection[name] = false
	}
	included.next()
	if err := included.read(); err != nil {
		return err
	}
	for _, name := range names {
		if !included.selection[name] {
			return f.src.errorAt(place, "%s has no formula named %s; correct the list", quote(path), quote(name))
		}
	}
	return nil
}

func (f *tptpFile) open(path string) (*tptpFile, error) {
	path, info := f.find(path)
	switch f.includes++; {
	case info == nil:
		return nil, errors.New("there is no such file beside this one or under $TPTP; set TPTP to the folder that holds Axioms")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case f.isReading(info):
		return nil, errors.New("that makes a cycle, in which a file includes itself; remove this include")
	case f.includes > maxIncludes:
		return nil, errors.New("the problem has more than the limit of 1,000 includes")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	s, err := load(f.ctx, path, file)
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	if f.size += len(s.text); f.size > maxFileSize {
		return nil, errors.New("with its includes the problem is larger than the limit of 256 MiB")
	}
	return &tptpFile{tptpReader: f.tptpReader, tptpLexer: tptpLexer{ctx: f.ctx, src: s}, includer: f, info: info}, nil
}

// find looks where the TPTP manual says: beside the including file, then under $TPTP.
func (f *tptpFile) find(path string) (string, fs.FileInfo) {
	candidates := []string{path}
	if !filepath.IsAbs(path) {
		candidates[0] = filepath.Join(filepath.Dir(f.src.name), path)
		if root := os.Getenv("TPTP"); root != "" {
			candidates = append(candidates, filepath.Join(root, path))
		}
	}
	for _, candidate := range candidates {
		if info, err := os.Stat(candidate); err == nil {
			return candidate, info
		}
	}
	return path, nil
}

func (f *tptpFile) isReading(info fs.FileInfo) bool {
	for ; f.includer != nil; f = f.includer {
		if os.SameFile(f.info, info) {
			return true
		}
	}
	outermost, err := os.Stat(f.src.name)
	return err == nil && os.SameFile(outermost, info)
}

// selects reports whether every include on the way to this file wants the formula of that name.
func (f *tptpFile) selects(name string) bool {
	for ; f != nil; f = f.includer {
		if f.selection == nil {
			continue
		}
		if _, wanted := f.selection[name]; !wanted {
			return false
		}
		f.selection[name] = true
	}
	return true
}
