package spell

import "testing"

func TestNearest(t *testing.T) {
	candidates := []string{"IFile.ask", "IFile.open", "IFile.write", "Idle"}
	for name, want := range map[string]string{
		"IFile.aks": "IFile.ask", "IFile.wrte": "IFile.write", "idle": "Idle", "IFlie.open": "IFile.open",
		"IFile.add": "", "Busy": "", "Idle": "",
	} {
		if got := Nearest(name, candidates); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
