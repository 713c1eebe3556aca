// Package xmi1 translates XMI 1.x, which holds UML 1.3 or 1.4, into UML 2 in XMI 2, so that one reader serves both.
// It follows the metamodel of the Object Management Group, "Unified Modeling Language Specification", version 1.4.
// Activity graphs, use cases and collaborations are left out, as they are of UML 2.
package xmi1
