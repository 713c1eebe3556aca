package reach

// memo remembers a function of the marking that depends on only some places. Far fewer markings differ in those
// places than there are markings.
type memo[V any] struct {
	scope []maskedWord
	// contexts holds the packed tokens of the scope, and values what belongs to each.
	contexts table
	values   []V
	// context and hash are those of the last search.
	context []uint64
	hash    uint64
}

type maskedWord struct {
	word int32
	mask uint64
}

// newMemo makes a memo for a function of some places, given in order.
func newMemo[V any](l *layout, places []int) *memo[V] {
	m := &memo[V]{}
	for _, place := range places {
		f := l.fields[place]
		if len(m.scope) == 0 || m.scope[len(m.scope)-1].word != f.word {
			m.scope = append(m.scope, maskedWord{word: f.word})
		}
		m.scope[len(m.scope)-1].mask |= f.bits()
	}
	m.context = make([]uint64, len(m.scope))
	m.contexts.reset(len(m.scope))
	return m
}

func (m *memo[V]) find(packed []uint64) (value V, known bool) {
	if len(m.scope) == 0 && len(m.values) > 0 {
		return m.values[0], true
	}
	for i, s := range m.scope {
		m.context[i] = packed[s.word] & s.mask
	}
	m.hash = hashWords(m.context)
	if number, _ := m.contexts.find(m.context, m.hash); number != absent {
		return m.values[number], true
	}
	return value, false
}

// remember gives a value to the marking that find last failed on.
func (m *memo[V]) remember(value V) {
	m.contexts.intern(m.context, m.hash)
	m.values = append(m.values, value)
}

func (m *memo[V]) forget() {
	m.contexts.reset(len(m.scope))
	m.values = m.values[:0]
}
