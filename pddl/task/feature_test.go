package task

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

// basicFields is what every reader of a task handles. Add only what has no bearing on plans: a
// transformation that copies a task field by field would drop a new field.
var basicFields = strings.Fields(`
	Task.Names Task.Atoms Task.Init Task.Goal Task.Actions Task.Declared
	Names.Predicates Names.Functions Names.Internal Names.Schemas Names.Objects Names.Suffixes Atom.Predicate Atom.Args
	Action.Schema Action.Args Action.Outcome Action.Pre Action.Add Action.Del Condition.True
	Effect.If Effect.Add Effect.Del Axiom.Head Axiom.Body`)

// featureOfField gives the feature that a task has once the field is set.
var featureOfField = map[string]Features{
	"Condition.False": Negation,
	"Condition.Any":   Disjunction,
	"Action.When":     ConditionalEffects,
	"Task.Strata":     DerivedFacts,
	"Task.Numbers":    Numeric,
	"Action.Updates":  Numeric,
}

// numericTypes occur only below a field that has the feature Numeric.
var numericTypes = []reflect.Type{reflect.TypeFor[Numbers](), reflect.TypeFor[Update]()}

// eachField sets one field of a task at a time, at every place where its type occurs, and calls visit.
func eachField(v reflect.Value, inside []reflect.Type, visit func(field string)) {
	defer v.SetZero()
	switch kind := v.Kind(); {
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		eachField(v.Elem(), inside, visit)
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		eachField(v.Index(0), inside, visit)
	case kind == reflect.Struct && !slices.Contains(inside, v.Type()):
		for i := range v.NumField() {
			setNonZero(v.Field(i))
			visit(v.Type().Name() + "." + v.Type().Field(i).Name)
			v.Field(i).SetZero()
			eachField(v.Field(i), append(inside, v.Type()), visit)
		}
	}
}

func setNonZero(v reflect.Value) {
	switch {
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(1)
	case v.CanUint():
		v.SetUint(1)
	}
}

func TestEveryFieldIsBasicOrShowsAsAFeature(t *testing.T) {
	var task Task
	var owned Features
	eachField(reflect.ValueOf(&task).Elem(), numericTypes, func(field string) {
		feature, hasFeature := featureOfField[field]
		switch {
		case slices.Contains(basicFields, field):
		case !hasFeature:
			t.Errorf("%s has no feature, so code that does not know it would ignore it", field)
		case task.FeaturesBeyond(^feature) != feature:
			t.Errorf("a task with %s lacks the feature %v: %+v", field, feature, task)
		default:
			owned |= feature
		}
	})
	if owned&Classical != Classical {
		t.Errorf("the fields gave only %v", owned)
	}
	// Everything accepts the classical features, so a new field cannot shelter under one.
	classical := 0
	for _, feature := range featureOfField {
		if feature&Classical != 0 {
			classical++
		}
	}
	if classical != 4 || Classical != 1<<4-1 {
		t.Error("a new field needs a new feature, outside Classical")
	}
}

func TestAPlainTaskHasNoFeature(t *testing.T) {
	plain := Task{Goal: Condition{True: []Fact{1}}, Actions: []Action{{Pre: Condition{True: []Fact{0}}, Add: []Fact{1}, Del: []Fact{0}}}}
	if got := plain.FeaturesBeyond(0); got != 0 {
		t.Errorf("got %v", got)
	}
}

func TestANewPredicateLeavesTheInternalOnesInternal(t *testing.T) {
	numeric := Task{Names: &Names{Predicates: []string{"p", "comparison"}, Internal: 1, Schemas: []string{"a"}}, Atoms: []Atom{{Predicate: 0}, {Predicate: 1}}}
	if marked := numeric.WithGoalToRun(0); marked.IsInternal(0) || !marked.IsInternal(1) {
		t.Errorf("the internal predicates have shifted: %+v", marked.Names)
	}
}
