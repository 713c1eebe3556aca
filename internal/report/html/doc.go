// Package html writes a result as one self-contained page: the answer, its charts and tables, the findings, pictures
// of the design and its net, and the values and methods that the answer rests on.
package html
