' Layout, nesting, copying, and the STRUCT commands.
Type Pt : x As Integer : y As Float : End Type
Type Person
  name As String Length 5
  age As Integer
  home As Pt
  marks(1) As Float
End Type
Print Struct(SizeOf "Person"); Struct(Offset "person", "home"); Struct(Type "Pt", "y")
Dim who(2) As Person, ages%(2), spare As Person = ("Dee", 9, 1, 1.5, 7, 8)
For i = 0 To 2 : Read who(i).name, who(i).age : who(i).home = At(i) : Next
Data "cy", 30, "Al", 50, "bo", 40
Struct Sort who().age, 1
Struct Extract who().age, ages%()
Print ages%(0); ages%(2); who(0).name; who(0).home.x; Struct(Find who().name, "cy"); Struct(Find who().age, 1); Struct(Find who().name, "^b.", , size); size
Struct Sort who().name, 2
Print who(0).name; who(1).name; who(2).name; Math(Sum who().age)
Math Scale who().home.y, 2, who().home.y
Print who(1).home.y; At(4).y
Struct Swap who(0), spare
Struct Print who(0)
Older who(), spare.age
Print who(2).age; spare.age; Peek(Integer Peek(VarAddr spare) + 8)
Struct Clear who() : Print who(2).age
On Error Skip : spare.marks(2) = 1
Print MM.ErrMsg$
On Error Ignore : spare = At(1)
Print MM.ErrMsg$
Function At(n) As Pt
  Static made As Pt
  made.x = n : made.y = n / 2
  At = made
End Function
Sub Older all() As Person, n%
  Inc all(2).age : Inc n%
End Sub
