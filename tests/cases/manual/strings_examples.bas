' The manual's examples of FIELD$, FORMAT$, BIN2STR$, regular expressions and JSON$, and their edges.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Sub Find s$, p$
  Local at, size
  at = Instr(s$, p$, size)
  If at Then Print Mid$(s$, at, size); at Else Print "none"; size
End Sub
Print Field$("foo, boo, zoo, doo", 2, ","); "|"; Field$("foo, 'boo, zoo', doo", 2, ",", "'")
Print Field$("a,b", 3); "|"; Field$("a;b:c", 3, ":;"); "|"; Field$("x y", 2, " "); "|"; Field$("", 255)
Print Format$(45); " "; Format$(45, "%g"); " "; Format$(-2.5, "[%-7.1f]"); " "; Format$(1e-7, "%G")
Print Format$(1e20, "%.0f"); " "; Format$(100, "%.0g"); " "; Format$(Exp(1000), "%5g"); Len(Format$(1, "%99999999999f"))
On Error Skip : s$ = Format$(1e300, "%f")
Failed
On Error Skip : s$ = Format$(1, "%5")
Failed
On Error Skip : s$ = Bin2Str$(Int8, 400)
Failed
s$ = "xxaxx" : s$ = Trim$(Trim$(s$, "x", R) + "x", "x") : Print s$
Find "at 192.168.1.20:80", "\b[0-9]{1,3}(\.[0-9]{1,3}){3}\b"
Find "the dog", "(cat)|(dog)"
Find "abb", "ab?b"
Find "aaaa", "a{2}"
Find "<a><b>", "<.+?>"
Find "a{b", "a{b"
Find "abc", "(b"
Find String$(255, "a"), "(a*)*b"

Dim j%(80)
Sub Document s$
  Local i
  LongString Clear j%()
  For i = 1 To Len(s$)
    If Byte(s$, i) = Asc("`") Then LongString Append j%(), Chr$(34) Else LongString Append j%(), Mid$(s$, i, 1)
  Next
End Sub
Document "{ `skip` : [[], {}, `]`], `m`: [[1], [2, {`k`: 1.5e3}]], `Big`: 9007199254740993, `e`: `a\`\u0041\ud83d\ude00` }"
Print Json$(j%(), "m[1][1].k"); " "; Json$(j%(), "big"); " "; Left$(Json$(j%(), "e"), 3); Len(Json$(j%(), "e"))
Print "["; Json$(j%(), "m[9].k"); Json$(j%(), "m[-1].k"); Json$(j%(), "Big.x"); Json$(j%(), "M[1][1].k"); "]"
Data "", "[1,]", "{`a`:1", "{`a` 1}", "[1}", "[1e]", "`\q`"
For i = 1 To 7
  Read s$ : Document s$
  On Error Skip : s$ = Json$(j%(), "a")
  Print MM.ErrMsg$ = "Invalid JSON data"; : On Error Clear
Next
Print
