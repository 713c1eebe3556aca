// Package layout places a directed graph in rows, from top to bottom, so that no boxes or labels overlap.
//
// It follows Sugiyama, Tagawa and Toda, "Methods for Visual Understanding of Hierarchical System Structures": break
// the cycles, rank the nodes, order each row by barycentres, then choose coordinates. As in Gansner, Koutsofios,
// North and Vo, "A Technique for Drawing Directed Graphs", nodes take the even rows and labels the odd ones, and
// neighbours are swapped where that saves crossings. Each row is moved towards its neighbours by isotonic
// regression, which keeps its order and spacing. The result depends on nothing but the input.
package layout
