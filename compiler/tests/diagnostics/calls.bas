Dim a(1), k%(1), i%
Drow 1
Twice 1
Draw 1, 2, 3
Draw , 2
Draw "text"
Draw 1, 2
Draw 1, k%()
Draw (1) * 2
x = Twice%(1)
Strict 1
Strict i%
Strict x, a()
Same
x = NoBrackets(1)
Call "Missing"
x = Call("Draw")
Draw: Print x
End
Sub Draw n, all()
  Clear
  Exit Function
End Sub
Function Twice(n)
  Return
End Function
Sub Strict ByRef n, ByVal all()
End Sub
Sub Same n, n
End Sub
Function NoBrackets
End Function
Sub Typed$
End Sub
Sub Sized a(3)
End Sub
Sub Unfinished(a
End Sub
