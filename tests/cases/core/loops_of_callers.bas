' A routine can end or repeat a loop that its caller began.
For i = 1 To 3
  GoSub away
back:
  Print i;
Next
Print
Do
  Inc n
  Leave
Loop
Print "left at"; n
End
away: If i = 2 Then GoTo back Else Return
Sub Leave
  If n = 3 Then Exit Do
End Sub
