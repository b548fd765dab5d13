' A BYVAL argument is copied in its turn, also when CALL finds the routine.
g = 1 : Take g, Bump()
g = 1 : Call Mid$("xTake", Val("2")), g, Bump()
Sub Take(ByVal x, y)
  Print x
End Sub
Function Bump()
  Inc g
End Function
