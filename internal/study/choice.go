package study

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/measure"
)

// NewRequest asks for the measures that are named, or else for the subject's usual ones.
func NewRequest(subject Subject, named []string, times []float64, limits measure.Limits) (Request, error) {
	request := Request{Limits: limits}
	columns, err := chosenColumns(subject, named, times)
	if len(named) == 0 && limits.Method == measure.Simulate && len(times) > 0 {
		// What has no time takes runs without end, so it is simulated only when named.
		columns = slices.DeleteFunc(columns, func(c Column) bool { return !c.Timed })
	}
	if err == nil && len(columns) == 0 {
		err = errors.New("there is nothing to compute; name a reward with --measure")
	}
	for _, column := range columns {
		request.Include(column)
	}
	return request, err
}

// Ranking gives the index of the column to rank by: the one named, or else the first. A measure without a time is
// taken at its latest.
func (r *Request) Ranking(subject Subject, named string, times []float64) (int, error) {
	columns := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return c.Name != r.Columns[0].Name })
	if named != "" {
		var err error
		if columns, err = namedColumns(subject, named, times); err != nil {
			return 0, err
		}
	}
	return r.Include(slices.MaxFunc(columns, func(a, b Column) int { return cmp.Compare(a.Time, b.Time) })), nil
}

func chosenColumns(subject Subject, named []string, times []float64) (columns []Column, err error) {
	if len(named) == 0 {
		return columnsOf(subject, subject.Defaults(times))
	}
	for _, text := range named {
		more, err := namedColumns(subject, text, times)
		if err != nil {
			return nil, err
		}
		columns = append(columns, more...)
	}
	return columns, nil
}

// namedColumns reads a measure. One that takes a time and is given none stands for each of the times.
func namedColumns(subject Subject, text string, times []float64) ([]Column, error) {
	if columns, err := columnsOf(subject, At(strings.TrimSpace(text), times)); err == nil && len(columns) > 0 {
		return columns, nil
	}
	column, err := ParseColumn(subject, text)
	return []Column{column}, err
}
func columnsOf(subject Subject, measures []Measure) (columns []Column, err error) {
	columns = make([]Column, len(measures))
	for i, m := range measures {
		if columns[i], err = subject.Column(m); err != nil {
			return nil, err
		}
	}
	return columns, nil
}
