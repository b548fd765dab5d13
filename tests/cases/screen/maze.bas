' Checks: RAY's map, movement, casting, doors, sprites and picture
Dim m$(2) = ("1111111", "100G002", "1111111")
On Error Skip : Ray Render
Print MM.ErrMsg$
Ray Map 7, 3, m$()
Ray Camera 1.5, 1.5, 0, 90
Print Ray(MapW); Ray(MapH); Ray(Cell 3, 1); Ray(Define 16, 3); Ray(Define "2", 2); Ray(Door 3, 1)
Cast 0 : Cast 90
Ray Door 3, 1, 0.25 : Cast 0
Ray Door 3, 1, 0.75 : Cast 0
Ray Move 1 : Ray Move 0.5 : Print Ray(CamX); Ray(CamY)
Ray Door 3, 1, 1 : Ray Move 1.5, 0.5 : Print Ray(CamX); Ray(CamY)
Ray Turn -90 : Print Ray(CamA) : Ray Turn 90
Ray Define 2, 8, 0, 0 : Ray Colour 12, 3
FrameBuffer Create : FrameBuffer Write F
Ray Render
' The far wall is 2 away, so it fills rows 60 to 179. The side walls are shaded.
Print Ray(Dist 160); Ray(Wall 160); Ray(Wall 0)
Look 160, 59 : Look 160, 60 : Look 160, 179 : Look 160, 180 : Look 0, 120
Dim Integer dots(3) = (RGB(Yellow), 0, RGB(Yellow), 0)
Sprite LoadArray 1, 2, 2, dots()
Ray Sprite 0, 1, 5.5, 1.5 : Ray Render : Look 150, 120 : Look 170, 120
Ray Sprite 0, 1, 6.5, 1.5 : Ray Render : Look 150, 120
Print Ray(Sprites); Ray(SpriteX 0)
Ray Minimap 10, 10, 70 : Look 12, 12 : Look 72, 22 : Look 22, 22 : Look 50, 25 : Look 9, 9
Ray Cell 5, 1, "A" : Cast 0
On Error Skip : Ray Map 8, 3, m$()
Print MM.ErrMsg$
Ray Close : Print Ray(Sprites)

Sub Cast angle
  Ray Cast angle
  Print Ray(CastDist); Ray(CastWall); Ray(CastSide); Ray(CastX); Ray(CastY)
End Sub

Sub Look x, y
  Print Hex$(Pixel(x, y))
End Sub
