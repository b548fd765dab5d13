' Checks: COPY F,N and MERGE show a frame; BLIT within and between surfaces
CLS RGB(White)
FrameBuffer Create : FrameBuffer Layer
FrameBuffer Write F : CLS RGB(Blue) : Pixel 0, 0, RGB(Red) : Pixel 319, 239, RGB(Green)
FrameBuffer Write "l" : Line 1, 0, 2, 0, 1, RGB(Yellow) : Pixel 3, 0, RGB(Red)
FrameBuffer Write N : Dump 0, 0, 5, 1
FrameBuffer Copy F, N : Dump 0, 0, 5, 1 : Dump 318, 239, 2, 1
FrameBuffer Merge : Dump 0, 0, 5, 1
' Index 14 is yellow, so the layer's black now covers the frame.
FrameBuffer Merge 14 : Dump 0, 0, 5, 1
FrameBuffer Write F : Dump 0, 0, 5, 1
FrameBuffer Write N : CLS : Blit Merge 0, 2, 0, 2, 1 : Dump 0, 0, 5, 1
FrameBuffer Merge 0, R
FrameBuffer Write L : Pixel 4, 0, RGB(Cyan) : Pixel 1, 0, 0
FrameBuffer Merge 0, A
Pixel 0, 0, RGB(White)
FrameBuffer Write N : Dump 0, 0, 5, 1
Blit 0, 0, 1, 0, 5, 1 : Blit 0, 0, -2, 1, 6, 1 : Dump 0, 0, 6, 2
CLS RGB(Green) : Blit Framebuffer L, N, 0, 0, 1, 0, 5, 1, 0 : Dump 0, 0, 6, 1
Blit Resize L, N, 2, 0, 2, 1, 0, 0, 4, 2 : Dump 0, 0, 6, 2
' Three pixels by two, packed and then in runs.
Dim picture%(1) = (&H0098160100020003, &H0061E28300028003)
Blit Memory Peek(VarAddr picture%(0)), 0, 0, 0 : Blit Memory Peek(VarAddr picture%(1)), 3, 0 : Dump 0, 0, 6, 2
FrameBuffer Write F : FrameBuffer Close : Dump 0, 0, 1, 1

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
