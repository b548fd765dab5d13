Dim a%(9)
For i% = 0 To 9
  a%(i%) = Int(Rnd * 6)
Next
Print a%(3)
