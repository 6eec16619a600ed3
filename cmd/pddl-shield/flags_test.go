package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestBadFlagsStillGiveOneObject(t *testing.T) {
	for line, want := range map[string]string{
		"repair . --format json --bogus":          "unknown flag: --bogus",
		"repair . --alternatives x --format json": "--alternatives",
		"repair --alpha NaN --format json .":      "alpha",
		"repair . --format=json --out":            "needs an argument",
		"check -z --format=json .":                "unknown shorthand flag",
		"check . --shortest=maybe --format json":  "--shortest",
		"check . ---x --format json":              "bad flag syntax",
		"check . --bogus --format sarif":          "unknown flag: --bogus",
	} {
		r := shield(t, t.TempDir(), strings.Fields(line)...)
		var object map[string]any
		if err := json.Unmarshal([]byte(r.stdout), &object); err != nil || r.exit != 2 || !strings.Contains(r.stdout, want) || !strings.Contains(r.stderr, want) {
			t.Errorf("%s: exit %d, %v:\n%s%s", line, r.exit, err, r.stdout, r.stderr)
		}
	}
	for _, line := range []string{"check --bogus", "check --format json --bogus --format text", "repair --bogus -- --format json"} {
		if r := shield(t, t.TempDir(), strings.Fields(line)...); r.exit != 2 || r.stdout != "" {
			t.Errorf("%s: exit %d:\n%s", line, r.exit, r.stdout)
		}
	}
}
