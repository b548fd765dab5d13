' So many computed jumps share one switch. A missing line is still the fault of the statement that asks for it.
Dim Integer n
10 Inc n : GoTo 10 * n + 10
20 Inc n : GoTo 10 * n + 10
30 Inc n : GoTo 10 * n + 10
40 Inc n : GoTo 10 * n + 10
50 Inc n : GoTo 10 * n + 10
60 Inc n : GoTo 10 * n + 10
70 Inc n : GoTo 10 * n + 10
80 Inc n : GoTo 10 * n + 10
90 Inc n : GoTo 10 * n + 10
100 Inc n : GoTo 10 * n + 10
110 Inc n : GoTo 10 * n + 10
120 Inc n : GoTo 10 * n + 10
130 Inc n : GoTo 10 * n + 10
140 Inc n : GoTo 10 * n + 10
150 Inc n : GoTo 10 * n + 10
160 Inc n : GoTo 10 * n + 10
170 Print n
On Error Skip : GoTo 0 + n
Print MM.ErrMsg$
GoSub 184 + n : GoSub 194 + n
On Error Skip : GoSub 0 + n
Print MM.ErrMsg$
GoTo 1 + n
200 Print "first" : Return
210 Print "second" : Return
