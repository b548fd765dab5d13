Option Explicit
Dim total, list(3), name$ = "a"
Const LIMIT = 3
total = totl + 1
total = lisst(1) + Sqrt(2)
total% = 1
total(1) = 1
list = 1
list(1, 2) = 1
list(, 1) = 1
total = list()
LIMIT = 4
Dim total
Dim Integer wrong$
Dim seven(1, 1, 1, 1, 1, 1, 1)
Dim p As Intger
Local here
Erase missing
ReDim total(5)
Option Default None
Dim untyped
