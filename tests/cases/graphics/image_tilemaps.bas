' Checks: TILEMAP's DATA, queries, clipped drawing, scrolling and sprites
Const SOLID = 1, PRIZE = 4
' Four tiles of 4 by 2: red, green, blue, and yellow whose right half is black
Box 0, 0, 4, 2, 0, , RGB(Red) : Box 4, 0, 4, 2, 0, , RGB(Green)
Box 0, 2, 4, 2, 0, , RGB(Blue) : Box 4, 2, 2, 2, 0, , RGB(Yellow)
Save Image "tiles.bmp", 0, 0, 8, 4
Flash Load Image 1, "tiles.bmp", O
Read first
Tilemap Create world, 1, 1, 4, 2, 2, 3, 2
Tilemap Attr kinds, 1, 3
On Error Skip : Tilemap Create kinds, 2, 1, 4, 2, 2, 3, 2
Print MM.ErrMsg$
Read second : Print first; second
Print Tilemap(Cols 1); Tilemap(Rows 1); Tilemap(Tile 1, 8, 1); Tilemap(Tile 1, -1, 0); Tilemap(Tile 1, 12, 0)
Print Tilemap(Attr 1, 3); Tilemap(Attr 1, 4); Tilemap(Collision 1, 4, 0, 4, 2); Tilemap(Collision 1, 4, 0, 5, 2);
Print Tilemap(Collision 1, 0, 0, 12, 4, PRIZE)
Cls RGB(White)
Tilemap Draw 1, N, 2, 1, 1, 0, 8, 2 : Show 0 : Show 1 : Show 2
Print Tilemap(ViewX 1); Tilemap(ViewY 1)
Tilemap Scroll 1, -50, -50 : Print Tilemap(ViewX 1); Tilemap(ViewY 1)
Cls RGB(White)
Tilemap Set 1, 0, 1, 0 : Tilemap Draw 1, N, 0, 0, 0, 0, 320, 240, 0 : Show 2
Tilemap Sprite Create 2, 1, 4, 2, 10 : Tilemap Sprite Create 1, 1, 2, -1, 10
Print Tilemap(Sprite Hit 1, 2); Tilemap(Sprite W 1); Tilemap(Sprite H 1)
Tilemap Sprite Draw N, 0 : Show 10
Tilemap Sprite Move 2, 3, 10 : Tilemap Sprite Set 2, 1
Print Tilemap(Sprite Hit 1, 2); Tilemap(Sprite X 2); Tilemap(Sprite Y 2); Tilemap(Sprite Tile 2)
Tilemap Close
On Error Skip : Tilemap View 1, 0, 0
Print MM.ErrMsg$

Sub Show y
  Local x
  For x = 0 To 11
    Print Mid$("kb....g.r.....y-", 1 + (Pixel(x, y) >> 20 And 8) + (Pixel(x, y) >> 13 And 6) + (Pixel(x, y) And 1), 1);
  Next
  Print
End Sub

Data 70, 71
world:
Data 1, 0, 2
Data 3, 4, 1
kinds:
Data SOLID, 0, SOLID + PRIZE
