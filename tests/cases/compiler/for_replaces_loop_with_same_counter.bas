' A FOR replaces a live loop that has its counter, under whatever name.
Dim a(2)
For a(1) = 1 To 3 : GoTo one : Next
one: For a(1) = 1 To 2 : Next
On Error Skip : Exit For
Print MM.ErrMsg$
Alias i
For a(1) = 1 To 2
  For a(2) = 1 To 2 : Print a(1) * 10 + a(2); : Next
Next
Print
Sub Alias k
  For i = 1 To 3 : GoTo two : Next
two: For k = 1 To 2 : Next
  On Error Skip : Exit For
  Print MM.ErrMsg$
End Sub
