// Package pnml reads and writes nets in the Petri Net Markup Language of ISO/IEC 15909-2.
//
// It writes a place/transition net. What such a net cannot say is kept in toolspecific elements of the tool "cebam",
// next to the node or arc that it is about. Other tools skip those, and so see only the untimed structure. All nodes
// are on one page, because an arc may not cross pages.
//
// It reads those files, standard place/transition nets, and the stochastic dialects of PIPE and Storm. The elements
// and the dialects are described in docs/nets.md.
package pnml
