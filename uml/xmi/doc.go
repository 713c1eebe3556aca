// Package xmi reads and writes UML 2 models in XML Metadata Interchange (Object Management Group, XMI 2.x).
//
// [Read] parses each file into a light tree, lets the editor's dialect put that tree into standard form, joins the
// files and builds the model. [Write] edits a full copy of the same files until it says what the model says, so
// that all which the model does not hold is kept.
package xmi
