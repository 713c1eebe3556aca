package yamltext

import (
	"slices"
	"strconv"

	"github.com/goccy/go-yaml/ast"
)

const (
	versionKey = "cebam"
	version    = 1
	header     = "cebam: 1"
	headerCure = `start the file with the line "` + header + `"`
)

// takeHeader removes the version from the root, and reports whether the rest is worth reading.
func (d *decoder) takeHeader(root ast.Node) bool {
	mapping, ok := root.(*ast.MappingNode)
	if !ok {
		d.report("input.version", d.position(root), headerCure, "the file holds no keys, so it is not one of cebam's")
		return false
	}
	i := slices.IndexFunc(mapping.Values, func(pair *ast.MappingValueNode) bool {
		key, _ := scalar(pair.Key)
		return key == versionKey
	})
	if i < 0 {
		d.report("input.version", d.position(root), headerCure, "the file does not say which version of the notation it uses")
		return true
	}
	value := mapping.Values[i].Value
	mapping.Values = slices.Delete(mapping.Values, i, i+1)
	text, _ := scalar(value)
	switch number, _ := strconv.Atoi(text); {
	case number > version:
		d.report("input.version", d.position(value), "use a newer cebam", "the file is in version %d of the notation, and this cebam reads version %d", number, version)
		return false
	case number != version:
		d.report("input.version", d.position(value), headerCure, "%q is no version of the notation", text)
	}
	return true
}
