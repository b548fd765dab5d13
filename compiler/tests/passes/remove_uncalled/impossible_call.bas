n% = 1
If n% > 5 Then Warn

Sub Warn
  Print "too many"
End Sub
