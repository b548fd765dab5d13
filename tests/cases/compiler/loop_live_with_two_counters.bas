' A FOR that runs again with another element is live twice, and one NEXT closes both.
Dim a(2)
k = 1
top:
For a(k) = 1 To 2
  If k = 1 Then k = 2 : GoTo top
  Print a(1); a(2); ",";
Next
Print
