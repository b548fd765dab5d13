' Dynamic programming in a LOCAL array of floats, whose size is an argument.
Const REPS = 1
Dim weight(30), worth(30)
For i = 1 To 30 : Read weight(i) : worth(i) = weight(i) * 3 + i Mod 7 : Next i
For r = 1 To REPS : total = total + Best(300 + r Mod 10) : Next r
Print Int(total)
Data 12, 7, 33, 21, 9, 15, 41, 5, 27, 18, 13, 8, 30, 22, 10, 16, 39, 6, 25, 19, 11, 4, 35, 23, 14, 17, 44, 3, 29, 20

Function Best(room)
  Local table(room), item, left
  For item = 1 To 30
    For left = room To weight(item) Step -1
      table(left) = Max(table(left), table(left - weight(item)) + worth(item))
    Next left
  Next item
  Best = table(room)
End Function
