' NEXT goes by name unless ON ERROR is really in force.
If Val("0") Then Guard
For i = 1 To 3
  If i = 2 Then Next i
  Print i;
Next i
Print
Guard
For i = 1 To 2
  If i = 1 Then Next i
  Print i; MM.ErrMsg$
  On Error Clear
Next i
Sub Guard
  On Error Ignore
End Sub
