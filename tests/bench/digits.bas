' Long division and trial division, in floats with INT and MOD.
Const REPS = 1
Dim a(200)
For r = 1 To REPS
  For i = 1 To 200 : a(i) = 2 : Next i
  For j = 1 To 20
    q = r Mod 2
    For i = 200 To 1 Step -1
      x = 10 * a(i) + q * i
      q = Int(x / (2 * i - 1))
      a(i) = x - q * (2 * i - 1)
    Next i
    a(1) = q Mod 10 : total = total + q
  Next j
  For n = 1001 To 1401 Step 2
    For d = 3 To Sqr(n) Step 2
      If n / d = Int(n / d) Then GoTo composite
    Next d
    total = total + 1
composite:
  Next n
Next r
Print Int(total)
