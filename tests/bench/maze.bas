' A breadth-first search, with a queue of floats whose values nothing bounds.
Const REPS = 1
Const SIDE = 40
Dim wall(SIDE + 1, SIDE + 1), far(SIDE + 1, SIDE + 1), qx(SIDE * SIDE), qy(SIDE * SIDE)
Dim dx(3) = (1, -1, 0, 0), dy(3) = (0, 0, 1, -1)
For x = 0 To SIDE + 1 : For y = 0 To SIDE + 1
  wall(x, y) = x = 0 Or y = 0 Or x > SIDE Or y > SIDE Or (x * 7 + y * 13) Mod 11 = 0
Next y : Next x
For r = 1 To REPS
  For y = 1 To SIDE : For x = 1 To SIDE : far(x, y) = -1 : Next x : Next y
  head = 0 : tail = 1 : qx(0) = 1 + r Mod 3 : qy(0) = 1 : far(qx(0), 1) = 0
  Do While head < tail
    x = qx(head) : y = qy(head) : head = head + 1
    For d = 0 To 3
      nx = x + dx(d) : ny = y + dy(d)
      If wall(nx, ny) = 0 And far(nx, ny) < 0 Then
        far(nx, ny) = far(x, y) + 1
        qx(tail) = nx : qy(tail) = ny : tail = tail + 1
      EndIf
    Next d
  Loop
  total% = total% + far(x, y) + tail
Next r
Print total%
