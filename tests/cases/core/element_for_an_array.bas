' An element that is given for an array parameter stands for its array from there on.
Dim a(5) = (0, 10, 20, 30, 40, 50), grid%(1, 2) = (1, 2, 3, 4, 5, 6), name$(2) Length 4 = ("ann", "bob", "cy")
Print Pair(a(0)); Pair(a(3)); Pair(a(1)) + Pair(a(2)); Last(a(0)); Last(a(4))
Mark a(4) : Print a(4); a(5)
Corner grid%(0, 0) : Corner grid%(0, 1) : Corner grid%(1, 0)
Rename.Second name$(1) : Print name$(1); name$(2); " "; MM.ErrMsg$
On Error Skip 3 : x = Pair(a(5))
Print MM.ErrMsg$
On Error Skip : Mark grid%(0, 0)
Print MM.ErrMsg$
On Error Skip : Mark x
Print MM.ErrMsg$
Outlive a(2)

' CALL's name may end in brackets.
Call "Hello()" : who$ = "hello ( )" : Call who$

Function Pair(list())
  Pair = list(0) + list(1)
End Function
Function Last(list())
  Last = list(Bound(list()))
End Function
Sub Mark list()
  list(1) = 0.5
End Sub
Sub Corner cells%()
  Print cells%(0, 0); cells%(1, 1)
End Sub
Sub Rename.Second list$()
  list$(1) = "dee"
  On Error Skip : list$(0) = "robert"
End Sub
Sub Outlive list()
  Erase a
  Dim other(5)
  Print list(1)
End Sub
Sub Hello
  Print "hello"
End Sub
