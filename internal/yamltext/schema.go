package yamltext

import (
	"encoding/json"
	"reflect"
	"strings"
)

// schema is the part of JSON Schema that the types need.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Description string             `json:"description,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Const       int                `json:"const,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	AnyOf       []*schema          `json:"anyOf,omitempty"`
	AllOf       []*schema          `json:"allOf,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	// Others is false or a *schema.
	Others any                `json:"additionalProperties,omitempty"`
	Defs   map[string]*schema `json:"$defs,omitempty"`
}

// Schema returns the JSON Schema of the files that [Decode] reads into T.
func Schema[T any]() []byte {
	s := schemas{layouts{}, map[string]*schema{}}
	root := s.object(reflect.TypeFor[T]())
	root.Dialect, root.Type, root.Defs = "https://json-schema.org/draft/2020-12/schema", []string{"object"}, s.defs
	root.Properties[versionKey] = &schema{Description: "The version of the notation.", Const: version}
	root.Required = append(root.Required, versionKey)
	text, _ := json.MarshalIndent(root, "", "  ") // A tree of texts and numbers cannot fail.
	return append(text, '\n')
}

type schemas struct {
	layouts layouts
	defs    map[string]*schema
}

func (s schemas) of(t reflect.Type, enum []string) *schema {
	switch {
	case isText(t) && enum != nil:
		return &schema{Enum: enum}
	case isText(t):
		return &schema{Type: []string{"string", "number", "boolean", "null"}}
	case isMap(t):
		return &schema{Type: []string{"object", "null"}, Others: s.of(t.Elem().Field(entryValue).Type, enum)}
	case t.Kind() == reflect.Bool:
		return &schema{Type: []string{"boolean"}}
	case t.Kind() == reflect.Pointer:
		return s.of(t.Elem(), enum)
	case t.Kind() == reflect.Slice:
		item := s.of(t.Elem(), enum)
		return &schema{AnyOf: []*schema{item, {Type: []string{"array", "null"}, Items: item}}}
	case t.Name() == "" || strings.Contains(t.Name(), "["):
		return s.structure(t)
	}
	if _, known := s.defs[t.Name()]; !known {
		s.defs[t.Name()] = nil // A type may hold itself.
		s.defs[t.Name()] = s.structure(t)
	}
	return &schema{Ref: "#/$defs/" + t.Name()}
}

func (s schemas) structure(t reflect.Type) *schema {
	short := s.layouts.of(t).short
	if short == nil {
		return s.object(t)
	}
	unkeyed := &schema{Type: []string{"string", "number", "boolean", "array"},
		AllOf: []*schema{s.of(t.FieldByIndex(short.index).Type, short.enum)}}
	return &schema{AnyOf: []*schema{unkeyed, s.object(t)}}
}

func (s schemas) object(t reflect.Type) *schema {
	object := &schema{Type: []string{"object", "null"}, Properties: map[string]*schema{}, Others: false}
	for _, f := range s.layouts.of(t).fields {
		property := s.of(t.FieldByIndex(f.index).Type, f.enum)
		property.Description = f.doc
		object.Properties[f.key] = property
		if f.required {
			object.Required, object.Type = append(object.Required, f.key), []string{"object"}
		}
	}
	return object
}
