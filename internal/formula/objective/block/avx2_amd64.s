//go:build !purego

#include "textflag.h"

// Each loop counts AX from 0 to n, which is in CX, by fours.
#define BEGIN XORQ AX, AX; PCALIGN $32
#define UNTIL_DONE(label) ADDQ $4, AX; CMPQ AX, CX; JLT label

TEXT ·affineAVX2(SB), NOSPLIT, $0-40
	MOVQ         out+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD scale+24(FP), Y2
	VBROADCASTSD shift+32(FP), Y3
	BEGIN

loop:
	VMULPD  (SI)(AX*8), Y2, Y0
	VADDPD  Y3, Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	UNTIL_DONE(loop)
	VZEROUPPER
	RET

TEXT ·linearAVX2(SB), NOSPLIT, $0-48
	MOVQ         out+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         b+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSD aScale+32(FP), Y2
	VBROADCASTSD bScale+40(FP), Y3
	BEGIN

loop:
	VMULPD  (SI)(AX*8), Y2, Y0
	VMULPD  (DX)(AX*8), Y3, Y1
	VADDPD  Y1, Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	UNTIL_DONE(loop)
	VZEROUPPER
	RET

TEXT ·productAVX2(SB), NOSPLIT, $0-32
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DX
	MOVQ n+24(FP), CX
	BEGIN

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMULPD  (DX)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	UNTIL_DONE(loop)
	VZEROUPPER
	RET

TEXT ·chainAVX2(SB), NOSPLIT, $0-32
	MOVQ   out+0(FP), DI
	MOVQ   a+8(FP), SI
	MOVQ   b+16(FP), DX
	MOVQ   n+24(FP), CX
	VXORPD Y4, Y4, Y4
	BEGIN

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD (DX)(AX*8), Y2
	VMULPD  Y1, Y2, Y0
	VCMPPD  $3, Y0, Y0, Y3 // the product is NaN
	VCMPPD  $0, Y4, Y1, Y1 // a == 0
	VCMPPD  $0, Y4, Y2, Y2 // b == 0
	VORPD   Y1, Y2, Y1
	VANDPD  Y1, Y3, Y3
	VANDNPD Y0, Y3, Y0
	VMOVUPD Y0, (DI)(AX*8)
	UNTIL_DONE(loop)
	VZEROUPPER
	RET

TEXT ·sumAVX2(SB), NOSPLIT, $0-24
	MOVQ   sums+0(FP), DI
	MOVQ   terms+8(FP), SI
	MOVQ   n+16(FP), CX
	VXORPD Y0, Y0, Y0
	BEGIN

loop:
	VADDPD  (SI)(AX*8), Y0, Y0
	UNTIL_DONE(loop)
	VMOVUPD Y0, (DI)
	VZEROUPPER
	RET

TEXT ·gather2AVX2(SB), NOSPLIT, $0-24
	MOVQ out+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ n+16(FP), CX
	BEGIN

loop:
	VMOVUPD   (SI), Y0
	VUNPCKLPD 32(SI), Y0, Y0 // x0 x4 x2 x6
	VPERMPD   $0xD8, Y0, Y0  // x0 x2 x4 x6
	VMOVUPD   Y0, (DI)(AX*8)
	ADDQ      $64, SI
	UNTIL_DONE(loop)
	VZEROUPPER
	RET

TEXT ·scatter1AVX2(SB), NOSPLIT, $0-32
	MOVQ         out+0(FP), DI
	MOVQ         w+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD scale+24(FP), Y2
	BEGIN

loop:
	VMULPD  (SI)(AX*8), Y2, Y0
	VADDPD  (DI)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	UNTIL_DONE(loop)
	VZEROUPPER
	RET

// The odd entries of out have −0 added to them, which changes no number, not even a zero.
TEXT ·scatter2AVX2(SB), NOSPLIT, $0-32
	MOVQ         out+0(FP), DI
	MOVQ         w+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD scale+24(FP), Y2
	VPCMPEQQ     Y3, Y3, Y3
	VPSLLQ       $63, Y3, Y3
	BEGIN

loop:
	VPERMPD   $0xD8, (SI)(AX*8), Y0 // w0 w2 w1 w3
	VMULPD    Y0, Y2, Y0
	VUNPCKHPD Y3, Y0, Y1            // w2 −0 w3 −0
	VUNPCKLPD Y3, Y0, Y0            // w0 −0 w1 −0
	VADDPD    (DI), Y0, Y0
	VADDPD    32(DI), Y1, Y1
	VMOVUPD   Y0, (DI)
	VMOVUPD   Y1, 32(DI)
	ADDQ      $64, DI
	UNTIL_DONE(loop)
	VZEROUPPER
	RET
