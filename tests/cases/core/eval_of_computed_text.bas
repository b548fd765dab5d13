' The interpreter sees what compiled code sees.
Const K = 3, W$ = "w"
Dim g% = 10, m(1, 1) = (1, 2, 3, 4), s$ = "old"
Type Pt
  x As Integer
  v(2) As Float
End Type
Dim p(1) As Pt, q As Pt
p(1).v(2) = 2.5 : q.x = 6
Demo 7
Show "brand.new" : On Error Skip : Dim brand.new
Print MM.ErrMsg$
Sub Demo n
  Local g% = 1, t$ = "loc", a%(1) = (8, 9)
  Static calls = 4
  Local e$ = "n + g% + a%(1) + calls + K + m(1, 0)"
  Print Eval(e$);
  e$ = "t$ + W$ + Mid$(t$, 2) + Str$(Bound(a%()))" : Print " "; Eval(e$);
  e$ = "Bump(n) + Bump(a%(0))" : Print Eval(e$); n; a%(0)
  Show "g% ^ 7" : Show "p(1).v(2) * q.x" : Show "Max(1, g%, 3) + Val(Hex$(16))"
  Show "s$ + Change$()" : Show "Eval(" + Chr$(34) + "2*" + Chr$(34) + " + Str$(K))"
  Show "t$" : Show "1 +" : Show "m(2, 0)" : Show "nope(1)" : Show "g$" : Show "Left$(1, 1)"
End Sub
Sub Show e$
  On Error Ignore
  Print "<"; Eval(e$); ">"
  If MM.ErrNo Then Print MM.ErrMsg$
  On Error Abort
End Sub
Function Bump(v)
  Inc v : Bump = v
End Function
Function Change$()
  s$ = "new" : Change$ = "!"
End Function
