package catalogue_test

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/catalogue"
	_ "github.com/rstsuite/rstsuite/suites"
)

const root = "../../../.."

var update = flag.Bool("update", false, "write docs/codes.md")

// A survey is what the project's source says about finding codes.
type survey struct {
	// variables maps each declared name to its folder and variable, as "folder name".
	variables map[string]string
	// uses counts the identifiers outside tests, by folder for unexported ones.
	uses map[string]int
	// expected holds the words of the string literals of tests.
	expected map[string]bool
	// undeclared lists the places that make a finding without a declared code.
	undeclared []string
}

var surveyed = sync.OnceValues(func() (*survey, error) {
	s := &survey{variables: map[string]string{}, uses: map[string]int{}, expected: map[string]bool{}}
	files := token.NewFileSet()
	for _, folder := range []string{"helpers", "suites"} {
		err := filepath.WalkDir(filepath.Join(root, folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" {
				return err
			}
			file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
			if err == nil {
				s.read(files, file, filepath.ToSlash(path))
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return s, nil
})

func (s *survey) read(files *token.FileSet, file *ast.File, path string) {
	key := func(name *ast.Ident) string {
		if name.IsExported() {
			return name.Name
		}
		return filepath.Dir(path) + " " + name.Name
	}
	isTest := strings.HasSuffix(path, "_test.go")
	// A method such as Object.Failf takes a house rule's code.
	var passesOn token.Pos
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Name.Name == "Failf" {
				passesOn = node.End()
			}
		case *ast.BasicLit:
			for word := range strings.FieldsFuncSeq(node.Value, func(r rune) bool { return !strings.ContainsRune("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_", r) }) {
				s.expected[word] = s.expected[word] || isTest
			}
		case *ast.Ident:
			if !isTest {
				s.uses[key(node)]++
			}
		case *ast.ValueSpec:
			for i, value := range node.Values {
				if name := declaredName(value); name != "" && !isTest {
					s.variables[name] = key(node.Names[i])
				}
			}
		}
		if !isTest && !strings.Contains(path, "helpers/finding/") && node.Pos() > passesOn && makesUndeclared(node) {
			s.undeclared = append(s.undeclared, files.Position(node.Pos()).String())
		}
	}
}

func fromFinding(expr ast.Expr, names ...string) bool {
	selector, ok := expr.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	pkg, ok := selector.X.(*ast.Ident)
	return ok && pkg.Name == "finding" && slices.Contains(names, selector.Sel.Name)
}

// field returns the value of a key in a struct literal, or nil.
func field(literal *ast.CompositeLit, name string) ast.Expr {
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.Ident); ok && key.Name == name {
				return pair.Value
			}
		}
	}
	return nil
}

// declaredName returns the name that a call of finding.Declare gives, or "".
func declaredName(value ast.Expr) string {
	if call, ok := value.(*ast.CallExpr); ok && fromFinding(call.Fun, "Declare") {
		if entry, ok := call.Args[0].(*ast.CompositeLit); ok {
			if literal, ok := field(entry, "Name").(*ast.BasicLit); ok {
				name, _ := strconv.Unquote(literal.Value)
				return name
			}
		}
	}
	return ""
}

// makesUndeclared finds the three ways to give a finding a code from a string.
func makesUndeclared(node ast.Node) bool {
	isCode := func(expr ast.Expr) bool {
		selector, ok := expr.(*ast.SelectorExpr)
		return ok && selector.Sel.Name == "Code"
	}
	switch node := node.(type) {
	case *ast.SelectorExpr:
		return fromFinding(node, "Failf", "Warnf", "Infof")
	case *ast.CompositeLit:
		return fromFinding(node.Type, "Finding") && field(node, "Code") != nil && !isCode(field(node, "Code"))
	case *ast.AssignStmt:
		_, fromText := node.Rhs[0].(*ast.BasicLit)
		return isCode(node.Lhs[0]) && fromText
	}
	return false
}

func mustSurvey(t *testing.T) *survey {
	t.Helper()
	s, err := surveyed()
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return s
}

func TestBundledChecksReportOnlyDeclaredCodes(t *testing.T) {
	for _, place := range mustSurvey(t).undeclared {
		t.Errorf("%s makes a finding from a string; use a code from finding.Declare", place)
	}
}

func TestSurveySeesEachWayRoundTheCatalogue(t *testing.T) {
	for _, statement := range []string{`_ = finding.Warnf("X", "")`, `_ = finding.Failf`, `_ = finding.Finding{Code: name}`, `f.Code = "X"`} {
		s, files := survey{uses: map[string]int{}, expected: map[string]bool{}}, token.NewFileSet()
		file, err := parser.ParseFile(files, "a.go", "package a\nfunc f() {"+statement+"}", 0)
		NewWithT(t).Expect(err).NotTo(HaveOccurred())
		s.read(files, file, "a.go")
		NewWithT(t).Expect(s.undeclared).To(HaveLen(1), statement)
	}
}

// A code can arise if a check uses it, and a test, which must pass, expects it.
func TestEveryDeclaredCodeCanArise(t *testing.T) {
	s := mustSurvey(t)
	for _, entry := range finding.Catalogue() {
		switch variable, found := s.variables[entry.Name]; {
		case !found:
			t.Errorf("%s is not declared as a variable, with its name as a literal", entry.Name)
		case s.uses[variable] < 2:
			t.Errorf("no check uses %s", entry.Name)
		case !s.expected[entry.Name]:
			t.Errorf("no test expects %s", entry.Name)
		}
	}
	for name := range s.variables {
		if _, linked := finding.Lookup(name); !linked {
			t.Errorf("no suite imports the package that declares %s", name)
		}
	}
}

func TestEachEntryIsWrittenForItsCode(t *testing.T) {
	owners := map[string]string{}
	for _, entry := range finding.Catalogue() {
		for _, text := range []string{entry.Meaning, entry.Remedy} {
			if owner, taken := owners[text]; taken {
				t.Errorf("%s and %s both say %q", owner, entry.Name, text)
			}
			owners[text] = entry.Name
		}
	}
}

func TestPageIsCurrent(t *testing.T) {
	g, path := NewWithT(t), filepath.Join(root, "docs/codes.md")
	if *update {
		g.Expect(os.WriteFile(path, []byte(catalogue.Page()), 0o644)).To(Succeed())
	}
	page, err := os.ReadFile(path)
	g.Expect(err).NotTo(HaveOccurred())
	if string(page) != catalogue.Page() {
		t.Error(`docs/codes.md is out of date; run "make codes"`)
	}
}
