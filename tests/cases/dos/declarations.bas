' Each DIM that the DOS manual shows, and what it says of CONST, ERASE, CLEAR and the OPTIONs.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Dim nbr(50) : nbr(50) = 1.5 : Print nbr(50); : Erase nbr
Dim Integer nbr(50) : nbr(50) = 1.5 : Print nbr(50) : Erase nbr()
Dim name As String : Let name = "x" : Print name; : Erase name
Dim a, b$, nbr(100), strn$(20) : Print a; Len(b$); Bound(nbr()); Bound(strn$())
Clear
Dim a(5,5,5), b(1000) : Print Bound(a(), 3); Bound(b())
Dim strn$(200) Length 20 : strn$(200) = String$(20, "x")
On Error Skip : strn$(0) = String$(21, "x")
Failed
Clear
Dim As String strn(200) Length 20 : strn(1) = "typed" : Print strn(1) : Erase strn
Dim a = 1234, b = 345
Dim String strn = "text"
Dim x%(3) = (11, 22, 33, 44)
Print a; b; strn; x%(0); x%(3)
Dim nbr%, amount!, name$ : Print nbr%; amount!; "["; name$; "]"
Clear
Dim As String first_name, last_name, city : city = "a" : last_name = "b" : Print first_name + city + last_name;
Dim amount As Float, name As String : Print amount; Len(name)
Clear
Dim As String city = "Perth", house = "Brick" : Dim both$ = city + house : Print both$
Dim array(10, 20) : Math Set 1, array() : Print Math(Sum array())

' The bytes that an array of strings takes, from its first element to the end of its last.
Dim s$(5, 10) : Print Peek(VarAddr s$(5, 10)) - Peek(VarAddr s$(0, 0)) + 256; : Erase s$
Dim As String s(5, 10) Length 20 : Print Peek(VarAddr s(5, 10)) - Peek(VarAddr s(0, 0)) + 21; : Erase s
Dim s(5, 10) Length 20 As String : Print Peek(VarAddr s(5, 10)) - Peek(VarAddr s(0, 0)) + 21 : Erase s
Dim brief$ Length 2
On Error Skip : brief$ = "abc"
Failed
Dim Integer nbr(4) = (22, 44, 55, 66, 88)
Dim s$(3) = ("foo", "boo", "doo", "zoo")
Dim grid(1, 1) = (1, 2, 3, 4)
Print nbr(4); s$(0); s$(3); grid(1, 0); grid(0, 1)
On Error Skip : Dim few(2) = (1, 2)
Failed

Const WIDE = Twice(4), TITLE$ = "t", WHOLE% = 3
Function Twice(n)
  Twice = 2 * n
End Function
Sub Hide
  Const WIDE = 1
  Local String nbr = "local"
  Print WIDE; nbr;
End Sub
Hide : Print WIDE; TITLE$; WHOLE%
On Error Skip : WIDE = 2
Failed
On Error Skip : Const WRONG$ = 1
Print MM.ErrNo <> 0

Clear
Option Case Upper : Option Case Lower : Option Case Title : Option Tab 2 : Option Tab 8
Option Base 1 : Dim ones(3) = (7, 8, 9) : Print ones(1)
Option Default Integer : i = 2.6 : Option Default String : t = "s" : Option Default Float : f = 2.6
Print i%; t$; f
Option Default None
On Error Skip : Dim untyped
Failed
Option Explicit
On Error Skip : undeclared% = 1
Failed
