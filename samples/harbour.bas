' A harbour at dusk: shapes, text, a turtle's tree, and a sprite that sails. Any key ends it.
Option Explicit
Option Default Integer

If Instr(MM.Device$, "VGA") Then Mode 2

Const SEA = 160, BOAT = 1
Dim i, x

Turtle Reset
MakeBoat
DrawSky
DrawSea
DrawLighthouse 270
Turtle Pen Up : Turtle Move 34, SEA - 14 : Turtle Pen Down
Branch 30, 7
Text MM.HRes \ 2 + 1, 13, "Harbour", CT, 3, 1, RGB(Blue), -1
Text MM.HRes \ 2, 12, "Harbour", CT, 3, 1, RGB(White), -1

Do While Inkey$ = ""
  x = (x + 1) Mod (2 * (MM.HRes + 39))
  FrameBuffer Wait
  Sprite Show BOAT, x \ 2 - 39, SEA + 12 + 2 * Sin(x / 15), 1
Loop

Sub MakeBoat
  Local xs(3) = (0, 39, 32, 6), ys(3) = (32, 32, 39, 39)
  Polygon 4, xs(), ys(), RGB(Red), RGB(Red)
  Triangle 21, 0, 21, 29, 37, 29, RGB(White), RGB(White)
  Triangle 18, 6, 18, 29, 4, 29, RGB(Yellow), RGB(Yellow)
  Sprite Read BOAT, 0, 0, 40, 40
  CLS
End Sub

Sub DrawSky
  Local band(3) = (RGB(Blue), RGB(Magenta), RGB(Rust), RGB(Brown))
  For i = 1 To 70
    Pixel Rnd * MM.HRes, Rnd * 90
  Next
  For i = 0 To 34
    ' Stripes that thicken towards the horizon.
    Line 0, SEA - 70 + 2 * i, MM.HRes - 1, SEA - 70 + 2 * i, 1 + (i > 12), band(i \ 9)
  Next
  Arc 160, SEA, 0, 30, 270, 90, RGB(Yellow)
End Sub

Sub DrawSea
  Local xs(4) = (0, 40, 70, 96, 0), ys(4) = (SEA - 18, SEA - 14, SEA - 7, SEA, SEA)
  Box 0, SEA, MM.HRes, MM.VRes - SEA, 0, , RGB(Blue)
  For i = 1 To 90
    x = Rnd * MM.HRes
    Box x, SEA + 2 + Rnd * (MM.VRes - SEA), 9, 1, 0, , Choice(Abs(x - 156) < 26, RGB(Yellow), RGB(Cerulean))
  Next
  Polygon 5, xs(), ys(), RGB(Myrtle), RGB(Myrtle)
End Sub

Sub DrawLighthouse middle
  Circle middle, SEA + 2, 9, , 3.5, RGB(Black), RGB(Black)
  For i = 0 To 5
    Box middle - 6 - i, SEA - 76 + 12 * i, 13 + 2 * i, 12, 0, , Choice(i And 1, RGB(Red), RGB(White))
  Next
  RBox middle - 5, SEA - 88, 11, 12, 3, RGB(White), RGB(Yellow)
  Triangle middle - 8, SEA - 88, middle + 8, SEA - 88, middle, SEA - 97, RGB(Red), RGB(Red)
End Sub

Sub Branch size As Float, depth
  If depth = 0 Then Exit Sub
  Turtle Pen Colour Choice(depth > 3, RGB(Myrtle), RGB(Green))
  Turtle Pen Width 1 + depth \ 5
  Turtle Forward size
  Turtle Left 22 : Branch size * 0.7, depth - 1
  Turtle Right 50 : Branch size * 0.7, depth - 1
  Turtle Left 28
  Turtle Pen Up : Turtle Back size : Turtle Pen Down
End Sub
