package idnconnect

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/net/idna"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
)

// TestMain lets the test binary stand in for a user's converter.
func TestMain(m *testing.M) {
	if len(os.Args) > 2 && os.Args[1] == "as-converter" {
		line, _ := bufio.NewReader(os.Stdin).ReadString('\n')
		os.Exit(actAsConverter(os.Args[2], strings.TrimSuffix(line, "\n"), os.Args[3:]))
	}
	// By default the race detector holds up each converter's exit for a second.
	os.Setenv("GORACE", os.Getenv("GORACE")+" atexit_sleep_ms=0")
	os.Exit(m.Run())
}

// Fake returns the command line of a converter with one of the behaviours of actAsConverter.
func Fake(tb testing.TB, behaviour string) string {
	tb.Helper()
	self, err := os.Executable()
	if err != nil {
		tb.Fatal(err)
	}
	return "'" + self + "' as-converter " + behaviour
}

// actAsConverter returns the exit status. Given names, it behaves as asked on
// those alone, and is right on the others.
func actAsConverter(behaviour, name string, only []string) int {
	right := idna2003.Converter{UseSTD3ASCIIRules: true}
	if len(only) > 0 && !slices.Contains(only, name) {
		behaviour = "to-ascii"
	}
	result, err := right.ToASCII(name)
	switch behaviour {
	case "to-unicode":
		result, err = right.ToUnicode(name), nil
	case "query":
		result, err = idna2003.Converter{UseSTD3ASCIIRules: true, AllowUnassigned: true}.ToASCII(name)
	case "uts46":
		result, err = idna.Lookup.ToASCII(name)
	case "echo":
		result, err = name, nil
	case "crlf":
		result += "\r"
	case "refuse":
		err = fmt.Errorf("a first line\nno such module")
	case "crash":
		self, _ := os.FindProcess(os.Getpid())
		if self.Kill() == nil {
			time.Sleep(time.Minute)
		}
	case "status-127":
		return 127
	case "status-139":
		return 139
	case "flood", "flood-errors":
		flood(map[string]*os.File{"flood": os.Stdout, "flood-errors": os.Stderr}[behaviour])
	case "hang":
		time.Sleep(time.Minute)
	case "leave-child", "hang-with-child":
		child := exec.Command(os.Args[0], "as-converter", "hang")
		child.ExtraFiles = []*os.File{openFIFO(name)}
		if err = child.Start(); behaviour == "hang-with-child" {
			time.Sleep(time.Minute)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	fmt.Println(result)
	return 0
}

func flood(file *os.File) {
	for range 4 * maxOutput / 1024 {
		fmt.Fprint(file, strings.Repeat("y\n", 512))
	}
	time.Sleep(time.Minute)
}

func openFIFO(path string) *os.File {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		panic(err)
	}
	return file
}
