' A Pico takes these from its boot ROM, and from another library near zero and for large arguments.
Print Sin(1), Cos(1), Sin(Pi), Cos(Pi / 2), Sin(1e-9), Sin(1000)
Print Atn(1), Atn(-1e-9), Atn(1e20), Atan2(-1, -1), Atan2(0, -1)
Print Exp(1), Exp(-20), Exp(1e-9), Exp(700), Log(10), Log(1 + 2 ^ -30), Log(1e-300)
Print Sqr(2), Sqr(0), Sqr(1e300)
For i = 1 To 2
  x = Val("1.5") * i
  Print x ^ 3, (-x) ^ 5, x ^ 0, x ^ -2, x ^ 0.5, Int(-x), Fix(-x), Cint(x * 1e10), Int(x * 1e18)
Next
