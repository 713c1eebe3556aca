// Package yamltext reads and writes the YAML files of cebam: strictly, into typed structs, and with positions.
//
// One set of struct types gives the decoder, the encoder and the JSON Schema. A field may be a [Text], a bool, a
// [Map], a struct, a pointer to one of these (nil if the key is absent) or a slice, for which a single item may stand
// without brackets. A field of type diag.Position needs no tag and receives the place of its struct. The fields of an
// embedded struct count as those of the outer one. The tags are:
//
//	yaml:"key"           the key
//	yaml:"key,required"  the key must be there
//	yaml:"key,blanks"    below this key, a single value that is left blank counts as absent
//	yaml:"key,short"     a scalar or a list in place of the whole struct is the value of this key
//	enum:"a,b"           the only texts allowed
//	doc:"…"              the description in the schema
//
// A key with nothing after it is an empty struct, map or list. Every file has the header "cebam: 1", which the
// structs do not declare.
package yamltext
