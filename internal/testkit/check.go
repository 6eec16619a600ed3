package testkit

import (
	"flag"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// rapidFlags guards rapid's flags, which are its only settings.
var rapidFlags sync.Mutex

// Check tests a property on the given number of cases, the same ones in every run.
// -rapid.checks and -rapid.seed (0 is random) override that, as do RAPID_CHECKS and RAPID_SEED.
func Check(t testing.TB, checks int, property func(*rapid.T)) {
	t.Helper()
	rapidFlags.Lock()
	defer rapidFlags.Unlock()
	setUnlessGiven(t, "checks", strconv.Itoa(checks))
	setUnlessGiven(t, "seed", "1")
	setUnlessGiven(t, "nofailfile", "true")
	rapid.Check(t, property)
}

func setUnlessGiven(t testing.TB, name, value string) {
	t.Helper()
	_, given := os.LookupEnv("RAPID_" + strings.ToUpper(name))
	flag.Visit(func(f *flag.Flag) { given = given || f.Name == "rapid."+name })
	if given {
		return
	}
	// Unlike flag.Set, this does not make the flag count as given.
	if err := flag.Lookup("rapid." + name).Value.Set(value); err != nil {
		t.Fatal(err)
	}
}
