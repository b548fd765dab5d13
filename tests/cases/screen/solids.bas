' Checks: DRAW3D's projection, hidden faces and lines, rotation, lighting and errors
Dim v(2, 7), q(4)
Dim Integer sizes(1) = (4, 4), corners(7) = (0, 1, 2, 3, 4, 5, 6, 7)
Dim Integer colours(2) = (RGB(White), RGB(Green), RGB(Blue)), edges(1) = (0, 0), fills(1) = (1, 2)
Read v()
' A square, and a narrow strip far behind it
Data -10,-10,0, -10,10,0, 10,10,0, 10,-10,0
Data -40,-4,100, -40,4,100, 40,4,100, 40,-4,100
Draw3D Create 1, 8, 2, 1, v(), sizes(), corners(), colours(), edges(), fills()
On Error Skip : Draw3D Show 1, 0, 0, 100
Print MM.ErrMsg$
Draw3D Camera 1, 100
Draw3D Show 1, 0, 0, 100
Bounds
Print Hex$(Pixel(160, 119)) " " Hex$(Pixel(145, 119)) " " Hex$(Pixel(150, 112)); Draw3D(Distance 1); Draw3D(Z 1)
Draw3D Show 1, 50, 20, 100
Bounds
Print Pixel(160, 119); Draw3D(X 1); Draw3D(Y 1)
Draw3D Hide 1 : Print Pixel(210, 99);
Draw3D Restore 1 : Print " " Hex$(Pixel(210, 99))
On Error Skip : Draw3D Restore 1
Print MM.ErrMsg$
' A quarter turn about z, which counts only once until RESET
q(0) = Cos(Pi / 4) : q(3) = Sin(Pi / 4) : q(4) = 1
Draw3D Rotate q(), 1 : Draw3D Rotate q(), 1 : Draw3D Show 1, 0, 0, 100 : Bounds
Draw3D Reset 1 : Draw3D Rotate q(), 1 : Draw3D Show 1, 0, 0, 100 : Bounds
Draw3D Set Flags 1, 4, 0, 1 : Draw3D Show 1, 0, 0, 100 : Print Hex$(Pixel(160, 119))
Draw3D Show 1, 0, 0, 100, 1 : Print Hex$(Pixel(160, 119))
Draw3D Set Flags 1, 2, 0, 1, 1, 1 : Draw3D Show 1, 0, 0, 100 : Print Hex$(Pixel(145, 119))
Draw3D Light 1, 0, 0, -30000, 30 : Draw3D Set Flags 1, 8, 0, 2
Draw3D Show 1, 0, 0, 100 : Print Hex$(Pixel(160, 119))
Draw3D Close 1
Draw3D Create 2, 8, 2, 1, v(), sizes(), corners(), colours(), edges()
Draw3D Show 2, 0, 0, 100 : Print Hex$(Pixel(160, 117))
Draw3D Show 2, 0, 0, 100, 0, 2 : Print Pixel(160, 117) " " Hex$(Pixel(145, 117)) " " Hex$(Pixel(150, 112))
On Error Skip : Draw3D Create 2, 8, 2, 1, v(), sizes(), corners(), colours(), edges()
Print MM.ErrMsg$
On Error Skip : Draw3D Create 3, 7, 2, 1, v(), sizes(), corners(), colours(), edges()
Print MM.ErrMsg$
Draw3D Close All
On Error Skip : Draw3D Hide 2
Print MM.ErrMsg$

Sub Bounds
  Print Draw3D(XMin 1); Draw3D(XMax 1); Draw3D(YMin 1); Draw3D(YMax 1)
End Sub
