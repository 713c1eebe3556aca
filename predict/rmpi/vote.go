package rmpi

import "slices"

// ballot is how a version appears to the voter.
type ballot struct{ right, wrong, incomplete float64 }

func (v *voter) ballot(version int, row []float64) ballot {
	late := v.late[version]
	b := ballot{right: row[correct], incomplete: sum(row[len(late):])}
	for output := correct + 1; output < len(late); output++ {
		b.wrong += row[output] * (1 - late[output])
		b.incomplete += row[output] * late[output]
	}
	return b
}

// tallies gives, after each number of versions, the probability of each count of right and of wrong results.
func (v *voter) tallies(versions []*matrix, input int) [][][]float64 {
	tallies := [][][]float64{{{1}}}
	for k, version := range versions {
		b, next := v.ballot(k, version.p[input]), grid(k+2, k+2)
		for right, row := range tallies[k] {
			for wrong, p := range row[:k+1-right] {
				next[right+1][wrong] += p * b.right
				next[right][wrong+1] += p * b.wrong
				next[right][wrong] += p * b.incomplete
			}
		}
		tallies = append(tallies, next)
	}
	return tallies
}

// verdicts visits each final tally with the outcomes it can have, and their probabilities.
func (v *voter) verdicts(versions int, visit func(right, wrong, outcome int, p float64)) {
	for right := range versions + 1 {
		for wrong := range versions + 1 - right {
			complete := versions-right-wrong <= v.maxIncomplete
			switch {
			case complete && right >= v.majority:
				visit(right, wrong, correct, 1)
			case complete && wrong >= v.majority:
				visit(right, wrong, v.output, v.agreement[wrong])
				visit(right, wrong, v.signal, 1-v.agreement[wrong])
			default:
				visit(right, wrong, v.signal, 1)
			}
		}
	}
}

func (t *tape) vote(v *voter, versions []*matrix) *matrix {
	n := len(versions)
	return t.derive(func(input int, row []float64) {
		final := v.tallies(versions, input)[n]
		v.verdicts(n, func(right, wrong, outcome int, p float64) { row[outcome] += p * final[right][wrong] })
	}, func(input int, slopes []float64) {
		tallies, later := v.tallies(versions, input), grid(n+1, n+1)
		v.verdicts(n, func(right, wrong, outcome int, p float64) { later[right][wrong] += p * slopes[outcome] })
		for k, version := range slices.Backward(versions) {
			v.spread(k, untally(tallies[k], v.ballot(k, version.p[input]), later), version.slope[input])
		}
	})
}

// untally takes one ballot back. It turns the slopes of the tally after it into those of the tally before, in place,
// and gives the slopes of the ballot.
func untally(before [][]float64, b ballot, slopes [][]float64) (of ballot) {
	for right, row := range before {
		for wrong, p := range row[:len(before)-right] {
			ifRight, ifWrong, ifIncomplete := slopes[right+1][wrong], slopes[right][wrong+1], slopes[right][wrong]
			of.right += p * ifRight
			of.wrong += p * ifWrong
			of.incomplete += p * ifIncomplete
			slopes[right][wrong] = b.right*ifRight + b.wrong*ifWrong + b.incomplete*ifIncomplete
		}
	}
	return of
}

// spread adds the slopes of a version's ballot to those of its outcomes.
func (v *voter) spread(version int, of ballot, slopes []float64) {
	slopes[correct] += of.right
	for outcome := correct + 1; outcome < len(slopes); outcome++ {
		missing := 1.0
		if outcome < len(v.late[version]) {
			missing = v.late[version][outcome]
		}
		slopes[outcome] += (1-missing)*of.wrong + missing*of.incomplete
	}
}
