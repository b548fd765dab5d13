' Checks: FILL, true clipping, shapes from arrays through EXECUTE, and the turtle
Box 0, 0, 7, 5, 1, RGB(Red) : Line 3, 1, 3, 2, 1, RGB(Green) : Pixel 5, 3, RGB(Green)
Fill 1, 1, RGB(Blue) : Dump 0, 0, 8, 5
Fill 1, 1, RGB(Yellow), RGB(Red) : Dump 0, 0, 8, 5
CLS : Box -2, -2, 5, 4 : Line -1, 0, -1, 9 : Line -1e15, 3, 1e15, 3, 1, RGB(Red) : Box 5, 0, 1, 2
Circle 9e9, 0, 9e9 : Triangle -9e9, -5, 9e9, -9, 0, -9e9, , 0 : Dump 0, 0, 6, 4
Const INK = RGB(Cyan)
Dim xs(1) = (0, 4), ys(1) = (0, 0), sizes(1) = (3, 3), fills%(1) = (-1, RGB(Red))
command$ = "Box xs(), ys(), sizes(), sizes(), 1, INK, fills%()"
CLS RGB(Blue) : Execute command$
command$ = "Pixel 3, 1, INK" : Execute command$ : Dump 0, 0, 8, 3
Turtle Pen Up : Turtle Move 1.5, 4.5 : Turtle Pen Down
Turtle Fill Colour RGB(Green) : Turtle Begin Fill
For side = 1 To 4 : Turtle Forward 3 : Turtle Right : Next
Turtle End Fill
Turtle Show Turtle : Turtle Hide Turtle : Dump 0, 0, 6, 6

' One letter per pixel: . black, B blue, G green, C cyan, R red, M magenta, Y yellow, W white
Sub Dump x0%, y0%, w%, h%
  Local x%, y%, p%, row$
  For y% = y0% To y0% + h% - 1
    row$ = ""
    For x% = x0% To x0% + w% - 1
      p% = Pixel(x%, y%)
      row$ = row$ + Mid$(".BGCRMYW", 1 + ((p% >> 7) And 1) + ((p% >> 14) And 2) + ((p% >> 21) And 4), 1)
    Next
    Print row$
  Next
  Print "--"
End Sub
