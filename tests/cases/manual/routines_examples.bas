' The examples of the manual's chapter on SUBs and FUNCTIONs, and of its entries for FUNCTION and END.
Sub MySub arg1, arg2$, arg3
  Print arg1; "["; arg2$; "]"; arg3
End Sub
arg1 = 99
MySub 23, "Cat", 55
MySub 23, , 55
MySub(23)
Sub Typed arg1, arg2 As String, arg3
  Local kept = 1
  If arg2 = "Cat" Then Print "a cat"; : Exit Sub
  Print "no cat";
End Sub
Typed 1, "Cat" : Typed : Print arg1; kept

Function Fahrenheit(C) As Float
  Fahrenheit = C * 1.8 + 32
End Function
Function Square(a)
  Square = a * a
End Function
Function Joined(arg1, arg2) As String
  Joined = Str$(arg1)
  If arg2 = 0 Then Exit Function
  Joined = Joined + Str$(arg2)
End Function
Function Whole%()
  Whole% = 2.6
End Function
Print Fahrenheit(100); Square (56.8); Square(Square(3)); Whole%(); Joined(1, 2); Joined(3)

Sub Swap a, b
  Local t
  t = a
  a = b
  b = t
End Sub
nbr1 = 1 : nbr2 = 2 : Swap nbr1, nbr2 : Print nbr1; nbr2
Dim dat(2) = (5, 6, 7)
i = 1 : Swap dat(i), dat(i + 1) : Print dat(1); dat(2)
other% = 8 : Swap nbr1, other% : Print nbr1; other%
Function Spend(ByVal copied, ByRef lent)
  copied = 0 : lent = 0
End Function
nbr2 = 4 : i = Spend(nbr1, nbr2) : Print nbr1; nbr2
On Error Skip : i = Spend(1, other%)
Print MM.ErrMsg$

Dim MyStr$(5, 5)
MyStr$(4, 4) = "Hello" : MyStr$(4, 5) = "World"
Concat MyStr$()
Print MyStr$(0, 0)
Sub Concat arg$()
  arg$(0,0) = arg$(4, 4) + " " + arg$(4, 5)
End Sub

' The program's own TRIM$ takes the place of the built-in one.
Function Trim$(s$, c$)
  Trim$ = RTrim$(LTrim$(s$, c$), c$)
End Function
Function RTrim$(s$, c$)
  RTrim$ = s$
  Do While Instr(c$, Right$(RTrim$, 1))
    RTrim$ = Mid$(RTrim$, 1, Len(RTrim$) - 1)
  Loop
End Function
Function LTrim$(s$, c$)
  LTrim$ = s$
  Do While Instr(c$, Left$(LTrim$, 1))
    LTrim$ = Mid$(LTrim$, 2)
  Loop
End Function
S$ = "  ****23.56700  "
Print "["; Trim$(s$, " "); "]["; Trim$(s$, " *0"); "]["; LTrim$(s$, " *0"); "]["; Trim$("**", "*"); "]"

Function Apply(name$, n)
  Apply = Call(name$, n)
End Function
Print Apply("Square", 4); Apply("fahren" + "heit", 0)

Sub MM.End
  Print "the handler, and not the command"
End Sub
End "Print 1"
