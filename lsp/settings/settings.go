// Package settings reads the options that a client keeps under "pddlShield".
package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Section is the key under which the settings live.
const Section = "pddlShield"

// The values of CheckOn.
const (
	OnChange = "change"
	OnSave   = "save"
	Manual   = "manual"
)

// Settings holds valid values only.
type Settings struct {
	CheckOn, Method, Level, HiGHS string
	Unmarked                      model.Role
	Timeout                       time.Duration
	Memory                        int64
}

// Values is settings as a client sent them.
type Values map[string]any

// Decode reads settings, bare or under Section. JSON that is not an object gives no settings.
func Decode(data []byte) Values {
	var outer Values
	if json.Unmarshal(data, &outer) != nil {
		return nil
	}
	inner, _ := outer[Section].(map[string]any)
	maps.Copy(outer, inner)
	return outer
}

// Resolve takes each setting from the last layer that has it. One that is
// missing gets its default; so does a bad one, with a complaint.
func Resolve(layers ...Values) (s Settings, complaints []string) {
	text := func(name, fallback string, parse func(string) error) {
		_ = parse(fallback) // Defaults are valid.
		for _, layer := range slices.Backward(layers) {
			if value := layer[name]; value != nil && value != "" {
				if err := parseValue(value, parse); err != nil {
					complaints = append(complaints, fmt.Sprintf("%s.%s: %v. Using the default %q.", Section, name, err, fallback))
				}
				return
			}
		}
	}
	choice := func(name string, target *string, valid ...string) {
		text(name, valid[0], func(value string) error {
			err := analysis.OneOf("value", strings.ToLower(value), valid)
			if err == nil {
				*target = strings.ToLower(value)
			}
			return err
		})
	}
	choice("checkOn", &s.CheckOn, OnChange, OnSave, Manual)
	choice("unmarked", (*string)(&s.Unmarked), string(model.Flaw), string(model.Keep), string(model.Ignore))
	choice("method", &s.Method, analysis.Methods...)
	choice("level", &s.Level, analysis.Levels...)
	text("timeout", "30s", into(&s.Timeout, limit.ParseTime))
	text("memory", humanize.IBytes(uint64(limit.DefaultMemory)), into(&s.Memory, limit.ParseMemory))
	text("highs", "", func(value string) error { s.HiGHS = value; return nil })
	return s, complaints
}

// into returns a function that parses a value and keeps it only if it is valid.
func into[T any](target *T, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		value, err := parse(text)
		if err == nil {
			*target = value
		}
		return err
	}
}

func parseValue(value any, parse func(string) error) error {
	switch value := value.(type) {
	case string:
		return parse(strings.TrimSpace(value))
	case float64:
		return parse(strconv.FormatFloat(value, 'f', -1, 64))
	}
	return errors.New("the value must be a string")
}

// Raise says what the user can do about a limit.
func (s Settings) Raise(kind limit.Kind) string {
	switch kind {
	case limit.Time:
		return fmt.Sprintf("raise the setting %s.timeout (now %s)", Section, s.Timeout)
	case limit.Memory:
		return fmt.Sprintf("raise the setting %s.memory (now %s)", Section, humanize.IBytes(uint64(s.Memory)))
	case limit.Cancelled:
		return "run the check command to start again"
	case limit.Effort, limit.Size, limit.Unsupported, limit.Depth:
	}
	return ""
}
