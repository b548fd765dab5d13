Trace On
' a comment
For i = 1 To 2
Next
GoTo there
Print "skipped"
' passed over
there: TrOff
Print
Trace List 3
Print
