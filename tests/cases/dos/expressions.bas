' What the DOS manual says of names, constants, operators and functions.
Print 1 / 7
dOO = 4 : _a.b_2 = Doo + 1 : nbr% = 2.6 : amount! = 45.386 : s$ = "Tom"
? _A.B_2; nbr%; amount; " "; s$
a2345678901234567890123456789012 = 32 : Print a2345678901234567890123456789012
On Error Skip : step = 5
Print MM.ErrNo <> 0
On Error Skip : MM.Ver = 1
Print MM.ErrMsg$; MM.Ver
Print &B1000; &O17; &HFF; 1.6E+4; +3; -3
' Only a float turns to an exponent, which shows each constant's type.
Print &H989680; 10000000; 10000000.; 1E7
Print 9223372036854775807; -9223372036854775807
Print 1.7976931348623157e+308 > 1e308; 2.2250738585072014e-308 > 0

Print 2 * 3 ^ 2; 7 \ 2 * 2; 7 Mod 4 + 1; 10 - 4 - 3; 1 << 2 + 1; 8 >> 1 > 3
Print 3 << 63 = 1 << 63; -1 >> 63
Print (3 And 6); 3 Or 6; 3 Xor 6; 4 >= 5; 4 => 4; 4 =< 3; 4 <> 3
A = 3 > 2 : Print A
If Not (A = 3 Or A = 8) Then Print "neither"
' The manual has the order of the two cases the wrong way round.
Print "a" + "b"; "A" = "a"; "A" < "a"; "b" => "a"; "b" =< "a"

Print Abs(-2.5); Sgn(-7); Sgn(0); Sgn(0.1); Sqr(144); Exp(1); Log(Exp(2))
Print Pi; Deg(Acos(0.5)); Deg(Asin(0.5)); Deg(Atn(1)); Rad(90)
Print Sin(Rad(30)); Cos(Rad(60)); Tan(Rad(45)); Cos(Rad(30)) * 100
Print Cint(45.47); Cint(45.57); Cint(-34.45); Cint(-34.55)
Print Fix(9.89); Fix(-2.11); Int(9.89); Int(-2.11)
Print Max(7); Max(1, 9.5, 3); Min(4, -2, 8); Max(10000000, 1)
Print Bin$(5); " "; Bin$(5, 8); " "; Oct$(64); " "; Oct$(8, 4); " "; Hex$(255); " "; Hex$(10, 3)
Print Val("&H1F"); Val("&O17"); Val("&B101"); Val("1.5"); Val("none")
s$ = "Hello World"
Print Asc(s$); Len(s$); Instr(s$, "o"); Instr(6, s$, "o"); Instr(s$, "z")
Print Left$(s$, 2); Mid$(s$, 7, 3); Mid$(s$, 10); Right$(s$, 1); UCase$(s$); LCase$(s$)
Print "["; Space$(2); "]["; Spc(3); "]"; String$(2, 65); String$(3, "xyz"); Chr$(126)
Print "ab"; : column = Pos : Print Tab(6); column
Print 1, -2; 3 4; "x" "y"
Print 123456.5; 1234567.5
Print "[" Inkey$ "]"

Randomize 5 : first = Rnd : Randomize 5
Print first = Rnd(99); first <> Rnd; first >= 0 And first < 1
Timer = 5000 : Pause 2
Print Timer >= 5002; Timer < 60000
Print Len(Date$); Mid$(Date$, 3, 1); Len(Time$); Mid$(Time$, 3, 1)

' The great-circle function in the picture of the editor, from the equator to the pole.
Function Apart(north As Integer, east As Integer) As String
  Local Float n = Rad(north / 36000), m = Rad(east / 36000), h
  h = Sin(n / 2) * Sin(n / 2) + Cos(0) * Cos(n) * Sin(m / 2) * Sin(m / 2)
  If h > 1 Then h = 1
  Apart = Str$(6371 * (2 * atan2(Sqr(h), Sqr(1 - h))), 0, 0)
End Function
Print Apart(90 * 36000, 0)
