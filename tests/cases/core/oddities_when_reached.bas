' Slips of real programs that are harmless until they run, and what happens then.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Dim type = 1, flags = 2, out = 3, rad = 4
Print type + out + rad
On Error Skip : x = (1 + 2))
Print MM.ErrNo <> 0
On Error Skip : NoSuchSub 1
Failed
On Error Skip : GoTo nowhere
Failed
On Error Skip : Local stray
Failed
For i = 1 To 3
  If i = 2 Then
    Next i
  EndIf
  Print i;
Next i
Print
For i = 1 To 2 : For j = 1 To 2 : Inc n : Next k : Next i
Print n
Sub Visit
  GoSub outside
  Print "and back"
End Sub
Visit
GoSub inside : Print
Sub Host
  Print "skipped"
  inside: Print "inside"; : Return
End Sub
For i = 1 To 2
  On Error Skip : Dim again
Next
Failed
where$ = "far" : Restore where$ : Read n : Print n
far: Data 7
End
outside: Print "outside "; : Return
If n Then
Do
Select Case n
