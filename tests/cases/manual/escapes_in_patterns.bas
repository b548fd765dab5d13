' OPTION ESCAPE is off while the regular expression of INSTR or LINSTR is evaluated, and only then.
Function Digits$()
  Digits$ = "\d+"
End Function
Sub Find
  Print Instr("ab12", "\d+", size); size; Len("\d");
End Sub
Find : Option Escape : Find : Print
Print Instr("a\tb 42", "\t", size); Instr("a\tb 42", "\b\d" + "\d", size); size; Len("\t")
Print Instr(2, "1.5x2", "\d\.?", size); Instr(Val("2"), "a\tb", "\t")
' Three arguments can also be a start, a text and a plain pattern.
Dim letter As String = "b"
Print Instr(1, "a\tb", letter); Instr("a\tb", "\t"); Instr("x12", Digits$(), size); size; Digits$()
Dim long%(4) : LongString Append long%(), "a\tb 42"
Print LInstr(long%(), "\d+", , size); size; LInstr(long%(), "\t"); LInstr(long%(), "\t", 1)

' The same in computed text, whose backslashes are doubled here.
Sub Try e$
  Print Eval(e$);
End Sub
Try "Instr(\qa\\tb 42\q, \q\\d+\q, size) + Len(\q\\t\q) / 10"
Try "Instr(1, \qa\\tb\q, letter)"
Try "Instr(2, \q1a2\q, Digits$(), size)"
Try "LInstr(long%(), \q\\s\\d\q, 1, size)"
' It also passes what a form decides, and arguments of two kinds.
Dim codes%(2) = (49, 50, 51) : digit$ = "123"
Try "Math(CRC8 codes%()) = Math(CRC8 digit$) And Math(CRC8 digit$) <> Math(CRC16 digit$)"
Print
