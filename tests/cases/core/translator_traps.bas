' Mistakes that other translators of MMBasic have made.
Function Counted()
  Inc calls : Counted = calls
End Function
Function Spoil$()
  s$ = "spoilt"
End Function
Print Max(Counted(), Counted(), 0); Min(Counted(), 9); calls
s$ = "kept" : Print Choice(calls, s$, "") + Spoil$()
Sub Change n
  n = 0
End Sub
Change Choice(1, calls, 0) : Print calls

Dim a(3) : huge = 1e300 : unknown = Val("nan")
On Error Skip : k% = huge
Print MM.ErrMsg$
On Error Skip : a(unknown) = 1
Print MM.ErrNo <> 0; Math(Sum a())
Print 2 ^ 3 ^ 2; Not 1 = 2; Not 0 + 1

Type Point
  x As Integer
End Type
Dim p As Point
p.x = 2.6 : q.x = 2.6 : Print p.x; q.x

size = 2 : Dim String brief Length size + 1, other
brief = "abc"
On Error Skip : brief = "abcd"
Print MM.ErrMsg$
Restore 100 + size * 5 : Read n : Print n
100 Data 100
110 Data 110
If n Then For i = 1 To 2 : Print i; : Next : Print

' No pool of temporaries, references or exits runs out.
Function Nested$(depth, a1, a2, a3, a4, a5, a6, a7, a8, a9, b1, b2, b3, b4, b5, b6, b7, b8)
  Inc b8
  If depth Then Nested$ = Left$(Str$(depth) + "x", 1) + Nested$(depth - 1, a1, a2, a3, a4, a5, a6, a7, a8, a9, b1, b2, b3, b4, b5, b6, b7, b8)
End Function
n = 0 : Print Nested$(12, i, i, i, i, i, i, i, i, i, i, i, i, i, i, i, i, n); n
For n = 1 To 18
  Do
    If n = 1 Then Exit Do
    If n = 2 Then Exit Do
    If n = 3 Then Exit Do
    If n = 4 Then Exit Do
    If n = 5 Then Exit Do
    If n = 6 Then Exit Do
    If n = 7 Then Exit Do
    If n = 8 Then Exit Do
    If n = 9 Then Exit Do
    If n = 10 Then Exit Do
    If n = 11 Then Exit Do
    If n = 12 Then Exit Do
    If n = 13 Then Exit Do
    If n = 14 Then Exit Do
    If n = 15 Then Exit Do
    If n = 16 Then Exit Do
    If n = 17 Then Exit Do
    Print n : Exit Do
  Loop
Next

' Each call has its own FOR limit.
Function Leaves(depth)
  Local i
  For i = 1 To depth : Inc Leaves, Leaves(depth - 1) : Next
  If depth = 0 Then Leaves = 1
End Function
Print Leaves(4)

' Rounding comes after the arithmetic.
Dim halves(1) = (0.4, 1.4), whole%(1)
Math Scale halves(), 10, whole%() : Print whole%(0); whole%(1);
Math Add halves(), 0.4, whole%() : Print whole%(0); whole%(1)
On Error Skip : Dim single(0)
Print MM.ErrMsg$
