' An interrupt handler can end the loop that it interrupted.
SetTick 2, Leave
Do : Loop
Print "left"
End
Sub Leave
  SetTick 0, Leave
  Exit Do
End Sub
