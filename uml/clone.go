package uml

import "reflect"

// Clone returns a deep copy. What is shared in the model is shared in the copy, and nothing is shared between the two.
func (m *Model) Clone() *Model {
	clone := m
	copies{}.detach(reflect.ValueOf(&clone).Elem())
	return clone
}

// copies maps a pointer into the original to its copy. Reflection keeps Clone right when the model gains a field.
type copies map[reflect.Value]reflect.Value

// detach replaces all that v refers to by copies.
func (c copies) detach(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			v.Set(c.of(v.Elem()))
		}
	case reflect.Slice:
		if !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		}
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			c.detach(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			c.detach(v.Field(i))
		}
	}
}

func (c copies) of(original reflect.Value) reflect.Value {
	pointer, done := c[original]
	if !done {
		pointer = reflect.New(original.Type())
		c[original] = pointer
		pointer.Elem().Set(original)
		c.detach(pointer.Elem())
	}
	return pointer
}
