' The rules and the error texts of the functions on strings, bytes, dates and long strings.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
s$ = "hello"
On Error Skip : t$ = Mid$(s$, 0)
Failed
On Error Skip : t$ = Left$(s$, -1)
Failed
On Error Skip : t$ = String$(2, 256)
Failed
On Error Skip : t$ = String$(2, "")
Failed
On Error Skip : Mid$(s$, 4, 3) = "x"
Failed
On Error Skip : t$ = Tab(0)
Failed
On Error Skip : t$ = Field$(s$, 0)
Failed
Print Instr(0, s$, "h"); Instr(s$, ""); Instr(6, s$, "o"); Asc(UCase$(Chr$(233))); Asc(String$(1, 0))
Print "["; Trim$(" a "); "]["; Trim$(" a ", " ", B); "]["; Trim$(" a ", , "R"); "]"; Len(Trim$("a" + Chr$(0) + "b"))
Print Byte(s$, 2) = Asc(Mid$(s$, 2, 1)); Byte(s$, 255) >= 0
On Error Skip : Byte(s$, 6) = 1
Failed
On Error Skip : x = Bit(x, 0)
Failed
On Error Skip : x = Flag(64)
Failed
Print Str2Bin(UInt64, Bin2Str$(UInt64, -1)); Str2Bin(Int16, Bin2Str$(UInt16, 258), Big)
On Error Skip : x = Str2Bin(Int32, "abc")
Failed

Print Instr(3, "ababab", "^ab", size); Instr(2, "ababab", "^ab", size); size
Print Instr("ab 1", "\D\W\d$", size); Instr("a" + Chr$(10) + "b", "a.b", size); Instr("xA", "\x41", size)
Print Instr("baaa", "a{2,}", size); size; Instr("aaa", "a{,2}", size); size; Instr("a" + Chr$(0) + "b", "b", size)
On Error Skip : x = Instr(s$, "l", t$)
Failed

Print Epoch("02-01-70 00:00:00"); Epoch("1969-12-31 23:59:59"); " "; Day$("28-07-12"); " "; Day$("2012-07-28")
On Error Skip : x = Epoch("32-01-2020 00:00:00")
Failed
On Error Skip : x = Epoch("01-01-3000 00:00:00")
Failed
On Error Skip : x = Epoch("01-01-2020 24:00:00")
Failed

Dim small%(1), big%(40)
LongString Append big%(), "0123456789"
On Error Skip : LongString Append small%(), "123456789"
Failed
On Error Skip : LongString Copy small%(), big%()
Failed
On Error Skip : t$ = LGetStr$(big%(), 1, 256)
Failed
LongString Left small%(), big%(), 3 : LongString Trim big%(), 8 : LongString Right big%(), big%(), 99
Print LGetStr$(small%(), 1, 9); LGetStr$(big%(), 1, 9); LCompare(small%(), big%()); LGetByte(small%(), 7)

' The paths that the manual gives for a weather report.
Option Escape
LongString Clear big%()
LongString Append big%(), "{\qname\q:\qPerth\q,\qcoord\q:{\qlat\q:-31.95},\qweather\q:[{\qdescription\q:\qsun\q}],"
LongString Append big%(), "\qlist\q:[0,1,2,3,{\qweather\q:[{\qdescription\q:\qrain\q}]}]}"
Print Json$(big%(), "name"); Json$(big%(), "coord.lat"); Json$(big%(), "weather[0].description");
Print Json$(big%(), "list[4].weather[0].description")
On Error Skip : t$ = Json$(big%(), "coord")
Failed

Dim bytes%(1) = (&H8877665544332211, 0), wide%(3)
p% = Peek(VarAddr bytes%()) : at% = p%
Print Hex$(Peek(Short p% + 7)); " "; Hex$(Peek(Word p% + 5)); " "; Hex$(Peek(BP, at%)); at% - p%
On Error Skip : x = Peek(SP, at%)
Print MM.ErrNo <> 0
' Either end of PACK and UNPACK may be an address.
Memory Unpack p%, wide%(), 4, 16 : Print Hex$(wide%(3)); " ";
Memory Pack wide%(), p% + 8, 4, 8 : Print Hex$(bytes%(1)); " ";
Memory Unpack p% + 8, Peek(VarAddr wide%()), 2, 4 : Print wide%(0); wide%(1)
On Error Skip : Memory Pack wide%(), bytes%(), 1, 2
Failed
