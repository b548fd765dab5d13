Type Pt
  x As Integer
  x As Float
  y
  z As Missing
  w As Integer = 1
  v(n) As Float
  big(1073741824) As Float
End Type
Type Pt
End Type
Type Box
  sides(3) As Float
  width As Float
End Type
Dim b As Box, p As Pt, all(1) As Box, n(1)
b.widht = 1
b.sides = 1
n(1).x = 1
Print b
b = 1
b = p
Use all().width
Sub Use a()
End Sub
Type Open
