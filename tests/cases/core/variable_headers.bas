' PEEK(VARHEADER): the type at 32, LENGTH at 34, bounds from 36, and the value or its address at 48.
Dim names$(3, 7) Length 20, count% = -5, ratio = 2.5, word$ = "abc"
Show names$()
h% = Peek(VarHeader count%)
Print Peek(Byte h% + 32); Peek(Short h% + 36); Peek(Integer h% + 48)
h% = Peek(VarHeader ratio)
Print Peek(Byte h% + 32); Peek(Float h% + 48)
h% = Peek(VarHeader word$)
Print Peek(Byte h% + 34); Peek(Byte Peek(Integer h% + 48))

Sub Show list$()
  Local at% = Peek(VarHeader list$())
  Print Peek(Byte at% + 32); Peek(Byte at% + 34); Peek(Short at% + 36); Peek(Short at% + 38); Peek(Short at% + 40)
End Sub
