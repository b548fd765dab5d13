' String FUNCTIONs with LOCAL strings, and an insertion sort of a string array.
Option Explicit
Const REPS = 1
Dim word$(99) Length 20, key$
Dim Integer r, i, j, seed = 1, total
For r = 1 To REPS
  For i = 0 To 99 : word$(i) = Capital$(Word.Of$(3 + i Mod 7)) : Next i
  For i = 1 To 99
    key$ = word$(i)
    For j = i - 1 To 0 Step -1
      If word$(j) <= key$ Then Exit For
      word$(j + 1) = word$(j)
    Next j
    word$(j + 1) = key$
  Next i
  total = total + Len(word$(50)) + Asc(word$(20))
Next r
Print total

Function Word.Of$(count%)
  Local text$, k%
  For k% = 1 To count%
    seed = (seed * 75 + 74) Mod 65537
    text$ = text$ + Chr$(97 + seed Mod 26)
  Next k%
  Word.Of$ = text$
End Function

Function Capital$(text$)
  Capital$ = UCase$(Left$(text$, 1)) + Mid$(text$, 2)
End Function
