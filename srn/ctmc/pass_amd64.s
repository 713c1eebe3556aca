//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func runPass(p *pass) float64
TEXT ·runPass(SB), NOSPLIT, $0-16
	MOVQ    p+0(FP), DI
	MOVQ    pass_rows(DI), AX
	MOVQ    chunk_start(AX), R8
	MOVQ    chunk_entries(AX), R9
	MOVQ    pass_rates(DI), R10
	MOVQ    pass_from(DI), R11
	MOVQ    pass_stays(DI), R12
	MOVQ    pass_times(DI), R13
	MOVLQSX pass_base(DI), AX
	SHLQ    $3, AX
	MOVQ    pass_into(DI), SI
	SUBQ    AX, SI                 // into, by state
	MOVLQSX pass_first(DI), AX
	LEAQ    (SI)(AX*8), R14        // into, by row
	MOVSD   pass_threshold(DI), X5
	MOVQ    (pass_from+8)(DI), DI  // the number of rows
	XORPS   X6, X6                 // dropped
	MOVQ    $-1, CX                // the row

row:
	INCQ    CX
	CMPQ    CX, DI
	JGE     done
	MOVSD   (R11)(CX*8), X0        // mass
	MOVQ    $0, (R11)(CX*8)
	UCOMISD X0, X5
	JHI     drop
	MOVSS   (R12)(CX*4), X1
	PSLLQ   $32, X1
	MULSD   X0, X1                 // time
	MOVSD   X1, (R13)(CX*8)
	XORPS   X2, X2                 // moved
	MOVL    (R8)(CX*4), BX
	MOVL    4(R8)(CX*4), DX
	CMPQ    BX, DX
	JGE     keep
	PREFETCHT0 1024(R9)(BX*8)
	PREFETCHT0 1088(R9)(BX*8)

entry:
	MOVL    entry_rate(R9)(BX*8), AX
	MOVSD   (R10)(AX*8), X3
	MOVL    entry_to(R9)(BX*8), AX
	MULSD   X1, X3                 // flow
	ADDSD   X3, X2
	ADDSD   (SI)(AX*8), X3
	MOVSD   X3, (SI)(AX*8)
	INCQ    BX
	CMPQ    BX, DX
	JLT     entry

keep:
	SUBSD   X2, X0
	ADDSD   (R14)(CX*8), X0
	MOVSD   X0, (R14)(CX*8)
	JMP     row

drop:
	ADDSD   X0, X6
	MOVQ    $0, (R13)(CX*8)
	JMP     row

done:
	MOVSD   X6, ret+8(FP)
	RET
