' A FUNCTION returns a structure though OPTION DEFAULT, which types its parameter, is in doubt.
Type Pair
  x As Float
End Type
Dim p As Pair
If Val("1") Then Option Default Integer
p = Made(2.6)
Print p.x
Function Made(v) As Pair
  Made.x = v
End Function
