// Package pnml writes a net as a place/transition net of ISO/IEC 15909-2.
//
// What such a net cannot say is kept in toolspecific elements of the tool "cebam", next to the node or arc that it
// is about. Other tools skip those, and so see only the untimed structure. All nodes are on one page, because an
// arc may not cross pages. The elements are described in docs/nets.md.
package pnml
