' The manual's examples of ARRAY, SORT and the per-cell commands, under OPTION BASE 1, and their edges.
Option Base 1
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Dim cube(3, 4, 5), row(4) = (1, 2, 3, 4), a%(4), ix%(4), top%
Array Insert cube(), 2, , 3, row()
Print cube(2, 1, 3); cube(2, 4, 3); Math(Sum cube())
Array Slice cube(), 2, , 3, a%() : Math V_Print a%()
On Error Skip : Array Slice cube(), , , 3, a%()
Failed
On Error Skip : Array Slice cube(), 4, , 3, a%()
Failed
On Error Skip : Math Slice cube(), , 1, 3, a%()
Failed
Math C_Mul a%(), a%(), a%() : Math V_Print a%(), Hex
Print Math(Max a%(), top%); top%
Math Scale a%(), 0.5, a%() : Math V_Print a%()
Math Power a%(), 2, a%() : Math Interpolate row(), a%(), 0.5, row() : Math V_Print row()
Math Set &H4000000000000001, a%() : Math Add a%(), 1, a%() : Print Hex$(a%(1))
Math Shift a%(), 1, a%() : Math Shift a%(), -60, ix%() : Math Shift a%(), -60, a%(), U : Print ix%(1); a%(1)
Math Set 12, ix%() : Math C_Xor a%(), ix%(), a%() : Math C_Or a%(), ix%(), ix%() : Print a%(4); ix%(4)
Math Set 0, ix%()
On Error Skip : Math C_Div a%(), ix%(), a%()
Failed
On Error Skip : Math Scale a%(), 1e30, a%()
Failed

Dim city$(4) Length 6 = ("Oslo", "Lima", "Rome", "Lima"), size(4) = (4, 3, 2, 1)
Sort city$(), ix%() : Math V_Print ix%()
Array Add city$(), Left$(city$(1), 1), city$() : Print city$(1); city$(4)
Sort size(), , , , 2 : Print size(1); size(2); size(3); size(4)
Sort size(), ix%(), 0, 2 : Print size(1); size(2); size(3); size(4) : Math V_Print ix%()
On Error Skip : Sort size(), , , 3, 3
Failed
Dim many%(500), was%(500), order%(500), wrong%
For i = 1 To 500 : many%(i) = Int(Rnd * 40) : Next
Math Add many%(), 0, was%()
Sort many%(), order%(), 1
For i = 2 To 500
  Inc wrong%, many%(i) <> was%(order%(i)) Or many%(i) > many%(i - 1)
  Inc wrong%, many%(i) = many%(i - 1) And order%(i) < order%(i - 1)
Next
Print wrong%
Dim table(2, 2) = (20, 10, 11, 19) : Print Math(Chi_p table())

' A long string can be its own source, and a length that a program has spoilt does no harm.
Dim s%(3)
LongString Append s%(), "abcdef" : LongString Concat s%(), s%() : Print LGetStr$(s%(), 1, 99)
LongString Right s%(), s%(), 8 : LongString Mid s%(), s%(), 2 : Print LGetStr$(s%(), 1, 99)
LMid(s%(), 2, 1) = "123" : LMid(s%(), 6, 3) = "" : Print LGetStr$(s%(), 1, 99); LInstr(s%(), "3b"); LInstr(s%(), "f", 2)
On Error Skip : LMid(s%(), 1, 0) = String$(11, "x")
Failed
s%(1) = 1 << 40 : Print LLen(s%()); LGetByte(s%(), 16);
s%(1) = -5 : Print LLen(s%()); LInstr(s%(), "f", -9); LInstr(s%(), "f", 1 << 62, n)
On Error Skip : LongString Left s%(), s%(), -1
Failed
