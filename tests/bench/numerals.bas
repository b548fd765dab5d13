' Numbers to text and back: STR$, VAL, HEX$ and FIELD$.
Const REPS = 1
For r = 1 To REPS
  For i = 1 To 200
    row$ = Str$(i * 7 + r Mod 100) + "," + Str$(i / 8, 0, 3) + "," + Hex$(i * 257)
    total = total + Val(Field$(row$, 1, ",")) + Val(Field$(row$, 2, ",")) * 8 + Len(row$)
  Next i
Next r
Print Int(total)
