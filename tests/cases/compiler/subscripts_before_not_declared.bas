' The subscripts of an unknown array are evaluated before the name is missed.
On Error Ignore
x = nowhere(Noisy())
Print MM.ErrMsg$
x = nowhere(elsewhere(1))
Print MM.ErrMsg$
Function Noisy()
  Print "evaluated"
End Function
