' Small recursive routines, which the optimiser makes do several levels in a call.
Print Fib(0); Fib(1); Fib(2); Fib(5); Fib(20); Ackermann%(2, 3)
For n = 0 To 5 : moves = 0 : Hanoi n, moves : Print moves; : Next n
Print
Countdown 5
Print
Print Reciprocals(6)

Function Fib(n)
  If n < 2 Then Fib = n Else Fib = Fib(n - 1) + Fib(n - 2)
End Function
Function Ackermann%(m%, n%)
  If m% = 0 Then Ackermann% = n% + 1 : Exit Function
  If n% = 0 Then Ackermann% = Ackermann%(m% - 1, 1) Else Ackermann% = Ackermann%(m% - 1, Ackermann%(m%, n% - 1))
End Function
Sub Hanoi discs, count
  If discs Then Hanoi discs - 1, count : count = count + 1 : Hanoi discs - 1, count
End Sub
Sub Countdown n
  Local own = n * 2
  Static visits
  visits = visits + 1
  If n Then Countdown n - 1
  Print own + visits;
End Sub
Function Reciprocals(n)
  Reciprocals = 1 / n + Reciprocals(n - 1)
End Function
