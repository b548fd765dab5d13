' Checks: a routine may pass on a local array in a program that takes a parameter's address
Outer

Sub Outer
  Local names$(1) = ("a", "b"), count% = 7
  Inner names$(), count%
End Sub

Sub Inner names$(), count%
  Print names$(1); Peek(Byte Peek(VarAddr count%))
End Sub
