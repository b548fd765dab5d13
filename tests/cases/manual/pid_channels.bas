' A controller works in the program's own array, and outlives it.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Sub Idle
End Sub
Dim k(13) = (2, 1, 0, 0, -100, 100, -5, 5, 1000, 0, 0, 0, 0, 0), short(12), hasty(13)
On Error Skip : Math PID Start 2
Failed
On Error Skip : Math PID Init 2, short(), Idle
Failed
On Error Skip : Math PID Init 2, hasty(), Idle
Failed
Math PID Init 2, k(), Idle
On Error Skip : x = Math(PID 2, 1, 0)
Failed
Math PID Start 2
Print Math(PID 2, 10, 4); k(9); k(13)
k(0) = 50 : Print Math(PID 2, 10, 4)
Erase k : Dim other(13) : Print Math(PID 2, 10, 9)
Math PID Stop 2
On Error Skip : x = Math(PID 2, 1, 0)
Failed
