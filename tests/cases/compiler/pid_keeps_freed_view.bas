' The controller keeps the elements that it was given, though they were part of an array that is erased.
Dim big(14)
big(1) = 1 : big(5) = -99 : big(6) = 99 : big(9) = 1
Start big(1)
Erase big
n = Val("14")
Dim other(n)
x = Math(PID 1, 10, 3)
For i = 0 To n : If other(i) <> 0 Then bad = bad + 1
Next
Print "damaged elements:"; bad
Sub Start(p())
  Math PID Init 1, p(), Tick
  Math PID Start 1
End Sub
Sub Tick
End Sub
