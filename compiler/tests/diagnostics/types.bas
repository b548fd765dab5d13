n = 1 : s$ = "a"
n = s$
s$ = n
n = s$ + 1
s$ = s$ - s$
k% = 1e30
Mid$(n, 1) = "a"
n = 1 / 0
Inc s$
Line Input n
For s$ = 1 To 2 : Next
s$ = Mid$(s$)
n = Len(n)
n = Instr(1, 2, 3)
Option Escape
s$ = "\000"
