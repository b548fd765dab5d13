Work Timer

Sub Work n%
  Local a(n%), b(n%), c(n%), d(n%)
  If n% = 1 Then Exit Sub
  If n% = 2 Then Exit Sub
  Print n%;
End Sub
