package shard

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/cebam/cebam/diag"
)

// Set is all the shards of one run, in order.
type Set []File

// Gather reads shard files, and those in folders. The error is a [diag.List] of all that keeps them from being one
// whole run.
func Gather(paths []string) (Set, error) {
	files, found := readAll(paths)
	if len(files) == 0 {
		return nil, found
	}
	usual := commonest(files)
	set := make(Set, usual.Count)
	for _, f := range files {
		difference := f.Difference(usual.Run)
		if difference == "" && f.Count != usual.Count {
			difference = fmt.Sprintf("as one of %d, not %d", f.Count, usual.Count)
		}
		switch {
		case difference != "":
			found = append(found, fault(f.Path, fmt.Sprintf("the shard does not belong with %s: it was made %s", usual.Path, difference),
				"leave it out, or run all shards with the same command, files and program"))
		case set[f.Number-1].Path != "":
			found = append(found, fault(f.Path, fmt.Sprintf("shard %s is given twice, also as %s", f.Part, set[f.Number-1].Path), "give each shard once"))
		default:
			set[f.Number-1] = f
		}
	}
	if missing := set.missing(); missing != "" {
		found = append(found, fault("", fmt.Sprintf("of %d shards, these are missing: %s", usual.Count, missing),
			fmt.Sprintf("name their files too, or make each with: cebam %s --shard I/%d -o FOLDER/", Quote(usual.Args...), usual.Count)))
	}
	return set, found.Err()
}

func readAll(paths []string) (files []File, found diag.List) {
	for _, given := range paths {
		paths, err := expand(given)
		if err != nil {
			found = append(found, fault(given, err.Error(), "name the folder that the shards were written to, once they have run"))
		}
		for _, path := range paths {
			switch f, err := read(path); {
			case errors.Is(err, errDamaged), errors.Is(err, errFormat):
				found = append(found, fault(path, err.Error(), "run that shard again"))
			case err != nil:
				found = append(found, fault(path, err.Error(), "name only files that were written with --shard"))
			default:
				files = append(files, f)
			}
		}
	}
	return files, found
}

func expand(path string) (paths []string, err error) {
	if !isFolder(path) {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == suffix {
			paths = append(paths, filepath.Join(path, entry.Name()))
		}
	}
	if err == nil && len(paths) == 0 {
		err = errors.New("the folder holds no file that ends in " + suffix)
	}
	return paths, err
}

// commonest gives a shard of the run that most belong to, so that the odd ones are blamed.
func commonest(files []File) (usual File) {
	votes, most := map[string]int{}, 0
	for _, f := range files {
		key := fmt.Sprintf("%q %d", f.Run, f.Count)
		if votes[key]++; votes[key] > most {
			usual, most = f, votes[key]
		}
	}
	return usual
}

// missing lists the gaps, as in "2, 5..9".
func (s Set) missing() string {
	var gaps []string
	for i := 0; i < len(s); i++ {
		if s[i].Path != "" {
			continue
		}
		first := i
		for i+1 < len(s) && s[i+1].Path == "" {
			i++
		}
		gap := fmt.Sprint(first + 1)
		if i > first {
			gap += fmt.Sprint("..", i+1)
		}
		gaps = append(gaps, gap)
	}
	return strings.Join(gaps, ", ")
}

// Check refuses a set that was made from other files than there are now. One from another version of the program is
// still merged, since it may have taken days, but with a warning.
func (s Set) Check(now Run) diag.List {
	var found diag.List
	if made := s[0].Run; made.Version != now.Version {
		found = diag.List{{
			Code: "input.shard", Severity: diag.Warning,
			Message: fmt.Sprintf("the shards were made by cebam %s, not %s", made.Version, now.Version),
			Cause:   "the numbers are that version's, and only the files that the command names were checked for changes",
			Cure:    "run the shards again for this version's numbers",
		}}
		now.Version, now.Model = made.Version, made.Model
	}
	if difference := s[0].Difference(now); difference != "" {
		return diag.List{fault("", "the shards are out of date: they were made "+difference,
			"merge with the files that they were made from, or run them again")}
	}
	return found
}

// Results decodes what each shard computed.
func Results[T any](s Set) ([]T, error) {
	results := make([]T, len(s))
	for i, f := range s {
		if err := json.Unmarshal(f.Result, &results[i]); err != nil {
			return nil, diag.List{fault(f.Path, "the result in the shard cannot be read: "+err.Error(), "remove the file, and run that shard again")}
		}
	}
	return results, nil
}
