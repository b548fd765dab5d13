For i% = 1 To 3
  Print i%
Next
