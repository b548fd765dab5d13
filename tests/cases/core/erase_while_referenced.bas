' An element that was passed by reference stays usable when its array goes.
Dim a(100), s$(3), b%(1)
a(100) = 7 : s$(2) = "kept"
Drop a(100), s$(2)
Print Bound(a()); a(1)
b%(1) = Grow%()
Print b%(1); Bound(b%())
ReDim b%(1, 2)
b%(1, 2) = 4 : Print b%(1, 2)
Sub Drop x, t$
  Erase a, s$
  Dim a(1), other(100) : other(100) = -1
  x = x + 1 : t$ = t$ + "!"
  Print x; t$
End Sub
Function Grow%()
  ReDim Preserve b%(5000)
  Grow% = 9
End Function
