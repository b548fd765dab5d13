' A loop that is entered at two places, inside another that is too.
For start = 1 To 2
  n = 0
  If start = 2 Then GoTo odd
even:
  Print "e"; : Inc n
  If n = 4 Then GoTo inner2
odd:
  Print "o"; : Inc n
  If n < 3 Then GoTo even
inner1:
  Print "1"; : Inc n
inner2:
  Print "2"; : Inc n
  If n < 6 Then GoTo inner1
  If n < 8 Then GoTo even
  Print
Next
