// Package yaml reads and writes a design in cebam's own notation, which needs no UML editor.
//
// One kind of file serves two ends: it may hold a whole model, or only the parameters and annotations of a model
// that is kept in XMI. The notation is described in docs/yaml.md, and [Schema] gives its JSON Schema.
package yaml
