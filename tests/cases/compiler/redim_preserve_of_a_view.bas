' An element that is given for an array stands for the rest of it, and REDIM PRESERVE keeps those values.
Dim a%(4) = (10, 11, 12, 13, 14)
Grow a%(2)
Print a%(2)
Sub Grow(p%())
  ReDim Preserve p%(5)
  Print p%(0); p%(2); p%(5)
End Sub
