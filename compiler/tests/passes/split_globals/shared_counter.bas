width% = 3
Rule
For i% = 1 To 2 : Print i%; : Next

Sub Rule
  For i% = 1 To width% : Print "-"; : Next
End Sub
