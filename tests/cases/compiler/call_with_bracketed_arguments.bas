' CALL() takes its arguments in brackets too, as a SUB does.
name$ = "Pair"
Print Call(name$, (1, 2)); Call("Pair", (Max(1, 3), (4))); Call(name$, (5)); Call(name$, ())
code$ = "Call(name$, (6, 7))"
Print Eval(code$)
Function Pair(a, b) : Pair = a * 10 + b : End Function
