package examples

import "embed"

//go:embed *.uml *.yaml *.csv
var files embed.FS

// Read returns a file of this folder, such as "vts.uml".
func Read(file string) ([]byte, error) { return files.ReadFile(file) }
