' A calculator that knows all of BASIC's functions, and this program's too.
Print "Type an expression, such as Sqr(2) * Factorial(5) or ans / 3. An empty line ends."
Do
  Line Input "> ", typed$
  If typed$ = "" Then End
  On Error Ignore
  ans = Eval(typed$)
  If MM.ErrNo Then Print MM.ErrMsg$ Else Print ans
  On Error Abort
Loop

Function Factorial(n)
  If n > 1 Then Factorial = n * Factorial(n - 1) Else Factorial = 1
End Function
