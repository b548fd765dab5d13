' Where the optimiser changes how a value is kept, nothing may show.
Dim grid(2, 3), counts%(4)
For i = 0 To 2 : For j = 0 To 3 : grid(i, j) = i * 10 + j : Next j, i
Print grid(2, 3); i; j; Math(Sum grid())
zero = 0 : zero = -zero
Print Atan2(zero, -1) < 0
big = 2147483646
For i = 1 To 3 : big = big + 1 : Next
Print Str$(big, 0, 0)
huge = 9007199254740990
For i = 1 To 4 : huge = huge + 1 : Next
Print huge - 9007199254740990
For i = 1 To 2.5 : Next : Print i
For i = 3 To -0.5 Step -1 : Next : Print i
shared = 1 : Bump shared, shared : Print shared
Print Fresh(); Fresh()
Poke Integer Peek(VarAddr counts%(0)) + 16, 7
Print counts%(2)
Print grid(counts%(2) - 4, 0)

Sub Bump(seen, changed)
  changed = changed + 1
  Print seen;
End Sub

Function Fresh()
  Local own(2)
  Inc own(1), 5
  Fresh = own(1)
End Function
