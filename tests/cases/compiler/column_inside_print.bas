' A FUNCTION sees the items to its left. What it prints moves the column only until its item is done.
Print "name"; Pad$(10); "value"; Pad$(20); "|"
Print "ab"; : Print Line1(); : Where
Print "ab"; : Print Part(); : Where
Print "ab"; : Print "c"; Line1(); Pos; : Where
Print "ab"; : Print "c"; Part(); Pos; : Where
Print "ab"; : Print "c"; Part() + Pos; : Where
Print 1; : Print Line1(); 1 / Val("0")

Function Pad$(column) : Pad$ = Space$(column - Pos) : End Function
Function Line1() : Print "line" : End Function
Function Part() : Print "part"; : End Function
Sub Where : Local p = Pos : Print : Print p : End Sub
