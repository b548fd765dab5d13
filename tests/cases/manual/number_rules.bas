' The rules and the error texts of the functions on numbers.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Dim a(3), m(1, 2), n%(3), t$(1)
i% = 0.49999999999999994 : Print i%; Len(Space$(2.5))
On Error Skip : s$ = Space$(1e19)
Failed
On Error Skip : s$ = Space$(256)
Print MM.ErrNo; : Failed
On Error Skip : x = Bit(5, 0)
Failed
On Error Skip : x = Byte("a", 1)
Failed
On Error Skip : x = Math(CRC8 "a")
Failed
On Error Skip : x = Bound(5)
Failed
On Error Skip : x = Math(Sum 5)
Failed
On Error Skip : x = Instr("a", "b", 5)
Failed
On Error Skip : x = Math(Sum t$())
Failed
On Error Skip : x = Math(Magnitude n%())
Failed
On Error Skip : x = LLen(a())
Failed
On Error Skip : x = Math(M_Determinant a())
Failed

Print Str$(0.125, 0, 2); " "; Str$(-0.375, 0, 2); " "; Str$(-0.001, 0, 2); " "; Str$(-0.1, 0, 0)
Print 0.0001; 0.00009; 999999.5; 9999999.99999; Exp(1000); -Exp(1000)
Print Str$(1234, 0, -2); " "; Str$(9007199254740993, 0, 2); " "; Str$(-5, 4, 0, "0"); " "; Str$(-5, 4, 0, "*")
On Error Skip : s$ = Str$(1, 129)
Failed
On Error Skip : s$ = Str$(1, 1, 21)
Failed
On Error Skip : s$ = Str$(1, 1, 1, "")
Failed
Print Format$(Pi); " "; Format$(12346); " "; Format$(2.5, "%.0f"); Format$(2, " is% .1lf.")
Print Format$(2.5, "%+07.2f"); " "; Format$(2.5, "%-6.1f|"); " "; Format$(250, "%.1E")
On Error Skip : s$ = Format$(1, "%F")
Failed
On Error Skip : s$ = Format$(1, "none")
Failed
On Error Skip : s$ = Format$(1, "%g%%")
Print Left$(MM.ErrMsg$, 25)
Print Val("  12x"); Val("99999999999999999999"); Val(" &HF"); Val("&H1FFFFFFFFFFFFFFFF")
Print Val("0x10"); Val("inf"); Val("1e999"); Val("12" + Chr$(0) + "3")
Print Hex$(-1); " "; Hex$(4096, 2); " "; Base$(10, -5); " "; Base$(36, 35, 2)
On Error Skip : s$ = Base$(37, 1)
Failed

Print Int(1e19); Cint(9007199254740993); Abs(-10000000); Abs(-1e7)
On Error Skip : x = Sqr(-1)
Failed
On Error Skip : x = Log(0)
Failed
On Error Skip : x = Math(Log10 0)
Failed
On Error Skip : x = Acos(2)
Failed
Print Atan2(0.1, 0.3); Deg(Atan2(1, -1)); Deg(Math(Atan3 -1, 1))
Randomize 1 : Print Rnd; Rnd(7)
On Error Skip : Randomize -1
Failed
Math Randomize 0 : Print Math(Rand)
On Error Skip : x = RGB(purple)
Failed
Const FIXED = 1
Print Bound(x) + Bound(FIXED); Bound(a(), 6)
On Error Skip : x = Bound(a(), 7)
Failed

On Error Skip : x = Math(Correl a(), m())
Failed
On Error Skip : x = Math(M_Determinant m())
Failed
On Error Skip : x = Math(Max a(), x)
Failed
On Error Skip : x = Math(Crossing a(), 0, 0)
Failed
Dim noisy(7) = (-1, 1, -1, -1, 1, 1, 1, 1) : Print Math(Crossing noisy()); Math(Crossing noisy(), 0, 1, 3)
s$ = "ab"
On Error Skip : x = Math(CRC8 s$, 3)
Failed
Dim brief$ Length 3
On Error Skip : x = Math(Base64 Encode s$, brief$)
Failed
On Error Skip : Math Scale a(), 2, m()
Failed
On Error Skip : Math Add a(), 2, m()
Failed
On Error Skip : Math C_Add a(), n%(), a()
Failed
On Error Skip : Math V_Cross a(), a(), a()
Failed

Option Angle Degrees
Print Sin(180); Cos(90); Atn(1); Atan2(1, -1); Deg(Pi)
On Error Skip : x = Tan(90)
Failed
