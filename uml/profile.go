package uml

// The stereotypes of the three CeBAM profiles, after Alzahrani, "Automatic Derivation of Dependability and Fault
// Tolerance Analysis Models from Software Architecture", chapter 4.
const (
	// Profile ErroneousBehavior. ErroneousState is another name for ErrorState.
	ErrorState                 = "ErrorState"
	ErroneousState             = "ErroneousState"
	FailureMode                = "FailureMode"
	LocalFaultActivation       = "LocalFaultActivation"
	ExternalFailurePropagation = "ExternalFailurePropagation"
	Propagation                = "Propagation"
	Recovery                   = "Recovery"

	// FailoverManager, of the same profile, marks the part that makes a composite a component with a spare.
	FailoverManager = "FailoverManager"

	// Profile ExtendedPSM.
	Operational    = "Operational"
	PortTransition = "PortTransition"

	// Profile AspectBSM.
	Aspect   = "Aspect"
	PointCut = "PointCut"
	Add      = "Add"
	Refactor = "Refactor"
)

// IsErrorState reports whether the vertex is marked as an error state, by either name of the stereotype.
func (v *Vertex) IsErrorState() bool { return v.Has(ErrorState, ErroneousState) }
