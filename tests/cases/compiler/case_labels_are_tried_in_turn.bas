' A label that cannot be converted is an error only if no label before it has matched.
Option Escape
For n% = 1 To 2
  On Error Skip
  Select Case n%
    Case 1.4, 1e300 : Print "one"
  End Select
  Print MM.ErrMsg$
Next
Select Case "a"
  Case "a", "\000" : Print "a"
End Select
