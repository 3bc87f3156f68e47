// Package layering_test holds the module to its architecture: imports point
// downwards, and the engines that are checked against each other share no code.
package layering_test

import (
	"go/build"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

const module = "github.com/tnorm-solver/tnorm/"

// layers are in order from the bottom. A package belongs to the layer of its
// nearest listed folder. An internal package that is not listed has no layer
// of its own: what it imports counts for whoever imports it.
var layers = [][]string{
	{"internal/num/rat", "internal/num/powers", "internal/solve/cdcl", "internal/solve/order", "internal/solve/simplex"},
	{"formula"},
	{"proof", "smt"},
	{"product", "godel", "lukasiewicz", "zadeh", "signed"},
	{"frontend/syntax"},
	{"frontend"},
	{"crosscheck"},
	{"cmd"},
}

func layerOf(pkg string) (layer int, listed bool) {
	for ; pkg != "."; pkg = path.Dir(pkg) {
		if i := slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, pkg) }); i >= 0 {
			return i, true
		}
	}
	return 0, false
}

// imports maps each package of the module to those of the module that it imports, tests aside.
type imports map[string][]string

func readImports(t *testing.T) imports {
	root, graph := testenv.Root(t), imports{}
	err := filepath.WalkDir(root, func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || dir == root {
			return err
		}
		if name := entry.Name(); name == "testdata" || name == "node_modules" || name[0] == '.' {
			return filepath.SkipDir
		}
		pkg, _ := build.ImportDir(dir, 0) // a folder without Go files gives an empty package
		if len(pkg.GoFiles) == 0 {
			return nil
		}
		name := filepath.ToSlash(dir[len(root)+1:])
		graph[name] = nil
		for _, imported := range pkg.Imports {
			if own, ok := strings.CutPrefix(imported, module); ok {
				graph[name] = append(graph[name], own)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return graph
}

// reach returns the packages and all that they import, however indirectly.
func (g imports) reach(t *testing.T, packages ...string) []string {
	reached := slices.Clone(packages)
	for i := 0; i < len(reached); i++ {
		next, exists := g[reached[i]]
		if !exists {
			t.Errorf("there is no package %s", reached[i])
		}
		for _, pkg := range next {
			if !slices.Contains(reached, pkg) {
				reached = append(reached, pkg)
			}
		}
	}
	return reached
}

func TestImportsPointDownwards(t *testing.T) {
	graph := readImports(t)
	for _, pkg := range slices.Sorted(maps.Keys(graph)) {
		own, listed := layerOf(pkg)
		if !listed {
			if !strings.HasPrefix(pkg, "internal/") {
				t.Errorf("the public package %s has no layer", pkg)
			}
			continue
		}
		for _, imported := range graph.reach(t, pkg) {
			if layer, _ := layerOf(imported); layer > own {
				t.Errorf("%s depends on %s, which lies above it", pkg, imported)
			}
		}
	}
}

func TestEnginesShareOnlyTheFormula(t *testing.T) {
	graph := readImports(t)
	shared := graph.reach(t, "formula")
	user := map[string]string{}
	for engine, packages := range map[string][]string{
		"cdcl": {"product", "godel", "lukasiewicz", "zadeh"},
		"dpll": {"product/dpll", "godel/dpll", "zadeh/dpll"},
		"smt":  {"smt"},
	} {
		for _, pkg := range graph.reach(t, packages...) {
			if other, used := user[pkg]; used && !slices.Contains(shared, pkg) {
				t.Errorf("%s and %s both depend on %s", engine, other, pkg)
			}
			user[pkg] = engine
		}
	}
}

func TestProofCheckersUseNoSearch(t *testing.T) {
	graph := readImports(t)
	for _, pkg := range graph.reach(t, "product/check", "godel/check", "zadeh/check") {
		if path.Base(pkg) == "dpll" || pkg == "internal/solve/cdcl" {
			t.Errorf("a proof checker depends on %s", pkg)
		}
	}
}
