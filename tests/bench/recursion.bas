' Recursive FUNCTIONs and SUBs with LOCAL variables, all of them floats.
Const REPS = 1
For r = 1 To REPS
  total = total + Fib(17 + r Mod 2)
  Hanoi 11, 1, 3, 2
Next r
Print Int(total); Int(moves)

Function Fib(n)
  If n < 2 Then Fib = n Else Fib = Fib(n - 1) + Fib(n - 2)
End Function

Sub Hanoi n, source, target, spare
  If n = 0 Then Exit Sub
  Hanoi n - 1, source, spare, target
  moves = moves + source
  Hanoi n - 1, spare, target, source
End Sub
